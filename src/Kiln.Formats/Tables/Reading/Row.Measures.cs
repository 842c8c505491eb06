using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Temperatures, rates of heating, power and prices.</summary>
internal sealed partial class Row
{
    private const int CentsInUnit = 100;

    /// <summary>One temperature or a range.</summary>
    public TemperatureRange? Temperatures(string key)
    {
        if (Filled(key) is not { } field || TemperatureText.IsNone(cells[field.Index].Text))
        {
            return null;
        }

        var cell = cells[field.Index];
        if (Plain(field, cell.Text) is not { } plain)
        {
            return null;
        }

        CheckScale(field, cell.UnitInFormat() ?? plain);
        return TemperatureText.ParseRange(plain) ?? Expected<TemperatureRange?>(field, TemperatureText.RangeForms);
    }

    public decimal? Temperature(string key) => Temperatures(key) switch
    {
        null => null,
        { } range when range.Lowest == range.Highest => range.Lowest,
        _ => Expected<decimal?>(table[key][0], "one temperature"),
    };

    /// <summary>A plain number counts degrees per hour, unless its heading or format names another rate.</summary>
    public Ramp? Ramp(string key)
    {
        if (Filled(key) is not { } field || Plain(field, cells[field.Index].Text) is not { } plain || TemperatureText.IsNone(plain))
        {
            return null;
        }

        var unit = cells[field.Index].UnitInFormat() ?? (field.Heading.Unit is "" ? "°/h" : field.Heading.Unit);
        var text = ExactNumber.Parse(plain) is { } number ? $"{WithoutNoise(number).Text()} {unit}" : plain;
        CheckScale(field, text.Replace('K', 'C'));

        // A time alone, as in "40 min", is more likely that of the whole change than of one degree.
        var ramp = TimeText.ParseLength(text) is null ? TemperatureText.ParseRamp(text) : null;
        return ramp ?? Expected<Ramp?>(field, "degrees per hour such as 120, or a time such as \"30 s per degree\"");
    }

    /// <summary>In kW.</summary>
    public decimal? Power(string key)
    {
        if (Measure(key) is not var (value, unit))
        {
            return null;
        }

        return Measures.Kilowatts(unit) is { } factor ? Scaled(value, factor) : Expected<decimal?>(table[key][0], "a power in kW");
    }

    /// <summary>The cell Amount of a row about a shared resource, all of whose amounts must be in one unit.</summary>
    public decimal? AmountOf(string resource)
    {
        if (Measure("amount") is not var (value, unit))
        {
            return null;
        }

        var units = context.Notation.ResourceUnits;
        if (unit != "" && !units.TryAdd(resource, unit) && units[resource].TrimEnd('s') != unit.TrimEnd('s'))
        {
            Error("amount", $"this is in {unit.Quoted()}, but {resource.Quoted()} is counted in {units[resource].Quoted()}; use one unit");
        }

        return value;
    }

    /// <summary>A sum of money in the whole currency.</summary>
    public decimal? Money(string key)
    {
        if (Filled(key) is not { } field)
        {
            return null;
        }

        var cell = cells[field.Index];
        var amount = Decimal(field, cell.Kind == CellKind.Text ? Measures.WithoutMoney(cell.Text) : cell.Text);
        var isInCents = Measures.IsInCents($"{cell.Text} {cell.ShownUnit} {field.Text} {field.Heading.Unit}");
        return amount is { } value && isInCents ? Scaled(value, 1m / CentsInUnit) : amount;
    }

    /// <summary>A price of energy in the whole currency for each kWh.</summary>
    public decimal? Price(string key) => Money(key) is { } price ? Scaled(price, 1 / (PricedEnergy(key) ?? 1)) : null;

    /// <summary>The kWh that a price is for, or null if neither its cell nor its heading says.</summary>
    public decimal? PricedEnergy(string key) => table[key] is [var field, ..]
        ? Measures.KilowattHours($"{cells[field.Index].Text} {cells[field.Index].ShownUnit} {field.Heading.Unit} {field.Text}")
        : null;

    private static decimal WithoutNoise(decimal number) => NumberText.WithoutNoise(number, MidpointRounding.AwayFromZero);

    /// <summary>A number beyond the limits is left for the model to refuse.</summary>
    private static decimal Scaled(decimal value, decimal factor) => factor == 1 || Math.Abs(value) > Limits.Magnitude
        ? value
        : Decimals.Trim(Math.Round(value * factor, Limits.DecimalPlaces));

    /// <summary>Degrees are compared as plain numbers, so a file must keep to one scale.</summary>
    private void CheckScale(Field field, string text)
    {
        var inHeading = field.Column.Kind == ColumnKind.Ramp ? field.Heading.Unit.Replace('K', 'C') : field.Heading.Unit;
        if ((TemperatureText.ScaleIn(text) ?? TemperatureText.ScaleIn(inHeading)) is not { } scale)
        {
            return;
        }

        var first = context.Notation.TemperatureScale ??= scale;
        if (scale != first)
        {
            Ask(field, "scale", $"this is in {scale.Quoted()}, but other temperatures are in {first.Quoted()}; give all on one scale");
        }
    }
}
