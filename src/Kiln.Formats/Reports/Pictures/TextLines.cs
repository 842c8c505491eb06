namespace Kiln.Formats.Reports.Pictures;

/// <summary>Breaks a sentence into lines, which SVG does not do itself.</summary>
internal static class TextLines
{
    public static IEnumerable<string> Of(string text, int lettersInLine)
    {
        while (text.Length > 0)
        {
            var space = text.Length <= lettersInLine ? text.Length : text.LastIndexOf(' ', lettersInLine);
            var cut = space > 0 ? space : lettersInLine;
            yield return text[..cut];
            text = text[cut..].TrimStart();
        }
    }
}
