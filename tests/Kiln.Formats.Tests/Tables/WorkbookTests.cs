using System.Text;
using System.Text.RegularExpressions;
using Kiln.Formats.Tables;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class WorkbookTests
{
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
    [InlineData("""<c t="inlineStr"><v>90</v><is><t>90</t></is></c>""", 90)]
    [InlineData("""<c t="inlineStr"><v>0</v><is><t>90</t></is></c>""", 90)]
    [InlineData("""<c t="inlineStr"><v>90</v></c>""", 90)]
    [InlineData("""<c t="inlineStr"><is><r><rPr><b/></rPr><t>4</t></r><rPh><t>9</t></rPh><r><t><![CDATA[3]]>1</t></r></is></c>""", 431)]
    [InlineData("""<c><v>90</v><extLst><ext><v>1</v></ext></extLst></c>""", 90)]
    public void A_stored_value_is_used(string cell, int? due) => Assert.Equal(due, Bytes(WithDue(cell), "jobs.xlsx").Problem.Jobs[0].Due);

    [Theory]
    [InlineData("""<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>""", "#DIV/0!")]
    [InlineData("""<c r="C2" t="e"><v>#SPILL!</v></c>""", "#SPILL!")]
    [InlineData("""<c r="C2"><f>NOSUCH(1)</f><v/></c>""", "=NOSUCH(1)")]
    [InlineData("""<c r="C2" t="d"><v>2027-02-30</v></c>""", "2027-02-30")]
    [InlineData("""<c r="C2" t="d"><v>P1M</v></c>""", "P1M")]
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

    [Theory]
    [InlineData("2027-03-02T14:30", "2027-03-02 14:30")]
    [InlineData("2027-03-02T14:30:00-09:00", "2027-03-02 14:30")]
    [InlineData("2027-03-02", "2027-03-02")]
    [InlineData("01:30:00", "1:30")]
    [InlineData("PT26H30M", "26:30")]
    [InlineData("10:59:59.9999999999984025", "11:00")]
    [InlineData("23:59:59.99999999", "24:00")]
    [InlineData("T08:15:00+01:00", "8:15")]
    [InlineData("P1DT1H59M59.99999999999680S", "26:00")]
    [InlineData("1899-12-30T10:59:59.9999999999984025", "11:00")]
    [InlineData("2027-03-02T10:59:59.99999979045242400Z", "2027-03-02 11:00")]
    [InlineData("2027-03-02T23:59:59.9999", "2027-03-03")]
    public void A_date_or_time_in_ISO_form_is_what_the_sheet_shows(string stored, string shown) =>
        Assert.Equal(shown, WorkbookGrids.Read("jobs.xlsx", WithDue($"""<c t="d"><v>{stored}</v></c>"""), new())[0].Rows[1][2].Text);

    [Theory]
    [InlineData("./worksheets/sheet1.xml", "xl/worksheets/sheet1.xml")]
    [InlineData("../xl/worksheets/sheet1.xml", "xl/worksheets/sheet1.xml")]
    [InlineData("/xl/./other/../worksheets/sheet1.xml", "xl/worksheets/sheet1.xml")]
    [InlineData(@"worksheets\Sheet1.xml", "xl/worksheets/sheet1.xml")]
    [InlineData("../week%209.xml", "week 9.xml")]
    [InlineData("week%209.xml", "xl/week%209.xml")]
    [InlineData("Auftr%C3%A4ge.xml", "xl/Aufträge.xml")]
    public void A_link_finds_its_part_however_it_is_spelt(string target, string part)
    {
        var sheet = "";
        var bytes = Edited(Workbook(OneJob), "xl/worksheets/sheet1.xml", xml =>
        {
            sheet = xml;
            return "";
        });
        bytes = Edited(bytes, part, _ => sheet);
        bytes = Edited(bytes, "xl/_rels/workbook.xml.rels", xml => Regex.Replace(xml, "[^\"]*sheet1.xml", target));
        Assert.Equal(9, Bytes(bytes, "jobs.xlsx").Problem.Jobs[0].Due);
    }

    [Fact]
    public void Only_a_hidden_sheet_may_lack_its_part()
    {
        static LoadedProblem With(string name, string state) => Bytes(
            Edited(Workbook(OneJob), "xl/workbook.xml", xml =>
                xml.Replace("</x:sheets>", $"""<x:sheet name="{name}" sheetId="9" state="{state}" r:id=""/></x:sheets>""")),
            "jobs.xlsx");

        Assert.DoesNotContain(With("Module1", "veryHidden").Warnings, warning => warning.Contains("Module1"));
        Assert.Contains(With("Shifts", "hidden").Warnings, warning => warning.Contains("\"Shifts\" is listed"));
        Assert.Contains("damaged", Refusal(() => With("Module1", "visible")));
    }

    [Fact]
    public void A_cell_carries_the_unit_of_its_format()
    {
        var bytes = Workbook([OneJob[0], ["A", 1.5]], sheet => sheet.Cell("B2").Style.NumberFormat.Format = "0.0\" h\"");
        Assert.Equal("h", WorkbookGrids.Read("jobs.xlsx", bytes, new())[0].Rows[1][1].ShownUnit);
    }

    [Fact]
    public void The_last_day_of_the_calendar_is_a_date()
    {
        // Order systems write it for "no limit".
        var bytes = Workbook([OneJob[0], ["A", 5, new DateTime(9999, 12, 31, 23, 59, 59)]]);
        Assert.Equal("9999-12-31 23:59:59", Bytes(bytes, "jobs.xlsx", Dated).Shop.Orders[0].Due.ToString());
    }

    [Fact]
    public void Half_a_letter_does_not_get_into_a_name() => Assert.Equal(
        "B\uFFFD",
        Bytes(WithDue("""</row><row><c t="str"><v>B_xD800_</v></c><c><v>5</v></c>"""), "jobs.xlsx").Problem.Jobs[1].Id);

    [Fact]
    public void A_row_out_of_order_is_not_silently_dropped() => Assert.Contains(
        "damaged", Refusal(() => Bytes(WithDue("""</row><row r="1"><c><v>2</v></c><c><v>5</v></c>"""), "jobs.xlsx")));

    [Fact]
    public void A_small_file_cannot_stand_for_a_huge_one()
    {
        // 7,000 cells share a string of 30,000 letters: 210 MB.
        var cells = string.Concat(Enumerable.Repeat("""<c t="s"><v>0</v></c>""", 7000));
        var shared = Edited(WithDue(cells), "xl/sharedStrings.xml", _ => $"<sst><si><t>{new string('x', 30_000)}</t></si></sst>");
        Assert.Contains("larger than 200 MB", Refusal(() => Bytes(shared, "jobs.xlsx")));

        var twice = Edited(Workbook(OneJob), "xl/workbook.xml", xml => Regex.Replace(xml, "<x:sheet .*?/>", "$0$0"));
        Assert.Contains("damaged", Refusal(() => Bytes(twice, "jobs.xlsx")));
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
}
