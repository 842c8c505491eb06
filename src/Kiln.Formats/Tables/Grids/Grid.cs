namespace Kiln.Formats.Tables;

/// <summary>The cells of a CSV file or of one sheet of a workbook, before anything is known of their meaning.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Name">The sheet's name, or the CSV file's without its extension.</param>
/// <param name="Rows">The rows that are not blank.</param>
/// <param name="IsCsv">Whether it is a file of its own.</param>
internal sealed record Grid(string File, string Name, List<GridRow> Rows, bool IsCsv)
{
    public bool IsHidden { get; init; }

    /// <summary>A remark on the sheet, a row of it, or a cell.</summary>
    public InputError At(string message, int? row = null, int? column = null, string? heading = null, string? value = null)
    {
        var letters = column is { } index ? Cell.Letters(index) : null;
        string?[] place =
        [
            IsCsv ? null : $"sheet {Name}",
            row is null ? null : $"row {row}",
            letters is null ? null : string.IsNullOrEmpty(heading) ? $"column {letters}" : $"column {letters} ({heading})",
        ];
        return new(File, string.Join(", ", place.OfType<string>()), message) { Sheet = Name, Row = row, Column = letters, Value = value };
    }
}

/// <summary>A row, numbered as a spreadsheet shows it.</summary>
internal sealed record GridRow(int Number, Cell[] Cells, bool IsHidden = false)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;
}
