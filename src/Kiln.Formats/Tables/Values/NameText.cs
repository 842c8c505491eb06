using System.Collections.Immutable;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>
/// Names in cells. One that a cell would spoil, by trimming it or by parting it as a list, is written as a JSON string. Any other text
/// stays as typed, quotation marks and all.
/// </summary>
internal static partial class NameText
{
    public static string Write(string name) => NeedsQuotes(name) ? Quote(name) : name;

    public static string Read(string text) => Unquote(text) is { } name && NeedsQuotes(name) ? name : text;

    public static string WriteItem(string name) => NeedsQuotes(name) || name.AsSpan().ContainsAny(",;=\"") ? Quote(name) : name;

    public static string ReadItem(string text) => Unquote(text.Trim()) ?? text.Trim();

    /// <summary>The names between commas, semicolons or line breaks.</summary>
    public static IEnumerable<string> ReadList(string text) =>
        Items().Matches(text).Select(item => ReadItem(item.Value)).Where(name => name != "");

    /// <summary>A list that would read like one of the known names is told from it by quotation marks. Null for an empty list.</summary>
    public static string? WriteList(ImmutableArray<string> names, HashSet<string> known)
    {
        if (names.Length < 2)
        {
            return names.IsEmpty ? null : Write(names[0]);
        }

        var list = string.Join(", ", names.Select(WriteItem));
        return known.Contains(list) ? string.Join(", ", names.Select(Quote)) : list;
    }

    public static string Quote(string name) =>
        $"\"{JsonEncodedText.Encode(name, System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static bool NeedsQuotes(string name) =>
        Cell.Trimmed(name) != name || Cell.IsErrorText(name)
            || name.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' or >= '\uFFFE') || Read(name) != name;

    private static string? Unquote(string text)
    {
        try
        {
            using var json = text is ['"', .., '"'] ? JsonDocument.Parse(text) : null;
            return json?.RootElement.GetString();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex("""\s*"(\\.|[^"\\])*"\s*(?=[,;]|$)|[^,;\n]+""")]
    private static partial Regex Items();
}
