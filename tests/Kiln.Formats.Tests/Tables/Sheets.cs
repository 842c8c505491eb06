using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace Kiln.Formats.Tests.Tables;

/// <summary>Reads spreadsheets that exist only in memory.</summary>
internal static class Sheets
{
    public static readonly ReadOptions Quick = new() { Machines = 2, Capacity = 2000 };

    public static readonly ReadOptions Dated = Quick with { PlanStart = new DateTime(2027, 3, 1) };

    public static readonly XLCellValue[][] OneJob = [["Job", "Duration", "Due"], ["A", 5, 9]];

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

    /// <summary>One job whose due cell is given as XML, as other programs than ClosedXML write it.</summary>
    public static byte[] WithDue(string cell) => Edited(Workbook(OneJob), "xl/worksheets/sheet1.xml", _ => $"""
        <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>
        <row r="1"><c r="A1" t="str"><v>Job</v></c><c r="B1" t="str"><v>Duration</v></c><c r="C1" t="str"><v>Due</v></c></row>
        <row r="2"><c r="A2"><v>1</v></c><c r="B2"><v>5</v></c>{cell}</row>
        </sheetData></worksheet>
        """);

    /// <summary>The workbook with one of its XML parts changed or added.</summary>
    public static byte[] Edited(byte[] workbook, string part, Func<string, string> edit)
    {
        using var stream = new MemoryStream();
        stream.Write(workbook);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var contents = (archive.GetEntry(part) ?? archive.CreateEntry(part)).Open();
            var text = edit(new StreamReader(contents).ReadToEnd());
            contents.SetLength(0);
            contents.Position = 0;
            contents.Write(Encoding.UTF8.GetBytes(text));
        }

        return stream.ToArray();
    }

    public static InputError[] Errors(Func<LoadedProblem> read) => [.. Assert.Throws<InputException>(read).Errors];

    public static string Refusal(Func<LoadedProblem> read) => Assert.Single(Errors(read)).ToString();
}
