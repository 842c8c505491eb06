using System.Text;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>What stands inside a cell or a shared string.</summary>
/// <param name="Value">The stored value; null if there is none.</param>
/// <param name="Text">The text of a shared or inline string; null if there is none. Some programs store a value beside it.</param>
/// <param name="Formula">Null if there is none; empty if the cell shares that of another.</param>
/// <param name="SharedFormula">What the cells that share a formula call it.</param>
/// <param name="IsArrayFormula">Whether the formula may fill other cells too.</param>
internal readonly record struct CellContents(string? Value, string? Text, string? Formula, string? SharedFormula, bool IsArrayFormula)
{
    /// <summary>Reads to the end of the current element. Its text may come in runs, with phonetic hints between.</summary>
    public static CellContents Read(XmlReader xml)
    {
        var contents = default(CellContents);
        if (xml.IsEmptyElement)
        {
            return contents;
        }

        var depth = xml.Depth;
        var text = default(Pieces);
        while (xml.Read() && xml.Depth > depth)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "v":
                    contents = contents with { Value = Unescaped(TextInside(xml)) };
                    break;
                case "t":
                    text.Add(TextInside(xml));
                    break;
                case "f":
                    contents = contents with { SharedFormula = xml["si"], IsArrayFormula = xml["t"] is "array" or "dataTable" };
                    contents = contents with { Formula = TextInside(xml) };
                    break;
                case "rPh" or "extLst":
                    _ = TextInside(xml);
                    break;
            }
        }

        return contents with { Text = Unescaped(text.Joined) };
    }

    /// <summary>Reads to the end of the current element.</summary>
    private static string TextInside(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var depth = xml.Depth;
        var text = default(Pieces);
        while (xml.Read() && xml.Depth > depth)
        {
            text.Add(xml.Value);
        }

        return text.Joined ?? "";
    }

    /// <summary>An escape such as <c>_xD800_</c> can spell half a letter, which no file could hold, so that becomes U+FFFD.</summary>
    private static string? Unescaped(string? text) => text is not null && text.Contains("_x", StringComparison.Ordinal)
        ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(XmlConvert.DecodeName(text)))
        : text;

    /// <summary>Joins text, and allocates nothing for the usual single piece.</summary>
    private struct Pieces
    {
        private string? first;
        private StringBuilder? all;

        public readonly string? Joined => all?.ToString() ?? first;

        public void Add(string piece)
        {
            if (first is null)
            {
                first = piece;
            }
            else
            {
                (all ??= new StringBuilder(first)).Append(piece);
            }
        }
    }
}
