using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// For each kind of a stock, the least number of batches that hold it or a kind before it: a bound on the bin packing of those pieces.
/// All these batches last at least as long as the kind, so the k-th longest batch of any plan is no shorter than the first kind that
/// needs k. Valid under every rule.
/// </summary>
internal sealed class CumulativeCounts(PackingInstance stock)
{
    private const int MostSizes = 450;

    /// <summary>Never falling.</summary>
    public int[] Least { get; } = stock.LeastCounts();

    /// <summary>The least duration of the longest batch, of the second longest, and so on.</summary>
    public List<long> Durations()
    {
        var durations = new List<long>();
        for (var kind = 0; kind < Least.Length; kind++)
        {
            while (durations.Count < Least[kind])
            {
                durations.Add(stock.Kinds[kind][0].Duration);
            }
        }

        return durations;
    }

    /// <summary>Raises the count at each duration to that of the bin-packing program, unless some loads show that it is exact.</summary>
    public void Tighten(List<Item[]> loads, WorkBudget effort)
    {
        var sizes = new PackingInstance(stock.Items.Select(piece => piece with { Duration = 1 }), stock.Capacity);
        if (sizes.Kinds.Length > MostSizes || !PatternProgram.Suits(sizes))
        {
            return;
        }

        var program = new PatternProgram(sizes, [], new Rng(0));
        var (rising, amounts) = (Array.ConvertAll(sizes.Kinds, kind => -kind[0].Size), new int[sizes.Kinds.Length]);
        var (used, solving) = (0, true);
        for (var kind = 0; kind < Least.Length; kind++)
        {
            var (piece, row) = (stock.Kinds[kind][0], Array.BinarySearch(rising, -stock.Kinds[kind][0].Size));
            program.Demand(row, amounts[row] += stock.Kinds[kind].Length);
            Least[kind] = Math.Max(Least[kind], Least[Math.Max(0, kind - 1)]);
            while (used < loads.Count && loads[used][0].Duration >= piece.Duration)
            {
                used++;
            }

            if (solving && stock.EndsLevel(kind) && used > Least[kind])
            {
                solving = program.Solve(Least[kind], effort);
                Least[kind] = Math.Max(Least[kind], (int)program.Bound);
            }
        }
    }
}
