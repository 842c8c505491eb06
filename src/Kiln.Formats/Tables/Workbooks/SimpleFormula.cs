using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>
/// Tells which formulas ClosedXML may work out. Deep brackets, or a name that refers to itself, overflow its stack, which ends the
/// process. Arithmetic on whole columns fills the memory. And IFERROR would turn a function that it lacks into a wrong value.
/// </summary>
internal static partial class SimpleFormula
{
    private const int MostLetters = 500;

    public static readonly string[] Functions =
    [
        "ABS", "AND", "AVERAGE", "CEILING", "CONCATENATE", "COUNT", "COUNTA", "COUNTIF", "FLOOR", "HLOOKUP", "IF", "IFERROR", "INDEX",
        "INT", "ISBLANK", "LEFT", "LEN", "LOWER", "MATCH", "MAX", "MID", "MIN", "MOD", "NOT", "OR", "RIGHT", "ROUND", "ROUNDDOWN",
        "ROUNDUP", "ROW", "SUBTOTAL", "SUM", "SUMIF", "TIME", "TRIM", "UPPER", "VLOOKUP",
    ];

    /// <summary>The library counts their days from 1900.</summary>
    public static readonly string[] DateFunctions = ["DATE", "DAY", "MONTH", "TODAY", "WEEKDAY", "YEAR"];

    /// <summary>Whether it is short, and has only values, operators, cells, common functions, and ranges as their arguments.</summary>
    public static bool Is(string formula, bool countsFrom1904) => formula.Length <= MostLetters
        && Tokens().Match(formula) is { Success: true } match
        && match.Groups["function"].Captures.Select(function => function.Value.ToUpperInvariant())
            .All(function => Functions.Contains(function) || (!countsFrom1904 && DateFunctions.Contains(function)));

    [GeneratedRegex(
        """
        ^(?>
            "[^"]*"
          | (?<function>[A-Z]+)\(
          | (?<=(\w\(|,)\s*) ('[^']+'!|[\w.]+!)? \$?[A-Z]{1,3}(\$?[0-9]+)? : \$?[A-Z]{1,3}(\$?[0-9]+)? (?=\s*[,)])
          | ('[^']+'!|[\w.]+!)? \$?[A-Z]{1,3}\$?[0-9]+ (?![\w.(])
          | (TRUE|FALSE|[0-9.]+(E[-+]?[0-9]+)?) (?![\w(])
          | [-+*/^&%<>=(),\s]
        )+$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Tokens();
}
