using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>The best batches so far of one family, the bounds on them, and the steps that improve either.</summary>
internal sealed class FamilyPacking
{
    /// <summary>Two batches alone can seldom be packed better.</summary>
    private const int FewestRepacked = 3;

    /// <summary>The batches to repack are drawn from a run of neighbours that is 1, 2, 4, 8 or 16 times as long.</summary>
    private const int SpanChoices = 5;

    /// <summary>A batch is drawn in proportion to this less its fullness, which leaves a full one a small chance.</summary>
    private const double OverFull = 1.02;

    /// <summary>What sorting and copying one batch takes of a <see cref="WorkBudget"/>.</summary>
    private const int StepsPerBatch = 200;

    private readonly Rng rng;
    private DivingHeuristic? diving;
    private long programBound;

    public FamilyPacking(PackingInstance packing, Rng rng)
    {
        Packing = packing;
        this.rng = rng;
        Counts = new CumulativeCounts(packing);
        Batches = packing.BestFit();
    }

    public PackingInstance Packing { get; }

    public CumulativeCounts Counts { get; }

    /// <summary>Longest first.</summary>
    public List<Item[]> Batches { get; private set; }

    public long BusyTime => PackingInstance.BusyTime(Batches);

    public long LeastBusyTime => Math.Max(programBound, Counts.Durations().Sum());

    public bool IsOpen => BusyTime > LeastBusyTime;

    /// <summary>
    /// Bounds the busy time by the program of all the items, if that is workable. It carries on where it was stopped.
    /// </summary>
    public void SolveProgram(WorkBudget budget)
    {
        diving ??= PatternProgram.Suits(Packing) ? new DivingHeuristic(Packing, Counts.Least, rng) : null;
        programBound = Math.Max(programBound, diving?.Bound(budget) ?? 0);
    }

    /// <summary>Rounds that program, differently each time.</summary>
    public void Dive(WorkBudget budget)
    {
        if (diving?.Dive(LeastBusyTime, BusyTime, budget) is { } batches)
        {
            Keep(batches);
        }
    }

    /// <summary>Packs some batches of similar duration afresh, about that many items in all. It prefers those with room to spare.</summary>
    public void Repack(int items, WorkBudget budget)
    {
        var count = Math.Max(FewestRepacked, (int)((long)items * Batches.Count / Packing.Items.Length));
        var span = Math.Min(Batches.Count, count << rng.Below(SpanChoices));
        var first = Math.Clamp(rng.Below(Batches.Count) - (span / 2), 0, Batches.Count - span);
        var near = Batches.GetRange(first, span).ToArray();
        Array.Sort(Array.ConvertAll(near, batch => rng.Fraction() / (OverFull - Fullness(batch))), near);
        List<Item[]> chosen = [.. near.Take(count)];
        var part = new PackingInstance(chosen.SelectMany(batch => batch), Packing.Capacity);
        budget.Add(StepsPerBatch * Batches.Count);
        if (PatternProgram.Suits(part)
            && new DivingHeuristic(part, part.LeastCounts(), rng).Dive(0, PackingInstance.BusyTime(chosen), budget) is { } batches)
        {
            Keep([.. Batches[..first], .. batches, .. near.Skip(count), .. Batches[(first + span)..]]);
        }
    }

    private double Fullness(Item[] batch) => (double)batch.Sum(item => item.Size) / Packing.Capacity;

    /// <summary>Sorts longest first, and equally long ones at random, so that they get new neighbours.</summary>
    private void Keep(List<Item[]> batches)
    {
        var shuffled = batches.ToArray();
        Array.Sort(Array.ConvertAll(shuffled, batch => (rng.Fraction() / 2) - batch[0].Duration), shuffled);
        Batches = [.. shuffled];
    }
}
