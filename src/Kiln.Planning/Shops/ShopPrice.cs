namespace Kiln.Planning;

/// <summary>One entry of a tariff: the price of energy from some moment on, or at the same hours of every week.</summary>
/// <remarks>
/// A dated price lasts until its end or else until the next dated one. The weekly prices hold wherever no dated one does, and take over
/// from a last dated price without an end at their next change. A weekly price without an end lasts until the next weekly one that has
/// none. Weekly prices with an end interrupt those, and where two overlap, the one with fewer hours in the week holds.
/// </remarks>
public sealed record ShopPrice
{
    /// <summary>A price from one moment on, perhaps until another. A date alone means the whole of that day.</summary>
    public ShopPrice(Moment from, decimal price, Moment? to = null)
    {
        From = Arguments.NotNull(from);
        Price = price;
        To = to;
    }

    /// <summary>A price that comes back every week.</summary>
    public ShopPrice(WeeklyHours hours, decimal price)
    {
        Hours = Arguments.NotNull(hours);
        Price = price;
    }

    /// <summary>The price, which may be negative. It is per kWh in a shop with dates or units of time.</summary>
    public decimal Price { get; init; }

    /// <summary>When it starts, or null if it is weekly.</summary>
    public Moment? From { get; }

    /// <summary>When it ends, or null if it is weekly or lasts until the next.</summary>
    public Moment? To { get; }

    /// <summary>Its hours in every week, or null if it is dated.</summary>
    public WeeklyHours? Hours { get; }
}
