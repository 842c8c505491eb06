using Kiln.Instances;

namespace Kiln.Planning;

/// <summary>
/// Splits an order into lots that its machines can take. Where the order allows other lots too, these are only the search's first try.
/// </summary>
/// <param name="machines">The shop's machines.</param>
/// <param name="former">The lots of an earlier plan by order, each with whether its work has begun.</param>
internal sealed class LotSplitter(Machine[] machines, ILookup<string, (Lot Lot, bool IsFixed)>? former)
{
    /// <summary>A lot may be as small as this part of a machine's load, if that fills machines of several sizes better.</summary>
    private const int MostLotsInLoad = 4;

    /// <summary>Fewer lots are less to handle, so a larger lot wins while it uses over this share of the room that the best does.</summary>
    private const decimal NearlyAsGood = 0.9m;

    /// <summary>A lot's share of a weight has so many more decimal places than the weight.</summary>
    private const int WeightPlaces = 4;

    private readonly ILookup<string?, Machine> named =
        machines.SelectMany(machine => new[] { machine.Id, machine.Group }.Distinct(), (machine, name) => (Machine: machine, Name: name))
            .ToLookup(entry => entry.Name, entry => entry.Machine);

    /// <summary>How many more lots Kiln takes, and how many more steps in them.</summary>
    private (int Lots, int Steps) room = (Limits.Jobs, Limits.Operations);

    /// <summary>The order's jobs; null if there would be too many.</summary>
    /// <param name="order">The order as the user wrote it.</param>
    /// <param name="whole">The order as one job.</param>
    /// <param name="isUnderWay">Whether progress says that it has begun, so that the search may not split it otherwise.</param>
    public (Job Job, Lot Lot)[]? Split(ShopOrder order, Job whole, bool isUnderWay)
    {
        var pieces = order.Quantity ?? (whole.Size ?? whole.Operations.Select(step => step.Size).FirstOrDefault(size => size is not null))
            ?.Dimensions.Max(dimension => dimension.Value);
        if (pieces is not (> 0 and { } quantity) || !order.MayBeSplit || (order.Quantity is null && HasTimePerPiece(whole)))
        {
            return [(whole, new Lot(whole.Id, whole.Id, order.Quantity))];
        }

        var minLot = MinLotOf(order, whole, quantity);
        var grain = Math.Min(Decimals.LastPlace(quantity), Decimals.LastPlace(order.LotSize ?? 1));
        decimal[][] loads = [.. whole.Operations.Select(step => Loads(step, step.Size ?? whole.Size, quantity, grain))];
        var largest = Math.Min(order.LotSize ?? quantity, loads.Min(step => step.Append(0).Max()));
        if (largest == 0)
        {
            // Not even one piece fits, which the solver explains.
            return [(whole with { MinLot = null }, new Lot(whole.Id, whole.Id, order.Quantity))];
        }

        var usual = largest == quantity || largest == order.LotSize || HasSingleStep(whole) ? largest : BestSize(loads, largest, grain);
        if (quantity / usual > Math.Min(room.Lots, room.Steps / whole.Operations.Length))
        {
            return null;
        }

        (Lot Lot, bool IsFixed)[] old = [.. former?[whole.Id] ?? []];
        var hasBegun = old.Any(each => each.IsFixed);
        var lots = Divide(whole.Id, old, quantity, usual, largest);
        if (order.MinLot is { } least && !hasBegun && lots.Count > 1 && lots.Any(lot => lot.Quantity < least))
        {
            lots = NoneSmallerThan(Math.Ceiling(least / grain) * grain, Divide(whole.Id, [], quantity, largest, largest));
        }

        room = (room.Lots - lots.Count, room.Steps - (lots.Count * whole.Operations.Length));
        return JobsOf(whole with { Quantity = quantity, MinLot = hasBegun || isUnderWay ? null : minLot }, lots);
    }

    private static bool HasTimePerPiece(Job job) => job.Operations.Any(step => step.On.Any(on => on.PerPiece != 0));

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

    /// <summary>The last lots take what they lack from those before them. Where that cannot work, the order stays whole.</summary>
    private static List<Lot> NoneSmallerThan(decimal least, List<Lot> lots)
    {
        var left = lots.Sum(lot => lot.Quantity!.Value);
        if (lots.Count * least > left)
        {
            return [new Lot(lots[0].Order, lots[0].Order, left)];
        }

        var largest = lots[0].Quantity!.Value;
        for (var index = 0; index < lots.Count; index++)
        {
            var pieces = Math.Min(largest, left - ((lots.Count - 1 - index) * least));
            lots[index] = lots[index] with { Quantity = pieces };
            left -= pieces;
        }

        return lots;
    }

    private static (Job, Lot)[] JobsOf(Job order, List<Lot> lots)
    {
        var total = lots.Sum(lot => lot.Quantity!.Value);
        if (total != order.Quantity)
        {
            // Lots that have begun keep their pieces, even if the order has since been cut to fewer.
            order = Lots.Of(order, order.Id, total) with { Order = null };
        }

        if (lots is [var only] && only.Job == order.Id)
        {
            return [(order, only)];
        }

        var jobs = new List<(Job, Lot)>();
        var before = 0m;
        foreach (var lot in lots)
        {
            // The terms read the order's weights. A lot's own are its share, for programs that sum over the jobs.
            var after = before + lot.Quantity!.Value;
            var job = Lots.Of(order, lot.Job, lot.Quantity.Value) with
            {
                Weight = UpTo(order.Weight, after) - UpTo(order.Weight, before),
                EarlinessWeight = UpTo(order.EarlinessWeight, after) - UpTo(order.EarlinessWeight, before),
            };
            jobs.Add((job, lot));
            before = after;
        }

        return [.. jobs];

        decimal UpTo(decimal weight, decimal pieces) =>
            pieces == total ? weight : Math.Round(weight * pieces / total, Math.Min(Limits.DecimalPlaces, WeightPlaces + weight.Scale));
    }

    /// <summary>The smallest lot that the search may make; null if the lots are fixed. It makes lots of whole pieces only.</summary>
    private decimal? MinLotOf(ShopOrder order, Job whole, decimal quantity)
    {
        if (order.LotSize is not null || !decimal.IsInteger(quantity))
        {
            return null;
        }

        bool IsTooBig(Operation step) => step.On.SelectMany(on => named[on.Name])
            .Any(machine => machine.Capacity?.Dimensions.Any(limit => (step.Size ?? whole.Size)?[limit.Key] > limit.Value) == true);

        return order.MinLot ?? (whole.Operations.Any(IsTooBig) ? 1 : null);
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
    private static List<Lot> Divide(string order, (Lot Lot, bool IsFixed)[] old, decimal quantity, decimal usual, decimal largest)
    {
        var sizes = Array.ConvertAll(old, each => each.IsFixed ? each.Lot.Quantity ?? quantity : 0);
        var left = Math.Max(0, quantity - sizes.Sum());
        foreach (var topsUp in new[] { false, true })
        {
            foreach (var index in Enumerable.Range(0, old.Length).Where(index => !old[index].IsFixed))
            {
                var before = old[index].Lot.Quantity ?? quantity;
                var more = Math.Clamp((topsUp || before > largest ? usual : before) - sizes[index], 0, left);
                sizes[index] += more;
                left -= more;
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
