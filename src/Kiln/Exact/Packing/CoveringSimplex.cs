using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>A column that covers each of its rows once for each time that it names it; with a sign of −1, a row's surplus.</summary>
internal sealed record Column(int[] Rows, double Cost, int Sign = 1);

/// <summary>
/// The cheapest cover of some demands by a pool of columns: a dense revised simplex that carries on from its last basis when columns
/// come or demands change. Thousands of such small programs are solved in the time that a native solver takes to load.
/// Nothing relies on its accuracy: bounds check its prices, and plans only take its advice.
/// </summary>
internal sealed class CoveringSimplex
{
    /// <summary>A reduced cost this small is rounding error. Costs are scaled to at most 1, so the tolerances are absolute.</summary>
    private const double Zero = 1e-9;

    /// <summary>Dividing by less would magnify the errors in the inverse, which is never computed afresh.</summary>
    private const double LeastPivot = 1e-6;

    /// <summary>Slightly uneven demands and costs keep the pivots from cycling.</summary>
    private const double DemandPerturbation = 1e-6, CostPerturbation = 1e-7;

    /// <summary>A value may be this far below 0. It is less than the perturbation, which would otherwise go unnoticed.</summary>
    private const double FeasibilityTolerance = 1e-7;

    /// <summary>A row whose entry in the pivot's column is this small is left as it is.</summary>
    private const double NegligibleEntry = 1e-12;

    /// <summary>The simplex method usually needs a few pivots for each row, so this many mean that it is cycling.</summary>
    private const int MostPivotsPerRow = 50, SparePivots = 200;

    /// <summary>Every pivot scans the pool, so it is pruned once it has this many columns for each row.</summary>
    private const int PoolPerRow = 8;

    /// <summary>What a pivot takes of a <see cref="WorkBudget"/>, for the inverse and for the pool.</summary>
    private const double EntriesPerStep = 3, StepsPerColumn = 10;

    private readonly List<Column> pool = [];
    private readonly double[][] inverse;
    private readonly double[] direction;
    private readonly int[] demands;
    private readonly Rng rng;
    private readonly int lasting;
    private int cursor;

    /// <summary>Starts with no demand. The first columns stay for good; they must cover every row, and cost 1 at most.</summary>
    public CoveringSimplex(int rows, Column[] first, Rng rng)
    {
        this.rng = rng;
        inverse = new double[rows][];
        direction = new double[rows];
        demands = new int[rows];
        Basis = new Column[rows];
        Values = new double[rows];
        Prices = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            inverse[row] = new double[rows];
            inverse[row][row] = -1;
            Basis[row] = new Column([row], Cost: 0, Sign: -1);
            pool.Add(Basis[row]);
            Values[row] = DemandPerturbation * (1 + rng.Fraction());
        }

        Array.ForEach(first, Add);
        lasting = pool.Count;
    }

    public Column[] Basis { get; }

    /// <summary>How much is used of each column of the <see cref="Basis"/>.</summary>
    public double[] Values { get; }

    /// <summary>The dual value of each row.</summary>
    public double[] Prices { get; }

    public void Add(Column column) => pool.Add(column with { Cost = column.Cost * (1 - (CostPerturbation * rng.Fraction())) });

    public void Demand(int row, int amount)
    {
        var change = amount - demands[row];
        demands[row] = amount;
        for (var place = 0; change != 0 && place < Values.Length; place++)
        {
            Values[place] += change * inverse[place][row];
        }
    }

    /// <summary>The cost of the demands at these prices.</summary>
    public double Worth(double[] prices)
    {
        var worth = 0.0;
        for (var row = 0; row < prices.Length; row++)
        {
            worth += prices[row] * demands[row];
        }

        return worth;
    }

    /// <summary>False if the budget is spent or the arithmetic has lost its way.</summary>
    public bool Optimize(WorkBudget budget)
    {
        for (var pivots = 0; pivots < SparePivots + (MostPivotsPerRow * Values.Length) && !budget.IsSpent; pivots++)
        {
            var leaving = MostNegative();
            var entering = leaving < 0 ? Cheapest() : Replacement(leaving);
            if (entering is null)
            {
                Prune();
                return leaving < 0;
            }

            for (var place = 0; place < direction.Length; place++)
            {
                direction[place] = Product(inverse[place], entering);
            }

            if (leaving < 0)
            {
                leaving = FirstToEmpty();
            }

            if (leaving < 0)
            {
                return false;
            }

            budget.Add((Pivot(entering, leaving) * Values.Length / EntriesPerStep) + (StepsPerColumn * pool.Count));
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Product(double[] vector, Column column)
    {
        var sum = 0.0;
        foreach (var row in column.Rows)
        {
            sum += vector[row];
        }

        return sum * column.Sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMultiple(double[] target, double[] source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan());
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source.AsSpan());
        for (var block = 0; block < targets.Length; block++)
        {
            targets[block] += sources[block] * factor;
        }

        for (var index = targets.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    private double ReducedCost(Column column) => column.Cost - Product(Prices, column);

    private int MostNegative()
    {
        var found = -1;
        var least = -FeasibilityTolerance;
        for (var place = 0; place < Values.Length; place++)
        {
            if (Values[place] < least)
            {
                found = place;
                least = Values[place];
            }
        }

        return found;
    }

    /// <summary>The column that gains most in the next stretch of the pool that has any.</summary>
    private Column? Cheapest()
    {
        Column? found = null;
        var least = -Zero;
        for (var seen = 0; seen < pool.Count && (found is null || seen < 2 * Values.Length); seen++)
        {
            cursor = cursor + 1 < pool.Count ? cursor + 1 : 0;
            if (ReducedCost(pool[cursor]) is var cost && cost < least)
            {
                found = pool[cursor];
                least = cost;
            }
        }

        return found;
    }

    /// <summary>The dual ratio test.</summary>
    private Column? Replacement(int leaving)
    {
        Column? found = null;
        var least = double.MaxValue;
        foreach (var column in pool)
        {
            var pivot = -Product(inverse[leaving], column);
            if (pivot > LeastPivot && (Math.Max(0, ReducedCost(column)) + Zero) / pivot is var ratio && ratio < least)
            {
                found = column;
                least = ratio;
            }
        }

        return found;
    }

    /// <summary>The primal ratio test.</summary>
    private int FirstToEmpty()
    {
        var found = -1;
        var least = double.MaxValue;
        for (var place = 0; place < Values.Length; place++)
        {
            if (direction[place] > LeastPivot && (Math.Max(0, Values[place]) + Zero) / direction[place] is var ratio && ratio < least)
            {
                found = place;
                least = ratio;
            }
        }

        return found;
    }

    /// <summary>Returns the number of rows that it changed.</summary>
    private int Pivot(Column entering, int leaving)
    {
        var row = inverse[leaving];
        var pivot = direction[leaving];
        var changed = 1;
        for (var index = 0; index < row.Length; index++)
        {
            row[index] /= pivot;
        }

        AddMultiple(Prices, row, ReducedCost(entering));
        Values[leaving] /= pivot;
        Basis[leaving] = entering;
        for (var place = 0; place < Values.Length; place++)
        {
            if (place != leaving && Math.Abs(direction[place]) > NegligibleEntry)
            {
                AddMultiple(inverse[place], row, -direction[place]);
                Values[place] -= direction[place] * Values[leaving];
                changed++;
            }
        }

        return changed;
    }

    /// <summary>Drops the dearer half of a pool that has grown too large. Pricing brings back what is needed.</summary>
    private void Prune()
    {
        if (pool.Count - lasting > PoolPerRow * Values.Length)
        {
            var columns = pool[lasting..].ToArray();
            Array.Sort(Array.ConvertAll(columns, ReducedCost), columns);
            pool.RemoveRange(lasting, columns.Length);
            pool.AddRange(columns[..(columns.Length / 2)]);
        }
    }
}
