using static Kiln.Mip.ModelText;

namespace Kiln.Mip;

/// <summary>Writes a model in CPLEX's LP format.</summary>
internal static class LpFormat
{
    /// <summary>Some readers limit a line to 560 characters.</summary>
    private const int TermsPerLine = 5;

    public static IEnumerable<string> Lines(ModelText model) =>
    [
        .. model.Remarks.Select(remark => $"\\ {remark}"),
        "Minimize",
        Expression(model, model.Objective),
        "Subject To",
        .. model.Rows.Select(row => $"{Expression(model, row)} {Sign(row.Sense)} {Number(row.Limit)}"),
        "Bounds",
        .. model.Variables.Select(variable => $" {Limit(variable.Lower)} <= {variable.Name} <= {Limit(variable.Upper)}"),
        "Generals",
        .. model.Variables.Where(variable => variable.IsInteger).Select(variable => $" {variable.Name}"),
        "End",
    ];

    private static string Expression(ModelText model, Row row)
    {
        var terms = row.Variables.Zip(
            row.Coefficients, (index, value) => $"{(value < 0 ? '-' : '+')} {Number(Math.Abs(value))} {model.Variables[index].Name}");
        var lines = terms.DefaultIfEmpty($"0 {model.Variables[0].Name}").Chunk(TermsPerLine).Select(chunk => string.Join(' ', chunk));
        return $" {row.Name}: {string.Join("\n   ", lines)}";
    }

    private static string Sign(Sense sense) => sense switch
    {
        Sense.AtMost => "<=",
        Sense.AtLeast => ">=",
        _ => "=",
    };

    private static string Limit(double value) => double.IsFinite(value) ? Number(value) : value < 0 ? "-inf" : "+inf";
}
