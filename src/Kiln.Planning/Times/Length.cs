using NodaTime;

namespace Kiln.Planning;

/// <summary>A length of time as it was stated. A <see cref="Duration"/> converts to it, as does a number of the shop's unit.</summary>
/// <remarks>Two lengths are equal if they are stated alike, so one hour does not equal 60 minutes.</remarks>
public readonly record struct Length
{
    /// <summary>A number of some unit or, if that is null, of the shop's <see cref="Shop.TimeUnit"/>.</summary>
    public Length(decimal value, TimeUnit? unit = null)
    {
        Value = value;
        Unit = unit is { } known ? Arguments.Defined(known) : null;
    }

    /// <summary>How many units it has.</summary>
    public decimal Value { get; internal init; }

    /// <summary>What <see cref="Value"/> counts, or null for the shop's own unit.</summary>
    public TimeUnit? Unit { get; internal init; }

    /// <summary>A number of the shop's own unit.</summary>
    public static implicit operator Length(decimal units) => new(units);

    /// <summary>The duration in minutes if those are whole, and otherwise in seconds.</summary>
    public static implicit operator Length(Duration duration) =>
        OfSeconds((decimal)duration.ToBigIntegerNanoseconds() / NodaConstants.NanosecondsPerSecond);

    /// <summary>The length as a file states it, such as "90" or "1.5 h".</summary>
    public override string ToString() => Unit is { } unit ? $"{Value.Text()} {unit.Symbol()}" : Value.Text();

    /// <summary>Rounds to the second, since a spreadsheet holds times as binary fractions of a day.</summary>
    internal static Length Of(TimeSpan span) => OfSeconds(Math.Round((decimal)span.Ticks / TimeSpan.TicksPerSecond));

    internal static Length OfSeconds(decimal seconds) =>
        seconds % 60 == 0 ? new(Decimals.Trim(seconds / 60), TimeUnit.Minutes) : new(seconds, TimeUnit.Seconds);
}
