using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace Kiln.Formats.Tests.Reports;

public class ScheduleFileTests
{
    private static readonly string[] AwkwardNames =
        ["</script><script>f()<!--", "=1+1", "@SUM(A1)", "'quoted'", "a/b", "a:b", "ORDERS", "History", "bell\a", "😀 _x0041_"];

    [Theory]
    [InlineData("plan.XLSX", ScheduleFormat.Workbook)]
    [InlineData("a.csv/plan.htm", ScheduleFormat.Html)]
    [InlineData("plan.txt", null)]
    public void The_extension_names_the_format(string path, ScheduleFormat? format) => Assert.Equal(format, ScheduleFile.FormatOf(path));

    [Fact]
    public void Csv_has_a_row_for_each_operation_in_the_plants_dates() => Assert.Equal(
        [
            "machine,load,start,end,order,job,step,quantity,family,fill,setup (min),pinned,due,job finish,lateness (min)",
            "oven,1,2027-03-27 22:00,2027-03-28 00:20,007,007/1,1,30,hot,0.75,0,1,2027-03-28 03:00,2027-03-28 00:20,-100",
            "oven,2,2027-03-28 00:40,2027-03-28 04:00,007,007/2,1,25,hot,0.75,20,0,2027-03-28 03:00,2027-03-28 04:00,60",
        ],
        Reported.SpringNight.Text(ScheduleFormat.Csv).Split("\r\n", StringSplitOptions.RemoveEmptyEntries));

    [Fact]
    public void Csv_text_is_never_a_formula() =>
        Assert.Contains("\n'=1+1,1,0,5,'=1+1,'=1+1,1,,'=1+1,", Reported.Named("=1+1").Text(ScheduleFormat.Csv), StringComparison.Ordinal);

    [Fact]
    public void A_workbook_has_real_dates_and_load_lists_that_print()
    {
        using var workbook = new XLWorkbook(Reported.SpringNight.Written(ScheduleFormat.Workbook));
        var (orders, oven) = (workbook.Worksheet("Orders"), workbook.Worksheet("oven"));

        Assert.Equal(["Summary", "Orders", "oven", "Progress"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal("007", Under(orders, "Order", 1).GetText());
        Assert.Equal(new DateTime(2027, 3, 28, 4, 0, 0), Under(orders, "Finish", 1).GetDateTime(), TimeSpan.FromSeconds(0.01));
        Assert.Equal(60, Under(orders, "Late by", 1).GetUnifiedNumber() * 24 * 60, 3);
        Assert.Equal(new DateTime(2027, 3, 28, 0, 20, 0), Under(oven, "Set up from", 2).GetDateTime(), TimeSpan.FromSeconds(0.01));
        Assert.Equal((25, 0.75), (Under(oven, "Quantity", 2).GetNumber(), Under(oven, "Fill", 2).GetNumber()));
        Assert.Equal((1, 3, 1), (oven.PageSetup.FirstRowToRepeatAtTop, oven.PageSetup.LastRowToRepeatAtTop, oven.PageSetup.PagesWide));
    }

    [Fact]
    public void An_order_due_on_a_day_shows_that_day_in_every_file()
    {
        // The plan starts at 22:00 on the 27th, so that day ends at 120.
        var problem = new Problem([new("oven")], [new("A", new Operation("oven", 10)) { Due = 120 }]);
        var loaded = new LoadedProblem(problem, []) { Clock = Reported.SpringNight.Loaded.Clock, Unit = TimeUnit.Minutes };
        var reported = Reported.Of(loaded, Reported.Load("oven", 0, 10, "A"));
        using var workbook = new XLWorkbook(reported.Written(ScheduleFormat.Workbook));

        Assert.Contains(",2027-03-27,2027-03-27 22:10,-110", reported.Text(ScheduleFormat.Csv), StringComparison.Ordinal);
        Assert.All([workbook.Worksheet("Orders"), workbook.Worksheet("oven")], sheet =>
        {
            var due = sheet.CellsUsed(cell => cell.GetString() == "Due").Single().CellBelow();
            Assert.Equal(new DateTime(2027, 3, 27, 23, 59, 59), due.GetDateTime(), TimeSpan.FromSeconds(0.01));
            Assert.Equal("ddd d mmm \"24:00\"", due.Style.NumberFormat.Format);
        });
    }

    [Fact]
    public void A_workbook_keeps_any_name_as_text_on_a_sheet_of_its_own()
    {
        string[] names = [.. AwkwardNames, new('x', 40), new('X', 41)];
        using var workbook = new XLWorkbook(Reported.Named(names).Written(ScheduleFormat.Workbook));

        Assert.Equal(names, workbook.Worksheets.Skip(2).Select(sheet => Under(sheet, "Order", 1).GetText()));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(
            ["a_b", "a_b (2)", "ORDERS (2)", "History (2)"], workbook.Worksheets.Skip(6).Take(4).Select(sheet => sheet.Name));
    }

    [Fact]
    public void A_page_holds_names_only_as_data_and_refers_to_no_other_file()
    {
        var page = Reported.Named(AwkwardNames).Text(ScheduleFormat.Html);
        var parts = page.Split(["<script id=\"model\" type=\"application/json\">", "</script>"], StringSplitOptions.None);
        using var model = JsonDocument.Parse(parts[1]);

        Assert.Equal(4, parts.Length);
        Assert.Equal(AwkwardNames, model.RootElement.GetProperty("jobs").EnumerateArray().Select(job => job.GetProperty("id").GetString()));
        Assert.Contains("class Gantt", parts[2], StringComparison.Ordinal);
        Assert.Contains(".kiln-gantt", parts[0], StringComparison.Ordinal);
        Assert.DoesNotMatch(@"<!--|https?:|\bsrc=|\bhref=|url\(|innerHTML", page);
    }

    [Fact]
    public void A_picture_is_well_formed_whatever_the_names()
    {
        var picture = XDocument.Load(Reported.Named(AwkwardNames).Written(ScheduleFormat.Svg));

        Assert.DoesNotContain(picture.Descendants(), element => element.Name.LocalName == "script");
        Assert.Contains(picture.Descendants(), element => element.Name.LocalName == "text" && element.Value == AwkwardNames[0]);
    }

    [Fact]
    public void A_pictures_axis_skips_the_hour_that_the_clocks_skip()
    {
        var picture = XDocument.Load(Reported.SpringNight.Written(ScheduleFormat.Svg));
        var texts = picture.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value);

        Assert.Contains("22:00 23:00 Sun 28 Mar 01:00 03:00 04:00", string.Join(' ', texts), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ScheduleFormat.Html)]
    [InlineData(ScheduleFormat.Svg)]
    [InlineData(ScheduleFormat.Csv)]
    public void The_locale_changes_nothing(ScheduleFormat format)
    {
        var (usual, expected) = (CultureInfo.CurrentCulture, Reported.SpringNight.Text(format));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            Assert.Equal(expected, Reported.SpringNight.Text(format));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void Without_a_schedule_the_reasons_are_shown()
    {
        const string Reason = "Job A fits no oven.";
        var reported = Reported.SpringNight with { Result = new SolveResult { Status = SolveStatus.Infeasible, Reasons = [Reason] } };
        using var workbook = new XLWorkbook(reported.Written(ScheduleFormat.Workbook));

        Assert.Contains(Assert.Single(workbook.Worksheets).CellsUsed(), cell => cell.GetString() == Reason);
        Assert.Contains(Reason, reported.Text(ScheduleFormat.Html), StringComparison.Ordinal);
        Assert.Contains(Reason, reported.Text(ScheduleFormat.Svg), StringComparison.Ordinal);
        Assert.Single(reported.Text(ScheduleFormat.Csv).Trim().Split('\n'));
    }

    [Fact]
    public void A_shop_without_jobs_is_written_in_every_format() => Assert.All(
        Enum.GetValues<ScheduleFormat>(), format => Assert.NotEqual(0, Reported.Of(new Problem([new("m")], [])).Written(format).Length));

    private static XLCellValue Under(IXLWorksheet sheet, string heading, int row) =>
        sheet.Row(3).CellsUsed().Single(cell => cell.GetString() == heading).CellBelow(row).Value;
}
