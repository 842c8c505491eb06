using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// The linear program that covers the items with batches, each costing its longest duration, solved by column generation (Gilmore and
/// Gomory, 1961). It has a row for each kind, then one for each mark: a kind at which the batches at least that long are counted.
/// Its bound holds after every round of pricing (Farley, 1990): scale any prices of 0 or more down until no batch is worth more than it
/// costs, and then no cover costs less than the demands are worth.
/// </summary>
internal sealed class PatternProgram
{
    /// <summary>One round of pricing fills this many cells of the knapsack's table at most, in a few hundredths of a second.</summary>
    private const double MostCells = 6e7;

    /// <summary>A pivot of the simplex takes time in the square of the kinds.</summary>
    private const int MostKinds = 1000;

    /// <summary>The cost may be this far above a whole number for rounding errors alone.</summary>
    private const double CostTolerance = 1e-4;

    /// <summary>Columns are added above the first ratio of worth to cost. Only the second, clear of rounding, counts as progress.</summary>
    private const double WorthAdding = 1 + 1e-8, WorthAnotherRound = 1 + 1e-6;

    private readonly PackingInstance packing;
    private readonly int[] marks;
    private readonly int[] amounts;
    private readonly BundleKnapsack knapsack;
    private readonly double longest;

    public PatternProgram(PackingInstance packing, int[] marks, Rng rng)
    {
        this.packing = packing;
        this.marks = marks;
        longest = packing.Items[0].Duration;
        amounts = new int[packing.Kinds.Length];
        knapsack = new BundleKnapsack(packing.Capacity);
        var alone = new Column[amounts.Length];
        for (var kind = 0; kind < alone.Length; kind++)
        {
            alone[kind] = ColumnOf([kind]);
        }

        Simplex = new CoveringSimplex(amounts.Length + marks.Length, alone, rng);
    }

    /// <summary>A batch's rows start with its kinds, the longest first.</summary>
    public CoveringSimplex Simplex { get; }

    /// <summary>What the last solution costs, roughly. It is no bound.</summary>
    public double Cost => Simplex.Worth(Simplex.Prices) * longest;

    /// <summary>The best bound of the last <see cref="Solve"/>, even if that failed.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether the basis and the pricing table are of a workable size.</summary>
    public static bool Suits(PackingInstance packing) =>
        packing.Kinds.Length <= MostKinds
        && packing.Kinds.Sum(kind => 1 + Math.Log2(Copies(packing, kind[0], kind.Length))) * packing.Capacity <= MostCells;

    public void Demand(int kind, int amount)
    {
        amounts[kind] = amount;
        Simplex.Demand(kind, amount);
    }

    public void DemandBatches(int mark, int count) => Simplex.Demand(amounts.Length + mark, count);

    /// <summary>Adds batches until the cost is down to what is enough, or rounds up to the bound. False if it got to neither.</summary>
    public bool Solve(long enough, WorkBudget budget)
    {
        Bound = 0;
        while (Simplex.Optimize(budget))
        {
            if (Cost <= enough + CostTolerance || !Price(budget) || Cost <= Bound + CostTolerance)
            {
                return true;
            }
        }

        return false;
    }

    private static int Copies(PackingInstance packing, Item item, int amount) =>
        item.Size == 0 ? amount : Math.Min(amount, packing.Capacity / item.Size);

    /// <summary>
    /// Goes through the kinds from the shortest, and finds the best batch that each leads. Says whether any was worth adding.
    /// </summary>
    private bool Price(WorkBudget budget)
    {
        var prices = Array.ConvertAll(Simplex.Prices, price => price > 0 ? price : 0);
        var excess = 1.0;
        var counted = 0.0;
        var mark = marks.Length - 1;
        var added = false;
        knapsack.Clear();
        for (var kind = amounts.Length - 1; kind >= 0; kind--)
        {
            for (; mark >= 0 && marks[mark] >= kind; mark--)
            {
                counted += prices[amounts.Length + mark];
            }

            // Bundles of 1, 2, 4 and so on add up to every number of copies.
            var item = packing.Kinds[kind][0];
            for (int left = Copies(packing, item, amounts[kind]), copies = 1; left > 0; left -= copies, copies = Math.Min(left, 2 * copies))
            {
                var room = packing.Capacity - (copies * item.Size);
                var value = copies * prices[kind];
                var ratio = (counted + value + knapsack[room]) * longest / item.Duration;
                excess = Math.Max(excess, ratio);
                if (ratio > WorthAdding)
                {
                    List<int> kinds = [.. Enumerable.Repeat(kind, copies)];
                    knapsack.Fill(room, kinds);
                    kinds.Sort();
                    Simplex.Add(ColumnOf(kinds));
                    budget.Add(3 * amounts.Length);
                    added |= ratio > WorthAnotherRound;
                }

                if (value > 0)
                {
                    knapsack.Add(kind, copies, copies * item.Size, value);
                    budget.Add(20 + (room / 3));
                }
            }
        }

        var bound = Simplex.Worth(prices) * longest / excess;
        if (double.IsFinite(bound))
        {
            Bound = Math.Max(Bound, Rounding.UpToLong(bound));
        }

        return added;
    }

    private Column ColumnOf(List<int> rows)
    {
        for (var mark = marks.Length - 1; mark >= 0 && marks[mark] >= rows[0]; mark--)
        {
            rows.Add(amounts.Length + mark);
        }

        return new Column([.. rows], packing.Kinds[rows[0]][0].Duration / longest);
    }
}
