using System.Globalization;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>What COUNTIF and SUMIF look for: a number or a pattern, perhaps after a comparison, as in <c>"&gt;=5"</c>.</summary>
internal sealed partial class Criterion
{
    private readonly string comparison = "=";
    private readonly double? number;
    private readonly Wildcards? pattern;

    public Criterion(object? value)
    {
        if (value is double given)
        {
            number = given;
            return;
        }

        var parts = Parts().Match(value is string { Length: > 0 } text ? text : throw new UnknownValueException());
        var operand = parts.Groups["operand"].Value;
        comparison = parts.Groups["comparison"].Success ? parts.Groups["comparison"].Value : "=";
        if (parts.Groups["number"].Success)
        {
            number = double.Parse(operand, CultureInfo.InvariantCulture);
        }
        else if (comparison is not ("=" or "<>") || MayBeAValue().IsMatch(operand))
        {
            throw new UnknownValueException();
        }
        else if (operand != "")
        {
            pattern = new Wildcards(operand);
        }
    }

    /// <summary>"=" alone asks for empty cells, and "&lt;&gt;" alone for all others.</summary>
    public bool MatchesEmpty => comparison == (number is null && pattern is null ? "=" : "<>");

    public bool Matches(object value) => value switch
    {
        double when number is not null => FormulaOperators.Holds(comparison, value, number),
        string text when pattern is not null && text != "" => pattern.Matches(text) == (comparison == "="),

        // Programs differ on whether the text "12" is the number 12, on whether "1*" finds that number, and on empty text.
        "" when number is null && pattern?.Matches("") != false => throw new UnknownValueException(),
        string text when number is not null && MayBeAValue().IsMatch(text) => throw new UnknownValueException(),
        double other when pattern?.MayFindNumber(other) == true => throw new UnknownValueException(),
        double or string => comparison == "<>",
        _ => throw new UnknownValueException(),
    };

    [GeneratedRegex(
        @"^(?<comparison><>|<=|>=|[<>=])?(?<operand>(?<number>-?[0-9]+(\.[0-9]+)?)|.*)\z",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Parts();

    /// <summary>Text that some locale may take for a number, a date, a time, a truth value or an error.</summary>
    [GeneratedRegex(
        @"^(TRUE|FALSE|#.*|(?!E)(?=.*\d)(?>[\d\s\p{Sc}.,:/%()+E-]|[AP]M|(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*)+)$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MayBeAValue();
}
