using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>The best loads so far of one family, the bounds on them, and the steps that improve either.</summary>
internal sealed class FamilyPacking
{
    private readonly Rng rng;
    private Diver? diver;
    private long programBound;

    public FamilyPacking(Stock stock, Rng rng)
    {
        (Stock, this.rng) = (stock, rng);
        (Counts, Loads) = (new CumulativeCounts(stock), stock.BestFit());
    }

    public Stock Stock { get; }

    public CumulativeCounts Counts { get; }

    /// <summary>Longest first.</summary>
    public List<Piece[]> Loads { get; private set; }

    public long BusyTime => Stock.BusyTime(Loads);

    public long LeastBusyTime => Math.Max(programBound, Counts.Durations().Sum());

    public bool IsOpen => BusyTime > LeastBusyTime;

    /// <summary>Bounds the busy time by the program of the whole stock, if that is workable. It carries on where it was stopped.</summary>
    public void SolveProgram(Effort effort)
    {
        diver ??= PatternProgram.Suits(Stock) ? new Diver(Stock, Counts.Least, rng) : null;
        programBound = Math.Max(programBound, diver?.Bound(effort) ?? 0);
    }

    /// <summary>Rounds that program, differently each time.</summary>
    public void Dive(Effort effort)
    {
        if (diver?.Dive(LeastBusyTime, BusyTime, effort) is { } loads)
        {
            Keep(loads);
        }
    }

    /// <summary>Packs some loads of similar duration afresh, about that many pieces in all. It prefers those with room to spare.</summary>
    public void Repack(int pieces, Effort effort)
    {
        var count = Math.Max(3, (int)((long)pieces * Loads.Count / Stock.Pieces.Length));
        var span = Math.Min(Loads.Count, count << rng.Below(5));
        var first = Math.Clamp(rng.Below(Loads.Count) - (span / 2), 0, Loads.Count - span);
        var near = Loads.GetRange(first, span).ToArray();
        Array.Sort(Array.ConvertAll(near, load => rng.Fraction() / (1.02 - Fullness(load))), near);
        List<Piece[]> chosen = [.. near.Take(count)];
        var part = new Stock(chosen.SelectMany(load => load), Stock.Capacity);
        effort.Add(200 * Loads.Count);
        if (PatternProgram.Suits(part) && new Diver(part, part.LeastCounts(), rng).Dive(0, Stock.BusyTime(chosen), effort) is { } loads)
        {
            Keep([.. Loads[..first], .. loads, .. near.Skip(count), .. Loads[(first + span)..]]);
        }
    }

    private double Fullness(Piece[] load) => (double)load.Sum(piece => piece.Size) / Stock.Capacity;

    private void Keep(List<Piece[]> loads)
    {
        var shuffled = loads.ToArray();
        Array.Sort(Array.ConvertAll(shuffled, load => (rng.Fraction() / 2) - load[0].Duration), shuffled);
        Loads = [.. shuffled];
    }
}
