using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>The dates, times and lengths that a Strict workbook spells out, in place of counting days.</summary>
internal static partial class IsoTimes
{
    /// <summary>A <see cref="DateTime"/>, a <see cref="TimeSpan"/>, or an error <see cref="Cell"/>.</summary>
    public static object Parse(string text)
    {
        text = text.Trim();
        if (Duration().IsMatch(text))
        {
            return XmlConvert.ToTimeSpan(text);
        }

        var match = DateAndTime().Match(text);
        if (!match.Success)
        {
            return new Cell(text, CellKind.Error);
        }

        // Excel writes out its binary fraction of a day, so that 11:00 comes as 10:59:59.9999999999984025.
        var time = TimeSpan.FromSeconds(Math.Round((Part("hours") * 3600) + (Part("minutes") * 60) + Part("seconds")));
        if (!match.Groups["date"].Success)
        {
            return time;
        }

        if (!DateTime.TryParseExact(match.Groups["date"].Value, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date))
        {
            return new Cell(text, CellKind.Error);
        }

        return time > DateTime.MaxValue - date ? DateTime.MaxValue : date + time;

        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Years and months have no fixed length, so there may be none.</summary>
    [GeneratedRegex(@"^-?P(0+Y)?(0+M)?([0-9]+D)?(T[0-9HMS.]+)?$")]
    private static partial Regex Duration();

    /// <summary>A spreadsheet shows the clock's reading, whatever offset follows it.</summary>
    [GeneratedRegex(
        """
        ^(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})?
        ([T\ ]? (?<hours>[0-9]{1,6}) : (?<minutes>[0-5][0-9]) (:(?<seconds>[0-6][0-9](\.[0-9]+)?))?)?
        (?<=[0-9]) (Z|[-+][0-9]{2}(:?[0-9]{2})?)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DateAndTime();
}
