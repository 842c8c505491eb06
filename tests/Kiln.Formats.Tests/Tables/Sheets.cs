using System.Text;
using ClosedXML.Excel;

namespace Kiln.Formats.Tests.Tables;

/// <summary>Reads spreadsheets that exist only in memory.</summary>
internal static class Sheets
{
    public static readonly ReadOptions Quick = new() { Machines = 2, Capacity = 2000 };

    public static readonly ReadOptions Dated = Quick with { PlanStart = new DateTime(2027, 3, 1) };

    public static LoadedProblem Listed(string text, ReadOptions options = null) => Bytes(Encoding.UTF8.GetBytes(text), "jobs.csv", options);

    public static LoadedProblem Bytes(byte[] bytes, string name, ReadOptions options = null) =>
        ProblemFile.Read(new MemoryStream(bytes), name, options ?? Quick);

    public static LoadedProblem Folder(ReadOptions options, params (string Name, string Text)[] files) =>
        ProblemFile.Read(files.Select(file => ((Stream)new MemoryStream(Encoding.UTF8.GetBytes(file.Text)), $"{file.Name}.csv")), options);

    /// <summary>A workbook of one sheet. Its formulas have no stored values.</summary>
    public static byte[] Workbook(XLCellValue[][] rows, Action<IXLWorksheet> adjust = null)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Week 9");
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, value) in cells.Index())
            {
                sheet.Cell(row + 1, column + 1).Value = value;
            }
        }

        adjust?.Invoke(sheet);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    public static InputError[] Errors(Func<LoadedProblem> read) => [.. Assert.Throws<InputException>(read).Errors];

    public static string Refusal(Func<LoadedProblem> read) => Assert.Single(Errors(read)).ToString();
}
