using Kiln.Bounds;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// Bounds the items' busy time by their <see cref="PatternProgram"/>, and finds batches by rounding that one batch after another.
/// </summary>
internal sealed class DivingHeuristic
{
    /// <summary>Each mark is a dense row of the program. With more than this, it does without them.</summary>
    private const int MostMarks = 40;

    /// <summary>How many fractional columns are tried before the least harmful is taken. Each try solves the program again.</summary>
    private const int Tries = 4;

    /// <summary>A column's value within this of a whole number counts as that number.</summary>
    private const double IntegerTolerance = 1e-3;

    /// <summary>The program's cost may be this far above a whole number for rounding errors alone.</summary>
    private const double CostTolerance = 1e-4;

    /// <summary>One dive in this many is greedy, and the others treat one column in this many greedily.</summary>
    private const int GreedyOneIn = 4;

    /// <summary>A column's value is ranked with a random factor from this to one more, so that dives differ.</summary>
    private const double LeastRankFactor = 0.2;

    /// <summary>The counts are worked out again at every step of a dive, so they use few thresholds.</summary>
    private const int Thresholds = 4;

    /// <summary>What recounting one item takes of a <see cref="WorkBudget"/>.</summary>
    private const int StepsPerItem = 30;

    private readonly PackingInstance packing;
    private readonly int[] least;
    private readonly int[] marks;
    private readonly int[] left;
    private readonly Rng rng;
    private readonly BinCounter counter;
    private readonly PatternProgram program;
    private readonly List<(int[] Kinds, Item[] Items)> taken = [];
    private long spent;
    private int dives;

    /// <summary>Takes <see cref="CumulativeCounts.Least"/>, or any lower counts.</summary>
    public DivingHeuristic(PackingInstance packing, int[] least, Rng rng)
    {
        this.packing = packing;
        this.least = least;
        this.rng = rng;
        counter = packing.Counter(Thresholds);
        left = Array.ConvertAll(packing.Kinds, kind => kind.Length);
        var rises = new List<int>();
        for (var kind = 0; kind < left.Length - 1; kind++)
        {
            if (packing.EndsLevel(kind) && least[kind] > (rises.Count == 0 ? 0 : least[rises[^1]]))
            {
                rises.Add(kind);
            }
        }

        // A single count would only hide from the dive how much room it has left.
        if (rises.Count > 0)
        {
            rises.Add(left.Length - 1);
        }

        marks = rises.Count <= MostMarks ? [.. rises] : [];
        program = new PatternProgram(packing, marks, rng);
    }

    /// <summary>No batches of the items take less time in all.</summary>
    public long Bound(WorkBudget budget)
    {
        UndoTo(0);
        Solve(0, budget);
        return program.Bound;
    }

    /// <summary>Batches that take no more than the limit, and if it can no more than the target; null if it finds none.</summary>
    public List<Item[]>? Dive(long target, long limit, WorkBudget budget)
    {
        UndoTo(0);
        var greedy = dives++ % GreedyOneIn == 0;
        while (Array.Exists(left, amount => amount > 0))
        {
            if (!Solve(target, budget))
            {
                return null;
            }

            target = Math.Max(target, ExpectedBusyTime());
            if (target > limit || !(TakeWholeBatches(greedy) || TakeBestFraction(target, budget)))
            {
                return null;
            }
        }

        return spent <= limit ? taken.ConvertAll(batch => batch.Items) : null;
    }

    private long ExpectedBusyTime() => spent + (long)Math.Ceiling(program.Cost - CostTolerance);

    private bool Solve(long target, WorkBudget budget)
    {
        for (var kind = 0; kind < left.Length; kind++)
        {
            program.Demand(kind, left[kind]);
        }

        if (marks.Length > 0)
        {
            var needed = packing.LeastCounts(left, counter);
            var led = new int[left.Length];
            taken.ForEach(batch => led[batch.Kinds[0]]++);
            for (int kind = 0, mark = 0, made = 0; mark < marks.Length; kind++)
            {
                made += led[kind];
                if (kind == marks[mark])
                {
                    program.DemandBatches(mark++, Math.Max(needed[kind], least[kind] - made));
                }
            }
        }

        budget.Add(StepsPerItem * packing.Items.Length);
        return program.Solve(target - spent, budget);
    }

    /// <summary>Unless it is greedy it takes only some, which leaves the program more ways to make up for later rounding.</summary>
    private bool TakeWholeBatches(bool greedy)
    {
        var before = taken.Count;
        var simplex = program.Simplex;
        for (var place = 0; place < simplex.Basis.Length; place++)
        {
            var value = simplex.Values[place] - (greedy || rng.OneIn(GreedyOneIn) ? 0 : 1);
            while (value >= 1 - IntegerTolerance && Take(simplex.Basis[place]))
            {
                value--;
            }
        }

        return taken.Count > before;
    }

    /// <summary>
    /// Of the batches that are nearest to whole, takes the first that keeps the target in reach, or else the least harmful.
    /// </summary>
    private bool TakeBestFraction(long target, WorkBudget budget)
    {
        var columns = (Column[])program.Simplex.Basis.Clone();
        var ranks = Array.ConvertAll(program.Simplex.Values, value => -Math.Min(1, value) * (LeastRankFactor + rng.Fraction()));
        Array.Sort(ranks, columns);
        Column? best = null;
        var lowest = double.MaxValue;
        var tried = 0;
        for (var index = 0; index < columns.Length && ranks[index] < -IntegerTolerance && tried < Tries; index++)
        {
            if (!Take(columns[index]))
            {
                continue;
            }

            if (!Solve(target, budget) || ExpectedBusyTime() <= target)
            {
                return true;
            }

            if (spent + program.Cost < lowest)
            {
                best = columns[index];
                lowest = spent + program.Cost;
            }

            UndoTo(taken.Count - 1);
            tried++;
        }

        return best is not null && Take(best);
    }

    /// <summary>Makes a batch of what is left of the column's items, if anything is.</summary>
    private bool Take(Column column)
    {
        var kinds = new List<int>();
        var items = new List<Item>();
        foreach (var row in column.Rows)
        {
            if (column.Sign > 0 && row < left.Length && left[row] > 0)
            {
                kinds.Add(row);
                items.Add(packing.Kinds[row][--left[row]]);
            }
        }

        if (kinds.Count > 0)
        {
            taken.Add(([.. kinds], [.. items]));
            spent += items[0].Duration;
        }

        return kinds.Count > 0;
    }

    private void UndoTo(int count)
    {
        while (taken.Count > count)
        {
            Array.ForEach(taken[^1].Kinds, kind => left[kind]++);
            spent -= taken[^1].Items[0].Duration;
            taken.RemoveAt(taken.Count - 1);
        }
    }
}
