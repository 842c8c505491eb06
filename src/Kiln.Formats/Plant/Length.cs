using Kiln.Instances;

namespace Kiln.Formats.Plant;

/// <summary>A length of time as the user wrote it.</summary>
/// <param name="Value">How many.</param>
/// <param name="Unit">Of what; null for the problem's own unit.</param>
internal readonly record struct Length(decimal Value, TimeUnit? Unit = null)
{
    public static implicit operator Length(decimal units) => new(units);

    /// <summary>Rounds to the second, since a spreadsheet holds times as binary fractions of a day.</summary>
    public static Length Of(TimeSpan span) => OfSeconds(Math.Round((decimal)span.Ticks / TimeSpan.TicksPerSecond));

    public static Length OfSeconds(decimal seconds) =>
        seconds % 60 == 0 ? new(Decimals.Trim(seconds / 60), TimeUnit.Minutes) : new(seconds, TimeUnit.Seconds);

    /// <summary>Text that <see cref="TimeText.ParseLength"/> reads back.</summary>
    public override string ToString() => Unit is { } unit ? $"{Value.Text()} {unit.Symbol()}" : Value.Text();
}
