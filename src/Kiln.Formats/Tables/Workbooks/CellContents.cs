using System.Text;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>What stands inside a cell or a shared string.</summary>
/// <param name="Value">Null if none is stored.</param>
/// <param name="Formula">Null if there is none; empty if the cell shares that of another.</param>
/// <param name="SharedFormula">What the cells that share a formula call it.</param>
internal readonly record struct CellContents(string? Value, string? Formula, string? SharedFormula)
{
    /// <summary>Reads to the end of the current element. Its text may come in runs, with phonetic hints between.</summary>
    public static CellContents Read(XmlReader xml)
    {
        var (depth, element, isHint) = (xml.Depth, "", false);
        var (value, formula, shared) = ((string?)null, (string?)null, (string?)null);
        StringBuilder? runs = null;
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : "";
                isHint = (xml.Depth > depth + 1 && isHint) || element == "rPh";
                value ??= element is "v" or "t" ? "" : null;
                (formula, shared) = element == "f" ? ("", xml["si"]) : (formula, shared);
                element = xml.IsEmptyElement ? "" : element;
            }
            else if (element == "f")
            {
                formula = xml.Value;
            }
            else if (element is "v" or "t" && !isHint)
            {
                (value, runs) = value == "" ? (xml.Value, null) : (value, (runs ?? new StringBuilder(value)).Append(xml.Value));
            }
        }

        return new(Unescaped(runs?.ToString() ?? value), formula, shared);
    }

    /// <summary>An escape such as <c>_xD800_</c> can spell half a letter, which no file could hold, so that becomes U+FFFD.</summary>
    private static string? Unescaped(string? text) => text is not null && text.Contains("_x", StringComparison.Ordinal)
        ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(XmlConvert.DecodeName(text)))
        : text;
}
