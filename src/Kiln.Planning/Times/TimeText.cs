using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Kiln.Planning;

/// <summary>Reads times from text, the same in every locale. Each parser gives null for text that it does not understand.</summary>
internal static partial class TimeText
{
    public const string LengthForms = "a duration such as 90, \"1:30\" or \"1.5 h\"";
    public const string MomentForms = "a number, or a date such as \"2027-03-02\" or \"2027-03-02 14:30\"";
    public const string TimeOfDayForms = "a time of day such as \"06:00\" or \"24:00\"";
    public const string DayForms = "days of the week such as \"Mon-Fri\", \"Sat, Sun\" or \"daily\"";
    public const string UnitForms = "seconds, minutes, hours or days";

    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>"90", "1:30" (hours and minutes), "1:30:15", "1.5 h", "1 h 30 min". The decimal mark is a point.</summary>
    public static Length? ParseLength(string text)
    {
        text = text.Trim();
        if (ExactNumber.Parse(text) is { } bare)
        {
            return bare;
        }

        if (Colons().Match(text) is { Success: true } clock)
        {
            return Length.Of(TimeSpan.FromSeconds(SecondsOf(clock)) + FractionOf(clock));
        }

        var match = WithUnits().Match(text);
        Length[] parts = [.. match.Groups["count"].Captures.Zip(match.Groups["unit"].Captures, (count, unit) =>
            ExactNumber.Parse(count.Value) is { } value ? new Length(value, ParseUnit(unit.Value)) : default)];
        return parts.Length == 0 || parts.Any(part => part.Unit is null) ? null
            : parts is [var only] ? only
            : Length.OfSeconds(parts.Sum(part => part.Value * part.Unit!.Value.Seconds()));
    }

    /// <summary>A number, or a date with the year first, then perhaps a time of day, then perhaps an offset from UTC.</summary>
    /// <remarks>A fraction of a second is rounded to the nearest second, here and in the other parsers.</remarks>
    public static Moment? ParseMoment(string text)
    {
        text = text.Trim();
        if (ExactNumber.Parse(text) is { } bare)
        {
            return bare;
        }

        var match = Date().Match(text);
        var date = $"{match.Groups["year"]}-{match.Groups["month"]}-{match.Groups["day"]}";
        if (!DateTime.TryParseExact(date, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return null;
        }

        if (!match.Groups["time"].Success)
        {
            return Moment.OnDay(day);
        }

        var offset = TimeSpan.FromMinutes((60 * Whole(match, "hours")) + Whole(match, "minutes")) * (match.Groups["west"].Success ? -1 : 1);
        return ExactTimeOfDay(match.Groups["time"].Value) is { } time && time <= DateTime.MaxValue - day
            && offset.Duration().TotalHours <= 14
            ? Moment.At(day + time, match.Groups["offset"].Success ? offset : null)
            : null;
    }

    /// <summary>"6:00", "06:00:30", "24:00", "2:30 pm" or "6 am".</summary>
    public static TimeSpan? ParseTimeOfDay(string text) =>
        ExactTimeOfDay(text) is { } time ? TimeSpan.FromSeconds((long)Math.Round(time.TotalSeconds, MidpointRounding.AwayFromZero)) : null;

    public static TimeUnit? ParseUnit(string text) => text.Trim().ToUpperInvariant() switch
    {
        "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => TimeUnit.Seconds,
        "M" or "MIN" or "MINS" or "MINUTE" or "MINUTES" => TimeUnit.Minutes,
        "H" or "HR" or "HRS" or "HOUR" or "HOURS" => TimeUnit.Hours,
        "D" or "DAY" or "DAYS" => TimeUnit.Days,
        _ => null,
    };

    /// <summary>"Mon-Fri", "Sat, Sun", "Friday to Monday", "daily", "weekdays" or "weekend". The result starts with Monday.</summary>
    public static ImmutableArray<DayOfWeek>? ParseDays(string text)
    {
        var days = new HashSet<int>();
        var ranges = Dash().Replace(text.ToUpperInvariant().Replace("EVERY DAY", "DAILY", StringComparison.Ordinal), "-");
        foreach (var range in ranges.Split([',', ';', ' ', '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var spelt = range switch { "DAILY" or "ALL" => "MO-SU", "WEEKDAYS" => "MO-FR", "WEEKEND" or "WEEKENDS" => "SA-SU", _ => range };
            var ends = Array.ConvertAll(spelt.Split('-'), name => Array.FindIndex(
                Enum.GetNames<DayOfWeek>(), day => name.Length > 1 && day.StartsWith(name, StringComparison.OrdinalIgnoreCase)));
            if (ends.Length > 2 || ends.Contains(-1))
            {
                return null;
            }

            days.UnionWith(Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1).Select(day => day % 7));
        }

        return days.Count == 0 ? null : [.. days.OrderBy(day => (day + 6) % 7).Select(day => (DayOfWeek)day)];
    }

    /// <summary>Text that <see cref="ParseDays"/> reads back.</summary>
    public static string Format(ImmutableArray<DayOfWeek> days)
    {
        string[] names = [.. days.Select(day => day.ToString()[..3])];
        var isRange = days.Length > 2 && days.Zip(days.Skip(1)).All(pair => ((int)pair.First + 1) % 7 == (int)pair.Second);
        return isRange ? $"{names[0]}-{names[^1]}" : string.Join(", ", names);
    }

    /// <summary>Text that <see cref="ParseTimeOfDay"/> reads back.</summary>
    public static string Format(TimeSpan time) =>
        FormattableString.Invariant($"{(int)time.TotalHours:00}:{time.Minutes:00}{(time.Seconds == 0 ? "" : $":{time.Seconds:00}")}");

    private static TimeSpan? ExactTimeOfDay(string text)
    {
        var match = TimeOfDay().Match(text.Trim());
        var (hours, half) = (Whole(match, "hours"), match.Groups["half"].Value.ToUpperInvariant());
        var seconds = SecondsOf(match) + (half == "" ? 0 : 3600 * ((hours % 12) - hours + (half == "P" ? 12 : 0)));
        var time = TimeSpan.FromSeconds(seconds) + FractionOf(match);
        var isClear = half == "" ? match.Groups["minutes"].Success : hours is >= 1 and <= 12;
        return isClear && time <= TimeSpan.FromDays(1) ? time : null;
    }

    /// <summary>The part of a second, down to milliseconds. Further digits cannot change which second is nearest.</summary>
    private static TimeSpan FractionOf(Match match) =>
        TimeSpan.FromMilliseconds(long.Parse(match.Groups["fraction"].Value.PadRight(3, '0').AsSpan(0, 3), CultureInfo.InvariantCulture));

    private static int Whole(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static int SecondsOf(Match match) => (3600 * Whole(match, "hours")) + (60 * Whole(match, "minutes")) + Whole(match, "seconds");

    [GeneratedRegex(@"^(?<hours>[0-9]{1,5}):(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9])(\.(?<fraction>[0-9]+))?)?(\s*h)?$", Loosely)]
    private static partial Regex Colons();

    [GeneratedRegex(@"^((?<count>[0-9]{1,13}(\.[0-9]{1,28})?|\.[0-9]{1,28})\s*(?<unit>[a-z]+)\.?\s*){1,4}$", Loosely)]
    private static partial Regex WithUnits();

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,2})(:(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9])([.,](?<fraction>[0-9]+))?)?)?"
        + @"\s*((?<half>[ap])\.?m\.?)?$",
        Loosely)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(
        @"^(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})((T|\s+)(?<time>[0-9][0-9:.,]*(\s?[ap]\.?m\.?)?)"
        + @"\s?(?<offset>Z|(\+|(?<west>-))(?<hours>[0-9]{2})(:?(?<minutes>[0-5][0-9]))?)?)?$",
        Loosely)]
    private static partial Regex Date();

    [GeneratedRegex(@"\s?[-–]\s?|\sTO\s")]
    private static partial Regex Dash();
}
