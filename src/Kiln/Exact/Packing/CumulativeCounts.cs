using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// For each kind of item, the least number of batches that hold it or a kind before it: a bound on the bin packing of those items.
/// All these batches last at least as long as the kind, so the k-th longest batch of any plan is no shorter than the first kind that
/// needs k.
/// </summary>
internal sealed class CumulativeCounts(PackingInstance packing)
{
    /// <summary>The program has a row for each size, and is solved again at every duration.</summary>
    private const int MostSizes = 450;

    /// <summary>Never falling.</summary>
    public int[] Least { get; } = packing.LeastCounts();

    /// <summary>The least duration of the longest batch, of the second longest, and so on.</summary>
    public List<long> Durations()
    {
        var durations = new List<long>();
        for (var kind = 0; kind < Least.Length; kind++)
        {
            while (durations.Count < Least[kind])
            {
                durations.Add(packing.Kinds[kind][0].Duration);
            }
        }

        return durations;
    }

    /// <summary>Raises the count at each duration to that of the bin-packing program, unless some batches show that it is exact.</summary>
    public void Tighten(List<Item[]> batches, WorkBudget budget)
    {
        var sizes = new PackingInstance(packing.Items.Select(item => item with { Duration = 1 }), packing.Capacity);
        if (sizes.Kinds.Length > MostSizes || !PatternProgram.Suits(sizes))
        {
            return;
        }

        var program = new PatternProgram(sizes, [], new Rng(0));
        var rising = Array.ConvertAll(sizes.Kinds, kind => -kind[0].Size);
        var amounts = new int[sizes.Kinds.Length];
        var used = 0;
        var solving = true;
        for (var kind = 0; kind < Least.Length; kind++)
        {
            var item = packing.Kinds[kind][0];
            var row = Array.BinarySearch(rising, -packing.Kinds[kind][0].Size);
            amounts[row] += packing.Kinds[kind].Length;
            program.Demand(row, amounts[row]);
            Least[kind] = Math.Max(Least[kind], Least[Math.Max(0, kind - 1)]);
            while (used < batches.Count && batches[used][0].Duration >= item.Duration)
            {
                used++;
            }

            if (solving && packing.EndsLevel(kind) && used > Least[kind])
            {
                solving = program.Solve(Least[kind], budget);
                Least[kind] = Math.Max(Least[kind], (int)program.Bound);
            }
        }
    }
}
