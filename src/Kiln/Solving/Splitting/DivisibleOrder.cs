using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Solving.Splitting;

/// <summary>An order whose lots the search may choose, with the limits on their sizes. Sizes count pieces.</summary>
internal sealed class DivisibleOrder
{
    private readonly HashSet<string> takenNames;

    private DivisibleOrder(Job[] lots, ILookup<string?, Machine> machines, HashSet<string> takenNames)
    {
        this.takenNames = takenNames;
        Whole = lots[0].Whole;
        Pieces = (long)Whole.Quantity!.Value;
        MinLot = (long)Math.Ceiling(Math.Clamp(Whole.MinLot!.Value, 1, Pieces));
        Given = [.. lots.Select(lot => new JobLot(lot.Id, Id, lot.Quantity ?? Pieces))];
        Machines = [.. Whole.Operations.Select(step => step.On.SelectMany(on => machines[on.Name]).DistinctBy(each => each.Id).ToArray())];
        MaxLot = Enumerable.Range(0, Machines.Length).Min(step => Loads(step).Append(0).Max());
    }

    /// <summary>The order as one job.</summary>
    public Job Whole { get; }

    public string Id => Whole.Id;

    public long Pieces { get; }

    public long MinLot { get; }

    /// <summary>The most that some machine takes at every step.</summary>
    public long MaxLot { get; }

    /// <summary>The lots that the problem gives it.</summary>
    public JobLot[] Given { get; }

    /// <summary>For each step, the machines that it names.</summary>
    public Machine[][] Machines { get; }

    /// <summary>The orders of a problem that have more than one split, or another than the given one, and no pinned lot.</summary>
    public static DivisibleOrder[] FindAll(Problem problem)
    {
        static bool HasMinLot(Job job) => job.Whole is { MinLot: not null, Quantity: { } pieces } && decimal.IsInteger(pieces);

        if (!problem.Jobs.Any(HasMinLot))
        {
            return [];
        }

        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).Select(step => step.Job).ToHashSet();
        var byOrder = problem.Jobs.Where(HasMinLot).GroupBy(job => job.Whole.Id)
            .Where(lots => !lots.Any(lot => pinned.Contains(lot.Id)));
        var machines = problem.Machines
            .SelectMany(machine => new[] { machine.Id, machine.Group }.Distinct(), (machine, name) => (Machine: machine, Name: name))
            .ToLookup(entry => entry.Name, entry => entry.Machine);
        var names = problem.Jobs.SelectMany(job => new[] { job.Id, job.Whole.Id }).ToHashSet();
        return [.. byOrder.Select(lots => new DivisibleOrder([.. lots], machines, names))
            .Where(order => order.Given.Length > 1 || order.Pieces >= 2 * order.MinLot)];
    }

    /// <summary>"order A", or "orders A and B".</summary>
    public static string Name(DivisibleOrder[] orders) =>
        $"{(orders.Length == 1 ? "order" : "orders")} {Naming.List(Array.ConvertAll(orders, order => order.Id), "and")}";

    /// <summary>How many of the order's pieces each machine of a step takes. Steps count from 0.</summary>
    public IEnumerable<long> Loads(int step) => Machines[step].Select(machine => PiecesIn(machine.Capacity?.Dimensions ?? [], step));

    /// <summary>How many of the order's pieces fit into some room at a step.</summary>
    public long PiecesIn(ImmutableArray<KeyValuePair<string, decimal>> room, int step)
    {
        var size = Whole.SizeAt(Whole.Operations[step]);
        var most = Pieces;
        foreach (var (dimension, limit) in room)
        {
            if (size[dimension] is > 0 and { } needed && needed > limit)
            {
                most = Math.Min(most, (long)Math.Floor(Math.Max(0, limit) * Pieces / needed));
            }
        }

        return most;
    }

    /// <summary>The fewest lots that hold so many pieces. Some machine must take a piece at every step.</summary>
    public long FewestLots(long pieces) => (pieces + MaxLot - 1) / MaxLot;

    /// <summary>Whether lots of allowed sizes add up to so many pieces.</summary>
    public bool CanSplit(long pieces) => pieces == 0 || (MaxLot >= MinLot && FewestLots(pieces) * MinLot <= pieces);

    public bool Allows(long lot) => lot >= MinLot && lot <= MaxLot;

    /// <summary>The largest lot up to a wanted size that leaves a rest which can be split; 0 if there is none.</summary>
    public long Cut(long pieces, long wanted)
    {
        var rest = pieces - Math.Min(pieces, Math.Min(wanted, MaxLot));
        var lot = pieces - Math.Max(rest, FewestLots(rest) * MinLot);
        return lot >= MinLot ? lot : 0;
    }

    /// <summary>So many lots that differ by at most one piece.</summary>
    public long[] Evenly(long count) =>
        [.. Enumerable.Range(0, (int)count).Select(index => (Pieces / count) + (index < Pieces % count ? 1 : 0))];

    /// <summary>Lots of these sizes. The given ones keep their names, and others are numbered past any name that another job has.</summary>
    public JobLot[] Named(long[] sizes)
    {
        if (sizes.Select(size => (decimal)size).SequenceEqual(Given.Select(lot => lot.Quantity)))
        {
            return Given;
        }

        if (sizes.Length == 1)
        {
            return [new JobLot(Id, Id, Pieces)];
        }

        var own = Given.Select(lot => lot.Job).ToHashSet();
        var names = Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"{Id}#{number}"))
            .Where(name => own.Contains(name) || !takenNames.Contains(name));
        return [.. sizes.Zip(names, (size, name) => new JobLot(name, Id, size))];
    }
}
