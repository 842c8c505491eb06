using ClosedXML.Excel;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>
/// Writes a shop as a workbook to go on working in: every sheet and column is there, with its explanation and its drop-down.
/// </summary>
internal static class ShopWorkbook
{
    private const int HeadingRow = 3;
    private const int MostRows = 1_048_576;
    private const int MostLetters = 32_767;

    /// <summary>Leaves the stream open.</summary>
    /// <exception cref="IOException">It does not fit a workbook.</exception>
    public static void Write(Shop shop, Stream stream)
    {
        using var workbook = new XLWorkbook();
        foreach (var data in new ShopSheets(shop).All())
        {
            var sheet = workbook.AddWorksheet(data.Layout.Title);
            sheet.Cell(1, 1).SetValue($"{data.Layout.Title}: {char.ToLowerInvariant(data.Layout.Help[0])}{data.Layout.Help[1..]}")
                .Style.Font.SetBold();
            if (data.Layout == Layouts.Settings)
            {
                WriteSettings(sheet, data);
            }
            else
            {
                WriteTable(sheet, data.Rows.Count <= MostRows - HeadingRow ? data : throw TooLarge("rows"));
            }
        }

        // The library needs to seek, which a pipe cannot.
        using var whole = new MemoryStream();
        workbook.SaveAs(whole);
        whole.WriteTo(stream);
    }

    private static IOException TooLarge(string what) =>
        new($"the problem has more {what} than a workbook holds; write a folder of CSV files");

    private static void WriteTable(IXLWorksheet sheet, SheetData data)
    {
        if (data.AllColumns.Count() > XLHelper.MaxColumnNumber)
        {
            throw TooLarge("columns");
        }

        foreach (var (index, column) in data.AllColumns.Index())
        {
            // Text, so that an id such as 007 or 3-4 stays as it is typed.
            sheet.Column(index + 1).Style.NumberFormat.NumberFormatId = column.Kind is ColumnKind.Name or ColumnKind.Machines ? 49 : 0;
            sheet.Column(index + 1).Width = 21;
            Explain(sheet.Cell(HeadingRow - 1, index + 1), column);
            Head(sheet.Cell(HeadingRow, index + 1), column.Title);
            Offer(sheet.Range(HeadingRow + 1, index + 1, MostRows, index + 1), column, data.Layout);
            foreach (var (number, row) in data.Rows.Index())
            {
                if (row.GetValueOrDefault(column.Key) is { } value)
                {
                    Put(sheet.Cell(HeadingRow + 1 + number, index + 1), value);
                }
            }
        }

        sheet.Row(HeadingRow - 1).Height = 66;
        sheet.SheetView.Freeze(HeadingRow, 1);
    }

    private static void WriteSettings(IXLWorksheet sheet, SheetData data)
    {
        foreach (var (index, (title, width)) in new[] { ("Setting", 16), ("Value", 28), ("Explanation", 90) }.Index())
        {
            Head(sheet.Cell(HeadingRow, index + 1), title);
            sheet.Column(index + 1).Width = width;
        }

        foreach (var (index, setting) in data.Layout.WrittenColumns.Index())
        {
            var row = sheet.Row(HeadingRow + 1 + index);
            row.Cell(1).Value = setting.Title;
            Offer(row.Cell(2).AsRange(), setting, data.Layout);
            Explain(row.Cell(3), setting);
            if (data.Rows[0].GetValueOrDefault(setting.Key) is { } value)
            {
                Put(row.Cell(2), value);
            }
        }
    }

    private static void Head(IXLCell cell, string title)
    {
        Put(cell, title);
        cell.Style.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(XLColor.FromHtml("#1F4E79"));
    }

    private static void Explain(IXLCell cell, Column column) => cell.SetValue(column.Help).Style
        .Font.SetFontSize(9).Font.SetFontColor(XLColor.FromHtml("#595959"))
        .Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);

    /// <summary>A drop-down only suggests, since a group, a list or a weighted goal is right too. Kiln checks what was typed.</summary>
    private static void Offer(IXLRange cells, Column column, Layout layout)
    {
        var source = column.Key is "on" or "machine" ? Layouts.MachineList
            : column.Key == "route" && layout == Layouts.Jobs ? Layouts.Routes
            : null;
        if (source is not null || column.Choices.Length > 0)
        {
            var rule = cells.CreateDataValidation();
            rule.List(source is null ? $"\"{string.Join(',', column.Choices)}\"" : $"{source.Title}!$A${HeadingRow + 1}:$A$1000");
            rule.ShowErrorMessage = false;
        }
    }

    private static void Put(IXLCell cell, object value)
    {
        // A number with more digits than a workbook keeps goes in as text.
        if (SheetData.NumberOf(value) is { } number && (decimal)(double)number == number)
        {
            cell.Value = (double)number;
        }
        else if (value is Moment { Local: { Year: >= 1950 and < 9000 } local, Offset: null } moment)
        {
            cell.SetValue(local).Style.NumberFormat.Format =
                moment.IsDateOnly ? "yyyy-mm-dd" : local.Second == 0 ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd hh:mm:ss";
        }
        else
        {
            // The library takes a first apostrophe off and marks the cell as text, so that even editing it makes no formula.
            var text = SheetData.Spell(value);
            cell.Value = text.Length >= MostLetters ? throw TooLarge("letters in a name")
                : text is ['\'' or '=' or '+' or '-' or '@', ..] ? $"'{text}"
                : text;
        }
    }
}
