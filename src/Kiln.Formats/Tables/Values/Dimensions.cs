using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>
/// Decides what units such as "(kg)" beside sizes and capacities mean. If the file has only one, it is a label, and may be left out
/// anywhere. If it has several, each is a dimension, and every size's must be in a capacity, or it would limit nothing.
/// </summary>
internal sealed class Dimensions
{
    private readonly HashSet<string> all = [];
    private readonly HashSet<string> limited = [];
    private readonly bool isExact;

    public Dimensions(IEnumerable<Table> tables, Amount? capacity)
    {
        limited.UnionWith(capacity?.Dimensions.Select(dimension => Heading.Dimension(dimension.Key)) ?? []);
        foreach (var table in tables)
        {
            foreach (var field in table.Fields.Where(field => field.Column.Kind == ColumnKind.Size))
            {
                foreach (var cell in table.Rows.Select(row => row[field.Index]).Where(cell => !cell.IsEmpty))
                {
                    var parts = cell.Kind == CellKind.Text && !cell.Text.All(char.IsAsciiDigit) ? AmountText.Parts(cell.Text) : null;
                    foreach (var (name, _, exact) in parts ?? [("", "", false)])
                    {
                        (field.Column.Key == "capacity" ? limited : all).Add(name == "" ? Heading.Dimension(field.Heading.Unit) : name);
                        isExact |= exact;
                    }
                }
            }
        }

        all.UnionWith(limited);
        all.Remove("");
    }

    /// <summary>The dimension that a unit stands for; empty if it is a mere label.</summary>
    public string Of(string unit) => all.Count > 1 || isExact ? Heading.Dimension(unit) : "";

    /// <summary>Why a size in this unit would limit nothing; null if it does.</summary>
    public string? Fault(string dimension) => dimension == "" || limited.Count == 0 || limited.Contains(dimension)
        ? null
        : $"sizes are in {dimension.Quoted()}, but capacities are in "
            + $"{string.Join(" and ", limited.Select(name => name == "" ? "plain numbers" : name.Quoted()))}; "
            + "give a capacity in each unit, as in \"900 kg; 6 trays\", or rename the column so that it is ignored";
}
