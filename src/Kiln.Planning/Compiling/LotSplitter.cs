using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Planning;

/// <summary>Splits an order into lots that its machines can take.</summary>
/// <param name="machines">The shop's machines.</param>
/// <param name="former">The lots of an earlier plan by order, each with whether its work has begun.</param>
internal sealed class LotSplitter(Machine[] machines, ILookup<string, (Lot Lot, bool IsFixed)>? former)
{
    /// <summary>A lot may be as small as this part of a machine's load, if that fills machines of several sizes better.</summary>
    private const int MostLotsInLoad = 4;

    /// <summary>Fewer lots are less to handle, so a larger lot wins while it uses over this share of the room that the best does.</summary>
    private const decimal NearlyAsGood = 0.9m;

    private const int SizePlaces = 6;
    private const int WeightPlaces = 4;

    private readonly ILookup<string?, Machine> named =
        machines.SelectMany(machine => new[] { machine.Id, machine.Group }.Distinct(), (machine, name) => (Machine: machine, Name: name))
            .ToLookup(entry => entry.Name, entry => entry.Machine);

    /// <summary>How many more lots Kiln takes, and how many more steps in them.</summary>
    private (int Lots, int Steps) room = (Limits.Jobs, Limits.Operations);

    /// <summary>The order's jobs; null if there would be too many.</summary>
    /// <param name="order">The order as the user wrote it.</param>
    /// <param name="whole">The order as one job.</param>
    public (Job Job, Lot Lot)[]? Split(ShopOrder order, Job whole)
    {
        var pieces = order.Quantity ?? (whole.Size ?? whole.Operations.Select(step => step.Size).FirstOrDefault(size => size is not null))
            ?.Dimensions.Max(dimension => dimension.Value);
        if (pieces is not (> 0 and { } quantity) || !(order.Split || order.LotSize is not null))
        {
            return [(whole, new Lot(whole.Id, whole.Id, order.Quantity))];
        }

        var grain = Math.Min(Decimals.LastPlace(quantity), Decimals.LastPlace(order.LotSize ?? 1));
        decimal[][] loads = [.. whole.Operations.Select(step => Loads(step, step.Size ?? whole.Size, quantity, grain))];
        var largest = Math.Min(order.LotSize ?? quantity, loads.Min(step => step.Append(0).Max()));
        if (largest == 0)
        {
            // Not even one piece fits, which the solver explains.
            return [(whole, new Lot(whole.Id, whole.Id, order.Quantity))];
        }

        var usual = largest == quantity || largest == order.LotSize || HasSingleStep(whole) ? largest : BestSize(loads, largest, grain);
        if (quantity / usual > Math.Min(room.Lots, room.Steps / whole.Operations.Length))
        {
            return null;
        }

        var lots = Lots(whole.Id, quantity, usual, largest);
        room = (room.Lots - lots.Count, room.Steps - (lots.Count * whole.Operations.Length));
        return Share(whole, lots, quantity);
    }

    private static decimal Floor(decimal value, decimal grain) => value - (value % grain);

    /// <summary>The largest size that leaves little of the machines' room unused, over all the steps.</summary>
    private static decimal BestSize(decimal[][] loads, decimal largest, decimal grain)
    {
        decimal Use(decimal size) => loads.Average(step => step.Sum(load => Floor(load, size)) / step.Sum());

        var sizes = loads.SelectMany(step => step).Distinct()
            .SelectMany(load => Enumerable.Range(1, MostLotsInLoad).Select(parts => Floor(load / parts, grain)))
            .Where(size => size <= largest && size * MostLotsInLoad >= largest).Append(largest).Distinct().ToDictionary(size => size, Use);
        var enough = NearlyAsGood * sizes.Values.Max();
        return Decimals.Trim(sizes.Where(size => size.Value > enough).Max(size => size.Key));
    }

    /// <summary>Rounded up, so that no load is heavier than the plan says.</summary>
    private static Amount? Part(Amount? size, decimal pieces, decimal quantity) => size is null || pieces == quantity ? size
        : new Amount(size.Dimensions.Select(dimension => (dimension.Key, Decimals.Trim(Math.Round(
            dimension.Value * pieces / quantity, Math.Max(SizePlaces, (int)dimension.Value.Scale), MidpointRounding.ToPositiveInfinity)))));

    /// <summary>The weights add up to the order's, so that splitting does not make it count for more.</summary>
    private static (Job, Lot)[] Share(Job whole, List<Lot> lots, decimal quantity)
    {
        var (total, before) = (lots.Sum(lot => lot.Quantity!.Value), 0m);
        decimal UpTo(decimal weight, decimal pieces) =>
            pieces == total ? weight : Math.Round(weight * pieces / total, Math.Min(Limits.DecimalPlaces, WeightPlaces + weight.Scale));

        return [.. lots.Select(lot =>
        {
            var (pieces, from) = (lot.Quantity!.Value, before);
            before += pieces;
            return (whole with
            {
                Id = lot.Job,
                Size = Part(whole.Size, pieces, quantity),
                Weight = UpTo(whole.Weight, before) - UpTo(whole.Weight, from),
                EarlinessWeight = UpTo(whole.EarlinessWeight, before) - UpTo(whole.EarlinessWeight, from),
                Operations = ImmutableArray.CreateRange(whole.Operations, step => step with { Size = Part(step.Size, pieces, quantity) }),
            }, lot);
        })];
    }

    /// <summary>Whether some step has no batch machine. Each lot takes the full time there, so the fewest lots are best.</summary>
    private bool HasSingleStep(Job job) => job.Operations.Any(step => MachinesOf(step).All(machine => machine.Capacity is null));

    /// <summary>How many pieces each machine of a step takes, up to the whole order.</summary>
    private decimal[] Loads(Operation step, Amount? size, decimal quantity, decimal grain)
    {
        var loads = new List<decimal>();
        foreach (var machine in MachinesOf(step))
        {
            var load = quantity;
            foreach (var (dimension, limit) in machine.Capacity?.Dimensions ?? [])
            {
                load = size?[dimension] is { } needed && needed > limit ? Math.Min(load, Floor(limit * quantity / needed, grain)) : load;
            }

            loads.Add(Decimals.Trim(load));
        }

        return [.. loads];
    }

    /// <summary>Looked up by name, since a shop can have many orders and many machines.</summary>
    private IEnumerable<Machine> MachinesOf(Operation step) => step is { On: [var only], MaxDuration: null }
        ? named[only.Name]
        : step.On.SelectMany(on => named[on.Name]).Distinct().Where(machine => !(step.DurationOn(machine) > step.MaxDuration));

    /// <summary>Earlier lots keep their ids. Those that have begun keep their quantities too; the others take up any change.</summary>
    private List<Lot> Lots(string order, decimal quantity, decimal usual, decimal largest)
    {
        (Lot Lot, bool IsFixed)[] old = [.. former?[order] ?? []];
        var sizes = Array.ConvertAll(old, each => each.IsFixed ? each.Lot.Quantity ?? quantity : 0);
        var left = Math.Max(0, quantity - sizes.Sum());
        foreach (var topsUp in new[] { false, true })
        {
            foreach (var index in Enumerable.Range(0, old.Length).Where(index => !old[index].IsFixed))
            {
                var before = old[index].Lot.Quantity ?? quantity;
                var more = Math.Clamp((topsUp || before > largest ? usual : before) - sizes[index], 0, left);
                (sizes[index], left) = (sizes[index] + more, left - more);
            }
        }

        List<Lot> lots = [.. old.Select((each, index) => each.Lot with { Quantity = sizes[index] }).Where(lot => lot.Quantity > 0)];
        var taken = old.Select(each => each.Lot.Job).ToHashSet();
        for (var number = old.Length + 1; left > 0; number++)
        {
            var id = old.Length == 0 && usual == quantity ? order : FormattableString.Invariant($"{order}#{number}");
            if (!taken.Contains(id))
            {
                lots.Add(new Lot(id, order, Math.Min(left, usual)));
                left -= Math.Min(left, usual);
            }
        }

        return lots;
    }
}
