using System.Globalization;

namespace Kiln.Validation;

/// <summary>Puts users' text into messages.</summary>
internal static class Quoting
{
    private const int MostLetters = 60;

    /// <summary>The text in quotation marks, cut short if it is long, and <see cref="Visible"/>.</summary>
    public static string Quoted(this string text) => $"\"{text.Shortened().Visible()}\"";

    public static string Shortened(this string text) =>
        text.Length <= MostLetters ? text : text[..(char.IsLowSurrogate(text[MostLetters]) ? MostLetters - 1 : MostLetters)] + "...";

    /// <summary>The text with invisible characters spelt out, so that it stays on one line and cannot steer a terminal.</summary>
    public static string Visible(this string text) =>
        string.Concat(text.Select(letter => IsInvisible(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()));

    private static bool IsInvisible(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format || (char.IsSeparator(letter) && letter != ' ');
}
