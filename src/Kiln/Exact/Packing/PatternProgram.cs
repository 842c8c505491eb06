using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// The linear program that covers a stock with loads, each costing its longest duration, solved by column generation (Gilmore and
/// Gomory, 1961). It has a row for each kind, then one for each mark: a kind at which the batches at least that long are counted.
/// Its bound holds after every round of pricing (Farley, 1990): scale any prices of 0 or more down until no load is worth more than it
/// costs, and then no cover costs less than the demands are worth.
/// </summary>
internal sealed class PatternProgram
{
    private const double MostCells = 6e7;
    private const int MostKinds = 1000;

    private readonly PackingInstance stock;
    private readonly int[] marks;
    private readonly int[] amounts;
    private readonly BundleKnapsack knapsack;
    private readonly double longest;

    public PatternProgram(PackingInstance stock, int[] marks, Rng rng)
    {
        (this.stock, this.marks, longest) = (stock, marks, stock.Items[0].Duration);
        (amounts, knapsack) = (new int[stock.Kinds.Length], new BundleKnapsack(stock.Capacity));
        var alone = new Column[amounts.Length];
        for (var kind = 0; kind < alone.Length; kind++)
        {
            alone[kind] = Load([kind]);
        }

        Simplex = new CoveringSimplex(amounts.Length + marks.Length, alone, rng);
    }

    /// <summary>A load's rows start with its kinds, the longest first.</summary>
    public CoveringSimplex Simplex { get; }

    /// <summary>What the last solution costs, roughly. It is no bound.</summary>
    public double Cost => Simplex.Worth(Simplex.Prices) * longest;

    /// <summary>The best bound of the last <see cref="Solve"/>, even if that failed.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether the basis and the pricing table are of a workable size.</summary>
    public static bool Suits(PackingInstance stock) =>
        stock.Kinds.Length <= MostKinds
        && stock.Kinds.Sum(kind => 1 + Math.Log2(Copies(stock, kind[0], kind.Length))) * stock.Capacity <= MostCells;

    public void Demand(int kind, int amount) => Simplex.Demand(kind, amounts[kind] = amount);

    public void DemandBatches(int mark, int count) => Simplex.Demand(amounts.Length + mark, count);

    /// <summary>Adds loads until the cost is down to what is enough, or rounds up to the bound. False if it got to neither.</summary>
    public bool Solve(long enough, WorkBudget effort)
    {
        Bound = 0;
        while (Simplex.Optimize(effort))
        {
            if (Cost <= enough + 1e-4 || !Price(effort) || Cost <= Bound + 1e-4)
            {
                return true;
            }
        }

        return false;
    }

    private static int Copies(PackingInstance stock, Item piece, int amount) =>
        piece.Size == 0 ? amount : Math.Min(amount, stock.Capacity / piece.Size);

    /// <summary>
    /// Goes through the kinds from the shortest, and finds the best load that each leads. Says whether any was worth adding.
    /// </summary>
    private bool Price(WorkBudget effort)
    {
        var prices = Array.ConvertAll(Simplex.Prices, price => price > 0 ? price : 0);
        var (excess, counted, mark, added) = (1.0, 0.0, marks.Length - 1, false);
        knapsack.Clear();
        for (var kind = amounts.Length - 1; kind >= 0; kind--)
        {
            for (; mark >= 0 && marks[mark] >= kind; mark--)
            {
                counted += prices[amounts.Length + mark];
            }

            // Bundles of 1, 2, 4 and so on add up to every number of copies.
            var piece = stock.Kinds[kind][0];
            for (int left = Copies(stock, piece, amounts[kind]), copies = 1; left > 0; left -= copies, copies = Math.Min(left, 2 * copies))
            {
                var (room, value) = (stock.Capacity - (copies * piece.Size), copies * prices[kind]);
                var ratio = (counted + value + knapsack[room]) * longest / piece.Duration;
                excess = Math.Max(excess, ratio);
                if (ratio > 1 + 1e-8)
                {
                    List<int> kinds = [.. Enumerable.Repeat(kind, copies)];
                    knapsack.Fill(room, kinds);
                    kinds.Sort();
                    Simplex.Add(Load(kinds));
                    effort.Add(3 * amounts.Length);
                    added |= ratio > 1 + 1e-6;
                }

                if (value > 0)
                {
                    knapsack.Add(kind, copies, copies * piece.Size, value);
                    effort.Add(20 + (room / 3));
                }
            }
        }

        var bound = Simplex.Worth(prices) * longest / excess;
        Bound = double.IsFinite(bound) ? Math.Max(Bound, Rounding.UpToLong(bound)) : Bound;
        return added;
    }

    private Column Load(List<int> rows)
    {
        for (var mark = marks.Length - 1; mark >= 0 && marks[mark] >= rows[0]; mark--)
        {
            rows.Add(amounts.Length + mark);
        }

        return new Column([.. rows], stock.Kinds[rows[0]][0].Duration / longest);
    }
}
