using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads a range of temperatures that stands in one cell, or in one for each end.</summary>
internal static class TemperatureCells
{
    public const string Range = "temperature";
    public const string Lowest = "minTemperature";
    public const string Highest = "maxTemperature";

    /// <summary>A step's range. Beside both ends, a single temperature is the nominal one, and only has to lie between them.</summary>
    /// <param name="stating">Gives the row that states a key.</param>
    public static TemperatureRange? OfStep(Func<string, Row> stating)
    {
        var range = stating(Range).Temperatures(Range);
        var lowest = stating(Lowest).Temperature(Lowest);
        var highest = stating(Highest).Temperature(Highest);
        if ((lowest ?? highest) is not { } end)
        {
            return range;
        }

        if (range is null && (lowest is null || highest is null))
        {
            var key = lowest is null ? Highest : Lowest;
            stating(key).WarnOnce(key, "one end", $"the range has only this end, so the step runs at exactly {end.Text()}; give both");
        }

        return Join(stating(Range), range, lowest ?? range?.Lowest ?? end, highest ?? range?.Highest ?? end);
    }

    /// <summary>Gives the machines their ranges. An end that is left out lies beyond the temperatures of all steps.</summary>
    public static ImmutableArray<ShopMachine> OfMachines(
        ImmutableArray<ShopMachine> machines, List<Row> rows, ImmutableArray<ShopOrder> orders)
    {
        if (!rows.Exists(row => row.Has(Range) || row.Has(Lowest) || row.Has(Highest)))
        {
            return machines;
        }

        var used = orders.SelectMany(order => order.Operations, (_, step) => step.Temperature).OfType<TemperatureRange>()
            .Append(new TemperatureRange(0)).ToList();
        var all = new TemperatureRange(used.Min(range => range.Lowest), used.Max(range => range.Highest));
        return [.. machines.Zip(rows, (machine, row) => machine with { Temperature = OfMachine(row, all) })];
    }

    private static TemperatureRange? OfMachine(Row row, TemperatureRange all)
    {
        var range = row.Temperatures(Range);
        var lowest = row.Temperature(Lowest) ?? (range?.Lowest < range?.Highest ? range?.Lowest : null);
        var highest = row.Temperature(Highest) ?? (range?.Lowest < range?.Highest ? range?.Highest : null);
        if ((lowest ?? highest) is { } end)
        {
            return Join(row, range, lowest ?? Math.Min(all.Lowest, end), highest ?? Math.Max(all.Highest, end));
        }

        if (range is { } only && only.Lowest == only.Highest)
        {
            row.WarnOnce(Range, "fixed", $"the machine is taken to run at exactly {only.Lowest.Text()}; if that is its limit or its state "
                + "at the start, call the column \"Max temperature\" or \"Initial temperature\"");
        }

        return range;
    }

    private static TemperatureRange Join(Row row, TemperatureRange? stated, decimal lowest, decimal highest)
    {
        if (stated is { } range && lowest <= highest)
        {
            var isNominal = range.Lowest == range.Highest && lowest <= range.Lowest && range.Highest <= highest;
            if (!isNominal && range != new TemperatureRange(lowest, highest))
            {
                row.Error(Range, $"{row.Text(Range).Quoted()} contradicts the range from {lowest.Text()} to {highest.Text()} beside it");
            }
        }

        return new TemperatureRange(lowest, highest);
    }
}
