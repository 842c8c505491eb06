using Kiln.Bounds;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// Bounds a stock's busy time by its <see cref="PatternProgram"/>, and finds loads by rounding that one load after another.
/// </summary>
internal sealed class DivingHeuristic
{
    private const int MostMarks = 40;
    private const int Tries = 4;
    private const double Whole = 1 - 1e-3;

    private readonly PackingInstance stock;
    private readonly int[] least;
    private readonly int[] marks;
    private readonly int[] left;
    private readonly Rng rng;
    private readonly BinCounter counter;
    private readonly PatternProgram program;
    private readonly List<(int[] Kinds, Item[] Pieces)> taken = [];
    private long spent;
    private int dives;

    /// <summary>Takes <see cref="CumulativeCounts.Least"/>, or any lower counts.</summary>
    public DivingHeuristic(PackingInstance stock, int[] least, Rng rng)
    {
        (this.stock, this.least, this.rng, counter) = (stock, least, rng, stock.Counter(4));
        left = Array.ConvertAll(stock.Kinds, kind => kind.Length);
        var rises = new List<int>();
        for (var kind = 0; kind < left.Length - 1; kind++)
        {
            if (stock.EndsLevel(kind) && least[kind] > (rises.Count == 0 ? 0 : least[rises[^1]]))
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
        program = new PatternProgram(stock, marks, rng);
    }

    /// <summary>No loads of the stock take less time in all.</summary>
    public long Bound(WorkBudget effort)
    {
        UndoTo(0);
        Solve(0, effort);
        return program.Bound;
    }

    /// <summary>Loads that take no more than the limit, and if it can no more than the target; null if it finds none.</summary>
    public List<Item[]>? Dive(long target, long limit, WorkBudget effort)
    {
        UndoTo(0);
        var hasty = dives++ % 4 == 0;
        while (Array.Exists(left, amount => amount > 0))
        {
            if (!Solve(target, effort))
            {
                return null;
            }

            target = Math.Max(target, Outlook());
            if (target > limit || !(TakeWholeLoads(hasty) || TakeBestFraction(target, effort)))
            {
                return null;
            }
        }

        return spent <= limit ? taken.ConvertAll(load => load.Pieces) : null;
    }

    private long Outlook() => spent + (long)Math.Ceiling(program.Cost - 1e-4);

    private bool Solve(long target, WorkBudget effort)
    {
        for (var kind = 0; kind < left.Length; kind++)
        {
            program.Demand(kind, left[kind]);
        }

        if (marks.Length > 0)
        {
            var (needed, led) = (stock.LeastCounts(left, counter), new int[left.Length]);
            taken.ForEach(load => led[load.Kinds[0]]++);
            for (int kind = 0, mark = 0, made = 0; mark < marks.Length; kind++)
            {
                made += led[kind];
                if (kind == marks[mark])
                {
                    program.DemandBatches(mark++, Math.Max(needed[kind], least[kind] - made));
                }
            }
        }

        effort.Add(30 * stock.Items.Length);
        return program.Solve(target - spent, effort);
    }

    /// <summary>Unless it is hasty it takes only some, which leaves the program more ways to make up for later rounding.</summary>
    private bool TakeWholeLoads(bool hasty)
    {
        var (before, simplex) = (taken.Count, program.Simplex);
        for (var place = 0; place < simplex.Basis.Length; place++)
        {
            var value = simplex.Values[place] - (hasty || rng.OneIn(4) ? 0 : 1);
            while (value >= Whole && Take(simplex.Basis[place]))
            {
                value--;
            }
        }

        return taken.Count > before;
    }

    /// <summary>
    /// Of the loads that are nearest to whole, takes the first that keeps the target in reach, or else the least harmful.
    /// </summary>
    private bool TakeBestFraction(long target, WorkBudget effort)
    {
        var columns = (Column[])program.Simplex.Basis.Clone();
        var ranks = Array.ConvertAll(program.Simplex.Values, value => -Math.Min(1, value) * (0.2 + rng.Fraction()));
        Array.Sort(ranks, columns);
        var (best, lowest, tried) = ((Column?)null, double.MaxValue, 0);
        for (var index = 0; index < columns.Length && ranks[index] < -1e-3 && tried < Tries; index++)
        {
            if (!Take(columns[index]))
            {
                continue;
            }

            if (!Solve(target, effort) || Outlook() <= target)
            {
                return true;
            }

            (best, lowest) = spent + program.Cost < lowest ? (columns[index], spent + program.Cost) : (best, lowest);
            UndoTo(taken.Count - 1);
            tried++;
        }

        return best is not null && Take(best);
    }

    /// <summary>Makes a load of what is left of the column's pieces, if anything is.</summary>
    private bool Take(Column column)
    {
        var (kinds, pieces) = (new List<int>(), new List<Item>());
        foreach (var row in column.Rows)
        {
            if (column.Sign > 0 && row < left.Length && left[row] > 0)
            {
                kinds.Add(row);
                pieces.Add(stock.Kinds[row][--left[row]]);
            }
        }

        if (kinds.Count > 0)
        {
            taken.Add(([.. kinds], [.. pieces]));
            spent += pieces[0].Duration;
        }

        return kinds.Count > 0;
    }

    private void UndoTo(int count)
    {
        for (; taken.Count > count; taken.RemoveAt(taken.Count - 1))
        {
            Array.ForEach(taken[^1].Kinds, kind => left[kind]++);
            spent -= taken[^1].Pieces[0].Duration;
        }
    }
}
