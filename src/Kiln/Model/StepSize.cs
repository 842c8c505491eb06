namespace Kiln;

/// <summary>The room that a job takes in one dimension at one step. A lot's share of its order need not end in decimals.</summary>
/// <param name="Rounded">The size, rounded up if it does not end.</param>
/// <param name="Unrounded">The exact size if that differs.</param>
internal readonly record struct StepSize(decimal Rounded, Fraction? Unrounded = null)
{
    private const int SharePlaces = 6;

    /// <summary>A size that is nearer than this to a lot's share stands for that share.</summary>
    private const decimal RoundingError = 0.000001m;

    public Fraction Exact => Unrounded ?? Rounded;

    /// <summary>
    /// A lot has its exact share wherever it states that share rounded, or its order's whole size. Any other size is meant as it stands.
    /// </summary>
    /// <param name="job">The job.</param>
    /// <param name="step">Counted from 0.</param>
    /// <param name="dimension">The dimension's name.</param>
    public static StepSize Of(Job job, int step, string dimension)
    {
        var stated = job.SizeAt(job.Operations[step])[dimension] ?? 0;
        if (job is not { Order: { Quantity: { } quantity } order, Quantity: { } pieces }
            || (order.Operations[step].Size ?? order.Size)?[dimension] is not { } whole
            || stated * quantity == whole * pieces)
        {
            return new StepSize(stated);
        }

        var rounded = Share(whole, pieces, quantity);
        if (stated != whole && Math.Abs(stated - rounded) > RoundingError)
        {
            return new StepSize(stated);
        }

        var exact = (Fraction)whole * pieces / quantity;
        return exact == rounded ? new StepSize(rounded) : new StepSize(rounded, exact);
    }

    /// <summary>So many pieces' share of an order's size. It is rounded up, so that no load is heavier than it is said to be.</summary>
    public static Amount? Share(Amount? whole, decimal pieces, decimal quantity) => whole is null || pieces == quantity
        ? whole
        : new Amount(whole.Dimensions.Select(dimension => (dimension.Key, Share(dimension.Value, pieces, quantity))));

    /// <summary>A job's size at a step, counted from 0, with each dimension <see cref="Rounded"/>.</summary>
    public static Amount RoundedAt(Job job, int step) => job.Order is null ? job.SizeAt(job.Operations[step]) : RoundedShareAt(job, step);

    private static Amount RoundedShareAt(Job lot, int step) =>
        new(lot.SizeAt(lot.Operations[step]).Dimensions.Select(pair => (pair.Key, Of(lot, step, pair.Key).Rounded)));

    private static decimal Share(decimal whole, decimal pieces, decimal quantity) =>
        Decimals.Trim(Math.Round(whole * pieces / quantity, Math.Max(SharePlaces, (int)whole.Scale), MidpointRounding.ToPositiveInfinity));
}
