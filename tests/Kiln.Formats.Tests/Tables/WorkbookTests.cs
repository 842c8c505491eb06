using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class WorkbookTests
{
    private static readonly XLCellValue[][] OneJob = [["Job", "Duration", "Due"], ["A", 5, 9]];

    [Fact]
    public void Typed_cells_formulas_and_merged_or_hidden_rows_read_like_the_clean_file()
    {
        var bytes = Workbook(
            [
                ["Oven orders"], [], ["Job ID", "Size (pieces)", "Processing Time", "Due date", "Recipe"],
                [7, 0.1 + 0.2, new TimeSpan(1, 30, 0), new DateTime(2027, 3, 2), "anneal"],
                ["010", "12", new TimeSpan(26, 0, 0), new DateTime(2027, 3, 4, 14, 30, 0)],
                [11, 0, 45, "2027-03-05", "temper"], ["Total"],
            ],
            sheet =>
            {
                sheet.Cell("A4").Style.NumberFormat.Format = "000";
                sheet.Cell("B6").FormulaA1 = "C6*2";
                sheet.Cell("B7").FormulaA1 = "SUM(B4:B6)";
                sheet.Range("E4:E5").Merge();
                sheet.Row(5).Hide();
                sheet.Workbook.AddWorksheet("Chart").Cell("A1").Value = "nothing";
            });
        var loaded = Bytes(bytes, "jobs.xlsx", Dated);
        var clean = Listed(
            "Job,Size,Duration,Due,Family\n007,0.3,90,2027-03-02,anneal\n010,12,1560,2027-03-04 14:30,anneal\n11,90,45,2027-03-05,temper",
            Dated);
        Assert.Equal(Samples.Json(clean.Problem), Samples.Json(loaded.Problem));
        Assert.Contains(loaded.Notes, note => note.Contains("row 5 is hidden"));
    }

    [Theory]
    [InlineData("""<c t="n"><f>NOSUCH(1)</f><v>42</v></c>""", 42)]
    [InlineData("""<c t="str"><f>""</f><v></v></c>""", null)]
    [InlineData("""<c t="inlineStr"><is><r><t>4</t></r><r><t>3</t></r><rPh><t>9</t></rPh></is></c>""", 43)]
    public void A_stored_value_is_used(string cell, int? due) => Assert.Equal(due, Bytes(WithDue(cell), "jobs.xlsx").Problem.Jobs[0].Due);

    [Theory]
    [InlineData("""<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>""", "#DIV/0!")]
    [InlineData("""<c r="C2"><f>NOSUCH(1)</f><v/></c>""", "=NOSUCH(1)")]
    [InlineData("""<c r="C2"><f>C2+1</f></c>""", "=C2+1")]
    public void A_cell_without_a_usable_value_is_an_error_and_never_empty(string cell, string value)
    {
        var error = Assert.Single(Errors(() => Bytes(WithDue(cell), "jobs.xlsx")));
        Assert.Equal(("Week 9", 2, "C", value), (error.Sheet, error.Row, error.Column, error.Value));
    }

    [Fact]
    public void Dates_counted_from_1904_are_the_same_dates()
    {
        // Day 44,986 after 1 January 1904 is 2 March 2027, whose end is two days after the plan's start.
        var bytes = Workbook([OneJob[0], ["A", 5, 44_986]], sheet => sheet.Cell("C2").Style.NumberFormat.NumberFormatId = 14);
        bytes = Edited(bytes, "xl/workbook.xml", xml => xml.Replace("<x:workbookPr ", "<x:workbookPr date1904=\"1\" "));
        Assert.Equal(2880, Bytes(bytes, "jobs.xlsx", Dated).Problem.Jobs[0].Due);
    }

    [Fact]
    public void Files_that_cannot_be_read_are_refused_with_advice()
    {
        byte[] whole = Workbook(OneJob), compound = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
        AssertRefused(whole[..(whole.Length / 2)], "damaged");
        AssertRefused([], "damaged");
        AssertRefused(Edited(whole, "xl/worksheets/sheet1.xml", xml => xml[..^40]), "damaged");
        AssertRefused(WithDue("""<c t="s"><v>99</v></c>"""), "damaged");
        AssertRefused(compound, "old .xls format");
        AssertRefused([.. compound, .. Encoding.Unicode.GetBytes("EncryptedPackage")], "encrypted");
        AssertRefused(Edited(whole, "content.xml", _ => "<document/>"), ".ods");

        // The directory at the archive's end gives each part's unpacked size 24 bytes into its entry.
        var swollen = whole.ToArray();
        BitConverter.TryWriteBytes(swollen.AsSpan(swollen.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 900_000_000);
        AssertRefused(swollen, "unpacks to more than 200 MB");

        // An entry's name starts 46 bytes in, and its checksum 16.
        var flipped = whole.ToArray();
        flipped[flipped.AsSpan().LastIndexOf("xl/worksheets/sheet1.xml"u8) - 30] ^= 1;
        AssertRefused(flipped, "damaged");
        var wide = string.Concat(Enumerable.Range(3, 700).Select(row => $"""</row><row><c r="XFD{row}"><v>1</v></c>"""));
        AssertRefused(WithDue(wide), "more than 10,000,000 cells");

        static void AssertRefused(byte[] bytes, string advice) => Assert.Contains(advice, Refusal(() => Bytes(bytes, "jobs.xlsx")));
    }

    [Fact]
    public void Two_lists_of_jobs_need_a_choice()
    {
        var bytes = Workbook(OneJob, sheet => sheet.CopyTo("Week 10").Cell("A2").SetValue("B"));
        Assert.Contains("--sheet", Refusal(() => Bytes(bytes, "jobs.xlsx")));
        Assert.Equal("B", Bytes(bytes, "jobs.xlsx", Quick with { Sheet = "week 10" }).Problem.Jobs[0].Id);
    }

    /// <summary>One job whose due cell is given as XML, as other programs than ClosedXML write it.</summary>
    private static byte[] WithDue(string cell) => Edited(Workbook(OneJob), "xl/worksheets/sheet1.xml", _ => $"""
        <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>
        <row r="1"><c r="A1" t="str"><v>Job</v></c><c r="B1" t="str"><v>Duration</v></c><c r="C1" t="str"><v>Due</v></c></row>
        <row r="2"><c r="A2"><v>1</v></c><c r="B2"><v>5</v></c>{cell}</row>
        </sheetData></worksheet>
        """);

    private static byte[] Edited(byte[] workbook, string part, Func<string, string> edit)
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
}
