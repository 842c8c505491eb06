using ClosedXML.Excel;

namespace Kiln.Formats.Reports.Workbooks;

/// <summary>A sheet with a title and a table, set up to print a page wide with both repeated on every page.</summary>
internal sealed class ReportSheet
{
    private const int HeadingRow = 3, MostLetters = 32_000, LineHeight = 15, MostHeight = 409;

    private static readonly XLColor Ink = XLColor.FromHtml("#1f2933"), Alarm = XLColor.FromHtml("#c62828");

    private readonly IXLWorksheet sheet;
    private readonly LoadedProblem loaded;
    private readonly Column[] columns;
    private int row = HeadingRow;

    public ReportSheet(IXLWorksheet sheet, LoadedProblem loaded, string title, string subtitle, Column[] columns)
    {
        (this.sheet, this.loaded, this.columns) = (sheet, loaded, columns);
        sheet.ShowGridLines = false;
        foreach (var (index, column) in columns.Index())
        {
            var cells = sheet.Column(index + 1);
            cells.Width = column.Width;
            cells.Style.NumberFormat.Format = FormatOf(column.Kind);
            cells.Style.Alignment.SetVertical(XLAlignmentVerticalValues.Top).Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left);
            cells.Style.Alignment.WrapText = column.Kind == CellKind.Text;
            sheet.Cell(HeadingRow, index + 1).Value = Text(column.Heading);
        }

        sheet.Cell(1, 1).SetValue(Text(title)).Style.Font.SetBold().Font.SetFontSize(16).Alignment.SetWrapText(false);
        sheet.Cell(2, 1).SetValue(Text(subtitle)).Style.Alignment.SetWrapText(false);
        Cells(HeadingRow).Style.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(Ink);
        (sheet.Row(1).Height, sheet.Row(2).Height) = (24, 22);
        sheet.SheetView.FreezeRows(HeadingRow);

        var page = sheet.PageSetup;
        page.PageOrientation = XLPageOrientation.Landscape;
        page.FitToPages(1, 0);
        page.SetRowsToRepeatAtTop(1, HeadingRow);
        page.Margins.SetLeft(0.5).SetRight(0.5).SetBottom(0.75).SetFooter(0.35);
        page.PaperSize = XLPaperSize.A4Paper;
        page.Footer.Center.AddText("Page &P of &N", XLHFOccurrence.AllPages);
    }

    /// <summary>Adds a row: text, or numbers that the column's kind gives a meaning. Null is an empty cell.</summary>
    /// <exception cref="IOException">The sheet is full.</exception>
    public void Add(IEnumerable<object?> values, bool ruled = true)
    {
        if (++row > XLHelper.MaxRowNumber)
        {
            throw new IOException("the plan has more rows than fit on a sheet; write it as .csv");
        }

        var lines = 1.0;
        foreach (var (index, value) in values.Index().Where(entry => entry.Item is not null))
        {
            Fill(sheet.Cell(row, index + 1), value!, columns[index].Kind);
            lines = Math.Max(lines, (value as string)?.Split('\n').Sum(line => Math.Ceiling(line.Length / columns[index].Width)) ?? 1);
        }

        // Not every program makes room for wrapped text by itself.
        if (lines > 1)
        {
            sheet.Row(row).Height = Math.Min(MostHeight, lines * LineHeight);
        }

        if (ruled)
        {
            Cells(row).Style.Border.SetTopBorder(XLBorderStyleValues.Thin).Border.SetTopBorderColor(XLColor.Gray);
        }
    }

    /// <summary>Marks a cell of the last row as bad news.</summary>
    public void Alert(string heading) =>
        sheet.Cell(row, 1 + Array.FindLastIndex(columns, column => column.Heading == heading))
            .Style.Font.SetBold().Font.SetFontColor(Alarm);

    public void AllowFiltering() => sheet.Range(HeadingRow, 1, row, columns.Length).SetAutoFilter();

    /// <summary>ClosedXML turns a leading apostrophe into Excel's mark that a cell is text, and stays so when someone edits it.</summary>
    private static string Text(string text)
    {
        var cut = text.Length <= MostLetters ? text : text[..(char.IsLowSurrogate(text[MostLetters]) ? MostLetters - 1 : MostLetters)];
        return cut.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || cut.StartsWith('\'') ? $"'{cut}" : cut;
    }

    private IXLRange Cells(int number) => sheet.Range(number, 1, number, columns.Length);

    private string FormatOf(CellKind kind) => kind switch
    {
        CellKind.Time or CellKind.Due when loaded.Clock is not null => "ddd d mmm hh:mm",
        CellKind.Length when loaded.Unit is { } unit => unit == TimeUnit.Seconds ? "[h]:mm:ss" : "[h]:mm",
        CellKind.TypedTime => "yyyy-mm-dd hh:mm",
        CellKind.Share => "0%",
        _ => "",
    };

    /// <summary>Excel has no 24:00, so the end of a due day is its last second, and is shown as in the other reports.</summary>
    private void Fill(IXLCell cell, object value, CellKind kind)
    {
        if (kind == CellKind.Due && loaded.DayEndingAt((decimal)value) is { Year: > 1900 } day)
        {
            cell.SetValue(day.AddDays(1).AddSeconds(-1)).Style.NumberFormat.Format = "ddd d mmm \"24:00\"";
        }
        else
        {
            cell.Value = ValueOf(value, kind);
        }
    }

    /// <summary>Excel counts days, and has no dates before 1900.</summary>
    private XLCellValue ValueOf(object value, CellKind kind) => (value, kind) switch
    {
        (decimal time, CellKind.Time or CellKind.Due) when loaded.Clock is { } clock =>
            clock.ToDate(time) is { Year: > 1900 } date ? date.DateTime : clock.Format(time),
        (decimal length, CellKind.Length) when loaded.Unit is { } unit => (double)length * unit.Seconds() / TimeUnit.Days.Seconds(),
        (decimal number, _) => number,
        (double number, _) => number,
        (int number, _) => number,
        _ => Text(value.ToString() ?? ""),
    };

    internal sealed record Column(string Heading, double Width, CellKind Kind = CellKind.Text);
}

internal enum CellKind
{
    Text,
    Number,
    Share,
    Time,

    /// <summary>A time for the user to type. It shows its year, so that it is still whole when the sheet is saved as CSV.</summary>
    TypedTime,
    Due,
    Length,
}
