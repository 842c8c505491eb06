using System.Globalization;
using System.Text.RegularExpressions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>
/// Dates as people type them: 2027-03-02, 2/3/2027, 02.03.27, 2 Mar 2027, "Tue, March 2, 2027", each perhaps with a time.
/// </summary>
internal static partial class DateText
{
    /// <summary>Null if it is no date in this order. The order does not matter where the year comes first or the month is a word.</summary>
    public static Moment? Parse(string text, DateOrder order)
    {
        if (Parts().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (first, second, third) = (match.Groups["first"].Value, match.Groups["second"].Value, match.Groups["third"].Value);
        var (year, month, day) = char.IsLetter(first[0]) ? (third, first, second)
            : first.Length == 4 || (order == DateOrder.YearFirst && third.Length <= 2) ? (first, second, third)
            : char.IsLetter(second[0]) || order == DateOrder.DayFirst ? (third, second, first)
            : order == DateOrder.MonthFirst ? (third, first, second)
            : ("", "", "");
        var time = Utc().Replace(match.Groups["time"].Value, "Z");
        return year.Length is 2 or 4 ? TimeText.ParseMoment($"{(year.Length == 2 ? "20" : "")}{year}-{Month(month)}-{day} {time}") : null;
    }

    public static bool LooksLikeDate(string text) => text.Length >= 6 && Parts().IsMatch(text);

    /// <summary>The one order in which the text is a date, as for 25/03/2027; null if both work or neither does.</summary>
    public static DateOrder? Clue(string text) => (Parse(text, DateOrder.DayFirst), Parse(text, DateOrder.MonthFirst)) switch
    {
        (not null, null) => DateOrder.DayFirst,
        (null, not null) => DateOrder.MonthFirst,
        _ => null,
    };

    /// <summary>Whether it is written as 03.04.2027, which no locale does with the month first.</summary>
    public static bool HasDots(string text) => Parts().Match(text).Groups["mark"].Value == ".";

    /// <summary>The number of a month that may be given by its name; 0 for a word that is none.</summary>
    private static string Month(string text)
    {
        var names = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        return char.IsAsciiDigit(text[0])
            ? text
            : $"{1 + Array.FindIndex(names, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase))}";
    }

    [GeneratedRegex(
        @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]?\s+)?(?<first>[0-9]{1,2}|[0-9]{4}|[a-z]{3,9})(st|nd|rd|th)?(?<mark>[-/. ])\s?"
        + @"(?<second>[0-9]{1,2}|[a-z]{3,9})(st|nd|rd|th)?[-/., ]\s?(?<third>[0-9]{4}|[0-9]{1,2})\.?((T|,?\s+(at )?)(?<time>[0-9].*))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();

    [GeneratedRegex(@" ?(UTC|GMT)$")]
    private static partial Regex Utc();
}
