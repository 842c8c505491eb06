using Kiln.Instances;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>
/// Decides what units such as "(kg)" beside sizes and capacities mean. Masses are converted to one unit. If the file then has only one,
/// it is a label, and may be left out anywhere. If it has several, each is a dimension, and every size's must be in a capacity, or it
/// would limit nothing.
/// </summary>
internal sealed class Dimensions
{
    private readonly HashSet<string> sizes = [];
    private readonly HashSet<string> capacities = [];
    private readonly HashSet<string> all;
    private readonly HashSet<string> limited;
    private readonly bool convertsMasses;
    private readonly bool hasMassColumn;

    public Dimensions(IReadOnlyList<Table> tables, Amount? capacity)
    {
        capacities.UnionWith(capacity?.Dimensions.Select(dimension => Units.Spelling(dimension.Key)) ?? []);
        foreach (var table in tables)
        {
            foreach (var field in table.Fields.Where(field => field.Column.Kind == ColumnKind.Size))
            {
                hasMassColumn |= field.Column.Key == "size" && Units.IsMass(UnitOf(field, Cell.Empty, ""));
                IsExact |= Study(table, field);
            }
        }

        var masses = capacities.Where(Units.IsMass).Concat(sizes.Where(Units.IsMass)).Where(unit => unit != Units.SomeMass).ToList();
        Mass = masses.FirstOrDefault();

        // Beside two units of mass, a number without one could be in either.
        convertsMasses = !IsExact && !capacities.Contains("") && !sizes.Contains("");
        var hasQuantities = tables.Any(table => table.Has("quantity"));
        IgnoresMasses = !IsExact && capacities.Count > 0 && capacities.All(unit =>
            unit != "" && !Units.IsMass(unit) && (sizes.Contains(unit) || (unit == Units.Pieces && hasQuantities)));
        limited = [.. capacities.Select(Common)];
        all = [.. limited, .. sizes.Where(unit => !Ignores(unit)).Select(Common)];
        all.Remove("");
    }

    /// <summary>Whether some cell names its dimensions as Kiln writes them, as in "kg=900".</summary>
    public bool IsExact { get; }

    /// <summary>The unit in which masses are counted; null if no size or capacity names one.</summary>
    public string? Mass { get; }

    /// <summary>Whether the file has masses that no capacity limits, and gives what the capacities do limit.</summary>
    public bool IgnoresMasses { get; }

    /// <summary>Whether no capacity says what it counts.</summary>
    public bool AreCapacitiesPlain => capacities.All(unit => unit == "");

    /// <summary>The one unit that all sizes and capacities have; empty if there are several, or none.</summary>
    public string Label => all.Count == 1 && !IsExact ? all.First() : "";

    /// <summary>The unit of a number: the one typed beside it, the one that its format shows, or its heading's.</summary>
    public static string UnitOf(Field field, Cell cell, string typed)
    {
        var unit = typed != "" ? typed : Units.Spelling(cell.UnitInFormat() ?? field.Heading.Unit);
        return unit == "" && Heading.NamesMass(field.Text) ? Units.SomeMass : unit;
    }

    public bool Ignores(string unit) => IgnoresMasses && Units.IsMass(unit);

    public bool Limits(string unit) => limited.Contains(unit);

    /// <summary>The dimension that a unit stands for; empty if it is a mere label.</summary>
    public string Of(string unit) => all.Count > 1 || IsExact ? Common(Units.Spelling(unit)) : "";

    /// <summary>A value in the unit of its dimension.</summary>
    public decimal Convert(decimal value, string unit) => Convert(value, unit, Common(Units.Spelling(unit)));

    /// <summary>Leaves the value as it is unless both units are masses of a known size.</summary>
    public static decimal Convert(decimal value, string from, string to) =>
        (Units.Kilograms(from), Units.Kilograms(to)) is ({ } one, { } other) && one != other && Math.Abs(value) <= Kiln.Limits.Magnitude
            ? Decimals.Trim(Math.Round(value * one / other, NumberText.ConvertedPlaces))
            : value;

    /// <summary>
    /// Whether every job on a machine with this capacity must state a mass. Dimensions as Kiln writes them follow the rule of problem
    /// files instead, where a size may leave one out.
    /// </summary>
    public bool Weighs(Amount capacity) => capacity.IsBare
        ? Units.IsMass(Label)
        : (!IsExact || hasMassColumn) && capacity.Dimensions.Any(dimension => Units.IsMass(dimension.Key));

    /// <summary>Why a size in this unit would limit nothing; null if it does.</summary>
    public string? Fault(string dimension) => dimension == "" || limited.Count == 0 || limited.Contains(dimension)
        ? null
        : $"sizes are in {dimension.Quoted()}, but capacities are in "
            + $"{string.Join(" and ", limited.Select(name => name == "" ? "plain numbers" : name.Quoted()))}; "
            + "give a capacity in each unit, as in \"900 kg; 6 trays\"";

    /// <summary>The unit that stands for this one throughout the file.</summary>
    private string Common(string unit)
    {
        if (Mass is null)
        {
            return unit;
        }

        var isConvertible = convertsMasses && Units.Kilograms(unit) is not null && Units.Kilograms(Mass) is not null;
        return isConvertible || unit == Units.SomeMass ? Mass : unit;
    }

    /// <summary>Collects a column's units, and says whether any is named exactly.</summary>
    private bool Study(Table table, Field field)
    {
        var isExact = false;
        foreach (var cell in table.Rows.Select(row => row[field.Index]).Where(cell => !cell.IsEmpty && !cell.IsShare(field)))
        {
            var parts = cell.Kind == CellKind.Text && !cell.Text.All(char.IsAsciiDigit) ? AmountText.Parts(cell.Text) : null;
            foreach (var (name, _, exact) in parts ?? [("", "", false)])
            {
                (field.Column.Key == "capacity" ? capacities : sizes).Add(UnitOf(field, cell, name));
                isExact |= exact;
            }
        }

        return isExact;
    }
}
