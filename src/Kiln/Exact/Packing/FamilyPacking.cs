using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>The best loads so far of one family, the bounds on them, and the steps that improve either.</summary>
internal sealed class FamilyPacking
{
    private readonly Rng rng;
    private DivingHeuristic? diver;
    private long programBound;

    public FamilyPacking(PackingInstance stock, Rng rng)
    {
        (Packing, this.rng) = (stock, rng);
        (Counts, Batches) = (new CumulativeCounts(stock), stock.BestFit());
    }

    public PackingInstance Packing { get; }

    public CumulativeCounts Counts { get; }

    /// <summary>Longest first.</summary>
    public List<Item[]> Batches { get; private set; }

    public long BusyTime => PackingInstance.BusyTime(Batches);

    public long LeastBusyTime => Math.Max(programBound, Counts.Durations().Sum());

    public bool IsOpen => BusyTime > LeastBusyTime;

    /// <summary>Bounds the busy time by the program of the whole stock, if that is workable. It carries on where it was stopped.</summary>
    public void SolveProgram(WorkBudget effort)
    {
        diver ??= PatternProgram.Suits(Packing) ? new DivingHeuristic(Packing, Counts.Least, rng) : null;
        programBound = Math.Max(programBound, diver?.Bound(effort) ?? 0);
    }

    /// <summary>Rounds that program, differently each time.</summary>
    public void Dive(WorkBudget effort)
    {
        if (diver?.Dive(LeastBusyTime, BusyTime, effort) is { } loads)
        {
            Keep(loads);
        }
    }

    /// <summary>Packs some loads of similar duration afresh, about that many pieces in all. It prefers those with room to spare.</summary>
    public void Repack(int pieces, WorkBudget effort)
    {
        var count = Math.Max(3, (int)((long)pieces * Batches.Count / Packing.Items.Length));
        var span = Math.Min(Batches.Count, count << rng.Below(5));
        var first = Math.Clamp(rng.Below(Batches.Count) - (span / 2), 0, Batches.Count - span);
        var near = Batches.GetRange(first, span).ToArray();
        Array.Sort(Array.ConvertAll(near, load => rng.Fraction() / (1.02 - Fullness(load))), near);
        List<Item[]> chosen = [.. near.Take(count)];
        var part = new PackingInstance(chosen.SelectMany(load => load), Packing.Capacity);
        effort.Add(200 * Batches.Count);
        if (PatternProgram.Suits(part) && new DivingHeuristic(part, part.LeastCounts(), rng).Dive(0, PackingInstance.BusyTime(chosen), effort) is { } loads)
        {
            Keep([.. Batches[..first], .. loads, .. near.Skip(count), .. Batches[(first + span)..]]);
        }
    }

    private double Fullness(Item[] load) => (double)load.Sum(piece => piece.Size) / Packing.Capacity;

    private void Keep(List<Item[]> loads)
    {
        var shuffled = loads.ToArray();
        Array.Sort(Array.ConvertAll(shuffled, load => (rng.Fraction() / 2) - load[0].Duration), shuffled);
        Batches = [.. shuffled];
    }
}
