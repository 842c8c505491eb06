using System.Globalization;
using System.Text;

namespace Kiln.Cli.Display;

/// <summary>Spells numbers and users' text for a terminal, the same in every locale.</summary>
internal static class Words
{
    /// <summary>Stands for a figure that does not apply.</summary>
    public const string None = "-";

    /// <summary>Spells out the characters that could move the cursor, break the line or reorder it.</summary>
    public static string Safe(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069'))
            {
                safe.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                safe.Append(letter);
            }
        }

        return safe.ToString();
    }

    public static string Number(double? value) => value?.ToString("0.##", CultureInfo.InvariantCulture) ?? None;

    public static string Percent(double? share) => share?.ToString("0%", CultureInfo.InvariantCulture) ?? None;

    /// <summary>Rounded up, so that it stays a true limit and an open gap never reads as 0. The cast drops binary noise first.</summary>
    public static string Gap(double gap) =>
        (gap < 1e9 ? (double)Math.Ceiling((decimal)gap * 10_000) / 10_000 : gap).ToString("0.##%", CultureInfo.InvariantCulture);

    public static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture) + " s";

    public static string Count(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
