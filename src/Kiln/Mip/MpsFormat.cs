using static Kiln.Mip.ModelText;

namespace Kiln.Mip;

/// <summary>Writes a model in free MPS format.</summary>
internal static class MpsFormat
{
    public static IEnumerable<string> Lines(ModelText model) =>
    [
        .. model.Remarks.Select(remark => $"* {remark}"),
        "NAME kiln",
        "ROWS",
        $" N {model.Objective.Name}",
        .. model.Rows.Select(row => $" {Letter(row.Sense)} {row.Name}"),
        "COLUMNS",
        .. Columns(model),
        "RHS",
        .. model.Rows.Where(row => row.Limit != 0).Select(row => $"    RHS {row.Name} {Number(row.Limit)}"),
        "BOUNDS",
        .. model.Variables.SelectMany(Bounds),
        "ENDATA",
    ];

    private static IEnumerable<string> Columns(ModelText model)
    {
        var entries = model.Rows.Prepend(model.Objective)
            .SelectMany(row => row.Variables.Zip(row.Coefficients, (variable, value) => (Variable: variable, Row: row.Name, Value: value)))
            .ToLookup(entry => entry.Variable, entry => (entry.Row, entry.Value));

        // A variable exists only if some line here names it.
        IEnumerable<string> Of(bool integers) =>
            from variable in model.Variables
            where variable.IsInteger == integers
            from entry in entries[variable.Index].DefaultIfEmpty((Row: model.Objective.Name, Value: 0))
            select $"    {variable.Name} {entry.Row} {Number(entry.Value)}";

        return ["    MARKER 'MARKER' 'INTORG'", .. Of(integers: true), "    MARKER 'MARKER' 'INTEND'", .. Of(integers: false)];
    }

    /// <summary>Both limits are always written, since readers differ in what they assume of a whole number.</summary>
    private static string[] Bounds(Variable variable) =>
    [
        double.IsFinite(variable.Lower) ? $" LO BOUND {variable.Name} {Number(variable.Lower)}" : $" MI BOUND {variable.Name}",
        double.IsFinite(variable.Upper) ? $" UP BOUND {variable.Name} {Number(variable.Upper)}" : $" PL BOUND {variable.Name}",
    ];

    private static char Letter(Sense sense) => sense switch
    {
        Sense.AtMost => 'L',
        Sense.AtLeast => 'G',
        _ => 'E',
    };
}
