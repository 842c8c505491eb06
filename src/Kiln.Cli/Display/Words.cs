using System.Globalization;

namespace Kiln.Cli.Display;

/// <summary>Spells numbers and lists for a terminal, the same in every locale.</summary>
internal static class Words
{
    /// <summary>Stands for a figure that does not apply.</summary>
    public const string None = "-";

    public static string Number(double? value) => value?.ToString("0.##", CultureInfo.InvariantCulture) ?? None;

    public static string Percent(double? share) => share?.ToString("0%", CultureInfo.InvariantCulture) ?? None;

    /// <summary>Rounded up, so that it stays a true limit and an open gap never reads as 0. The cast drops binary noise first.</summary>
    public static string Gap(double gap) =>
        (gap < 1e9 ? (double)Math.Ceiling((decimal)gap * 10_000) / 10_000 : gap).ToString("0.##%", CultureInfo.InvariantCulture);

    public static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture) + " s";

    public static string Hundredths(TimeSpan time) => time.TotalSeconds.ToString("0.00", CultureInfo.InvariantCulture);

    public static string YesOrNo(bool value) => value ? "yes" : "no";

    /// <summary>For example "a, b or c".</summary>
    public static string Alternatives(string[] names) => names is [.. { Length: > 0 } most, var last]
        ? $"{string.Join(", ", most)} or {last}"
        : string.Concat(names);

    public static string Count(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
