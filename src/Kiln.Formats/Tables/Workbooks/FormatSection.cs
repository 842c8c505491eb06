using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>What a format makes of a stored number.</summary>
internal enum NumberMeaning
{
    Number,
    Date,
    DateAndTime,

    /// <summary>A clock's reading, as with <c>h:mm</c>.</summary>
    TimeOfDay,

    /// <summary>A length of time, as with <c>[h]:mm</c>.</summary>
    Elapsed,

    /// <summary>A length of time that borrows the day of the month for its days, as with <c>d" d "hh:mm</c>.</summary>
    DaysAndTime,

    /// <summary>A built-in format that is a date in some locales and a time in others.</summary>
    DateOrTime,
}

/// <summary>
/// One of the parts of a number format that semicolons separate. ExcelNumberFormat does not give out a format's text, and takes neither
/// eras nor Thai letters for dates.
/// </summary>
internal sealed partial class FormatSection
{
    /// <summary>The Thai letters for day, month, year, hour, minute and second, in the order of <see cref="LatinCodes"/>.</summary>
    private const string ThaiCodes = "วดปชนท";
    private const string LatinCodes = "dmyhms";

    private readonly Match? condition;

    private FormatSection(List<Match> tokens)
    {
        condition = tokens.Find(token => token.Groups["comparison"].Success);
        if (tokens.Exists(IsDigits))
        {
            Unit = UnitOf(tokens);
        }
        else
        {
            Meaning = MeaningOf(tokens);
        }
    }

    public NumberMeaning Meaning { get; }

    /// <summary>The unit of the stored number, by the text that is shown beside it; null if there is none.</summary>
    public string? Unit { get; }

    public bool HasCondition => condition is not null;

    /// <summary>The sections for numbers, of which there is at least one. A fourth is for text.</summary>
    public static FormatSection[] Split(string code)
    {
        List<List<Match>> sections = [[]];
        foreach (Match token in Tokens().Matches(code))
        {
            if (token.Value == ";")
            {
                sections.Add([]);
            }
            else
            {
                sections[^1].Add(token);
            }
        }

        return [.. sections.Take(3).Select(tokens => new FormatSection(tokens))];
    }

    /// <summary>Whether the value meets the section's condition, such as <c>[&gt;=1000]</c>; null if it has none.</summary>
    public bool? Admits(double value)
    {
        if (condition is null)
        {
            return null;
        }

        var limit = double.Parse(condition.Groups["limit"].Value, CultureInfo.InvariantCulture);
        var relation = value < limit ? '<' : value > limit ? '>' : '=';
        return condition.Groups["comparison"].Value.Contains(relation, StringComparison.Ordinal);
    }

    private static bool IsDigits(Match token) => token.Groups["digits"].Success;

    private static NumberMeaning MeaningOf(List<Match> tokens)
    {
        if (tokens.Exists(token => token.Groups["elapsed"].Success))
        {
            return NumberMeaning.Elapsed;
        }

        var codes = string.Concat(tokens.Select(token => token.Groups["bare"].Value.ToLowerInvariant()).SelectMany(text => text, Latin));
        var showsTime = codes.AsSpan().ContainsAny("hs") || tokens.Exists(token => token.Groups["noon"].Success);

        // E, g and r show a year of an era, and b one of the Buddhist calendar.
        var showsYear = codes.AsSpan().ContainsAny("yegrb");
        var showsWeekday = codes.Contains("ddd", StringComparison.Ordinal) || codes.Contains("aaa", StringComparison.Ordinal);
        var showsDay = codes.Contains('d', StringComparison.Ordinal);
        var showsMonth = Minutes().Replace(codes, "").Contains('m', StringComparison.Ordinal);
        if (showsYear || showsWeekday || showsMonth)
        {
            return showsTime ? NumberMeaning.DateAndTime : NumberMeaning.Date;
        }

        if (showsDay)
        {
            return showsTime ? NumberMeaning.DaysAndTime : NumberMeaning.Date;
        }

        return showsTime ? NumberMeaning.TimeOfDay : NumberMeaning.Number;

        static char Latin(string text, char letter) =>
            ThaiCodes.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? LatinCodes[index] : letter;
    }

    private static string? UnitOf(List<Match> tokens)
    {
        // The stored number is a hundredth of what a percentage shows, so the text beside that is not its unit.
        if (tokens.Exists(token => token.Groups["bare"].Value == "%"))
        {
            return "%";
        }

        var (first, last) = (tokens.FindIndex(IsDigits), tokens.FindLastIndex(IsDigits));
        var (before, between, after) = (TextOf(tokens[..first]), TextOf(tokens[first..last]), TextOf(tokens[(last + 1)..]));

        // In 0" h "00" min" neither word alone is the unit.
        var unit = between.Any(char.IsLetter) ? $"{between} {after}".Trim() : after == "" ? before : after;
        var thousands = tokens.Sum(token => token.Groups["thousands"].Length);
        return unit == "" ? null : ScaledUnits.Stored(unit, thousands);
    }

    /// <summary>What the tokens show, without the signs and brackets that accountants put around a number.</summary>
    private static string TextOf(List<Match> tokens)
    {
        var text = new StringBuilder();
        foreach (var token in tokens)
        {
            text.Append(token.Groups["text"].Value).Append(token.Groups["bare"].Value);
        }

        return Cell.Trimmed(text.ToString()).Trim(' ', '(', ')', '+', '-', '\u2212', '\u2013', ',', '\'').TrimStart('.', ' ');
    }

    /// <summary>An m is a minute only next to an hour or a second.</summary>
    [GeneratedRegex("h[^a-z]*m+|m+[^a-z]*s")]
    private static partial Regex Minutes();

    [GeneratedRegex(
        """
          "(?<text>[^"]*)"? | \\(?<text>.)
        | [_*].                                     # Space as wide as a letter, or a filling.
        | \[\$(?<text>[^\]-]*)[^\]]*\]              # A currency, a locale, or both.
        | \[(?<comparison>[<>=]{1,2})\s*(?<limit>-?[0-9]*\.?[0-9]+)\]
        | \[(?<elapsed>h+|m+|s+|ช+|น+|ท+)\]
        | \[[^\]]*\]                                # A colour, or a script for the digits.
        | (?<=[sท]\]?)[.,]0+                        # Fractions of a second.
        | (?<noon>AM/PM|A/P|上午/下午)
        | (?<digits>General|Standard|G/\p{L}+|(?<!\p{L})t(?=[0\#])|E[-+](?=[0\#])|[.,/]?[0\#?]+|(?<=\?)/[1-9][0-9]*)
          (?>(?<thousands>,+)(?![,0\#?]))?
        | @
        | (?<bare>.)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Tokens();
}
