using System.Collections.Immutable;

namespace Kiln.Solving.Splitting;

/// <summary>One way to divide a problem's divisible orders into lots, with what the search has found out about it.</summary>
internal sealed class Split
{
    /// <param name="orders">The divisible orders.</param>
    /// <param name="sizes">For each of them, the pieces in its lots.</param>
    public Split(DivisibleOrder[] orders, IEnumerable<long[]> sizes)
        : this(orders, [.. orders.Zip(sizes, (order, lots) => order.Named(lots))])
    {
    }

    private Split(DivisibleOrder[] orders, JobLot[][] lots)
    {
        Orders = orders;
        Lots = lots;
        LotCount = lots.Sum(each => each.Length);
        Key = string.Join(';', lots.Select(each => string.Join(' ', each.Select(lot => lot.Quantity).Order().Select(Decimals.Text))));
    }

    public DivisibleOrder[] Orders { get; }

    /// <summary>For each order, its lots.</summary>
    public JobLot[][] Lots { get; }

    public int LotCount { get; }

    /// <summary>The same for splits that differ only in the sequence of an order's lots.</summary>
    public string Key { get; }

    /// <summary>Its best schedule so far, or else one that a search of it can start from.</summary>
    public Schedule? Start { get; set; }

    /// <summary>What its best schedule costs at each level; null while it has none.</summary>
    public decimal[]? Cost { get; set; }

    /// <summary>None of its schedules is better than this, level by level; null until it is solved.</summary>
    public decimal[]? Bound { get; set; }

    /// <summary>Whether it is proved to have no schedule.</summary>
    public bool IsInfeasible { get; set; }

    /// <summary>Whether it is beyond the limits of Kiln or of the method, so that nothing can be found out about it.</summary>
    public bool IsOutOfReach { get; set; }

    /// <summary>Why it has no schedule, or why none was found.</summary>
    public string[] Reasons { get; set; } = [];

    /// <summary>Whether a further search of it can gain nothing.</summary>
    public bool IsSettled => IsInfeasible || IsOutOfReach || (Cost is not null && Costs.Compare(Cost, Bound) <= 0);

    /// <summary>The lots of the orders that it splits otherwise than the problem does.</summary>
    public ImmutableArray<JobLot> Changed => [.. Lots.Where((lots, index) => lots != Orders[index].Given).SelectMany(lots => lots)];

    /// <summary>The split that the problem comes with.</summary>
    public static Split Given(DivisibleOrder[] orders) => new(orders, Array.ConvertAll(orders, order => order.Given));

    /// <summary>The problem with these lots; null if that is beyond Kiln's limits.</summary>
    public Problem? ApplyTo(Problem problem)
    {
        try
        {
            return Changed is [_, ..] lots ? Kiln.Lots.Split(problem, lots) : problem;
        }
        catch (InvalidProblemException)
        {
            return null;
        }
    }
}
