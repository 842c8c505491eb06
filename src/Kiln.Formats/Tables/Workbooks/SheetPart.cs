using System.Globalization;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>A cell as the file stores it.</summary>
/// <param name="Row">Counted from 1.</param>
/// <param name="Column">Counted from 0.</param>
/// <param name="Type">The file's code for what the value is, such as <c>s</c> for the index of a shared string.</param>
/// <param name="Style">The index of its format.</param>
/// <param name="Contents">Its value and formula.</param>
/// <param name="IsHidden">Whether its row is.</param>
internal readonly record struct StoredCell(int Row, int Column, string? Type, int Style, CellContents Contents, bool IsHidden);

/// <summary>Streams the XML of one sheet.</summary>
internal sealed class SheetPart(XmlReader xml) : IDisposable
{
    public const int MostColumns = 16_384;
    public const int MostRows = 1_048_576;

    /// <summary>The first cell and the last row of each merged range. They follow the cells in the file.</summary>
    public List<((int Row, int Column) First, int LastRow)> Merges { get; } = [];

    public static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    public void Dispose() => xml.Dispose();

    /// <summary>The cells that hold anything, row by row.</summary>
    /// <exception cref="InvalidDataException">They are out of order, so that one could hide or replace another.</exception>
    public IEnumerable<StoredCell> Cells()
    {
        var (row, column, isHidden, previous) = (0, -1, false, (0, MostColumns));
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    row = xml["r"] is { } number ? Whole(number) : row + 1;
                    (column, isHidden) = (-1, xml["hidden"] is "1" or "true");
                    break;
                case "c":
                    (row, column) = xml["r"] is { } reference ? Position(reference) : (row, column + 1);
                    var cell = new StoredCell(row, column, xml["t"], Whole(xml["s"]), CellContents.Read(xml), isHidden);
                    if (cell.Contents != default)
                    {
                        previous = column < MostColumns && (row, column).CompareTo(previous) > 0
                            ? (row, column)
                            : throw new InvalidDataException();
                        yield return cell;
                    }

                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var first, var last]:
                    Merges.Add((Position(first), Position(last).Row));
                    break;
            }
        }
    }

    /// <summary>Reads a reference such as <c>AB12</c>.</summary>
    private static (int Row, int Column) Position(ReadOnlySpan<char> reference)
    {
        var (column, letters) = (0, 0);
        for (; letters < reference.Length && char.IsAsciiLetterUpper(reference[letters]); letters++)
        {
            column = (column * 26) + reference[letters] - 'A' + 1;
        }

        return column is > 0 and <= MostColumns
            ? (int.Parse(reference[letters..], CultureInfo.InvariantCulture), column - 1)
            : throw new InvalidDataException();
    }
}
