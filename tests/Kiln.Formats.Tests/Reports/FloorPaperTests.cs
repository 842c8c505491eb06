using System.Globalization;
using System.Xml.Linq;
using ClosedXML.Excel;
using Kiln.Formats.Json;
using Kiln.Formats.Reports.Floor;
using Kiln.Formats.Saving;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Formats.Tests.Reports;

public sealed class FloorPaperTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FloorPaperTests()
    {
        scratch.Write("shop/jobs.csv", """
            Order,Customer,Part,Quantity,Weight (kg),Route,Price
            WO-26081,=1+1,007,10,333.3333,r,5
            WO-26082,<b>Acme</b>,,20,12.345,r,6
            """);
        scratch.Write("shop/routes.csv", "Route,Step,Machine,Duration (h),Temperature\nr,10,oven,2,860\nr,25,oven,1,200");
        scratch.Write("shop/machines.csv", "Machine,Capacity (kg)\noven,400");
        scratch.Write("shop/shifts.csv", "Days,From,To\ndaily,06:00,18:00\ndaily,18:00,06:00");
        scratch.Write("shop/settings.csv", "Setting,Value\nPlan start,2027-03-01 06:00");
    }

    private LoadedProblem Shop =>
        ProblemFile.Read(scratch.PathOf("shop"), new() { Columns = new Dictionary<string, string> { ["Price"] = "ignore" } });

    /// <summary>Both orders share each step: on Monday from 06:00 to 08:00, and on Tuesday from 06:00 to 07:00.</summary>
    private Reported Plan => Reported.Of(Shop, Both(step: 1, 0, 120), Both(step: 2, 1440, 1500));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_load_list_has_own_columns_as_text_typed_steps_the_set_point_and_rounded_sizes()
    {
        using var workbook = new XLWorkbook(Plan.Written(ScheduleFormat.Workbook));
        var oven = workbook.Worksheet("oven");

        Assert.Equal(["=1+1", "<b>Acme</b>", "=1+1", "<b>Acme</b>"], Under(oven, "Customer"));
        Assert.Equal(["007", "", "007", ""], Under(oven, "Part"));
        Assert.Equal(["10", "10", "25", "25"], Under(oven, "Step"));
        Assert.Equal(["860", "", "200", ""], Under(oven, "Set point"));
        Assert.Equal(["333 kg", "12.3 kg", "333 kg", "12.3 kg"], Under(oven, "Size"));
        Assert.DoesNotContain(oven.CellsUsed(), cell => cell.HasFormula || cell.GetString() == "Price");
        Assert.Equal("346 of 400 kg", Plan.Model.Lanes[0].Batches[0].Load);
    }

    [Fact]
    public void Own_columns_stay_text_in_the_table_and_the_page()
    {
        var lines = Plan.Text(ScheduleFormat.Csv).Split("\r\n");

        Assert.EndsWith(",set point,Customer,Part", lines[0]);
        Assert.Contains(",WO-26081,WO-26081,10,10,", lines[1]);
        Assert.EndsWith(",860,'=1+1,007", lines[1]);
        Assert.DoesNotContain("<b>Acme", Plan.Text(ScheduleFormat.Html));
    }

    [Fact]
    public void Own_columns_and_the_unit_survive_every_conversion_and_never_gain_a_meaning()
    {
        OrderDetail[] details =
            [new("Customer", "=1+1"), new("Due", "soon"), new("Priority", " 1\n2"), new("Note: x", "y"), new("=A1", "z")];
        var shop = Shop.Shop with { Orders = [Shop.Shop.Orders[0] with { Details = [.. details] }] };
        scratch.Write("copy.json", Samples.Written(stream => ProblemJson.Write(shop, stream)));
        CsvFolder.Write(shop, scratch.PathOf("copy"));
        AtomicFile.Write(scratch.PathOf("copy.xlsx"), stream => ShopWorkbook.Write(shop, stream));

        Assert.All(["copy.json", "copy", "copy.xlsx"], name =>
        {
            var copy = ProblemFile.Read(scratch.PathOf(name));
            Assert.Equal(details, copy.Shop.Orders[0].Details);
            Assert.Equal("kg", copy.Shop.SizeUnit);
            Assert.Null(copy.Shop.Orders[0].Due);
            Assert.Empty(copy.Warnings);
        });
    }

    [Fact]
    public void Typed_step_numbers_survive_the_JSON_in_which_the_service_stores_a_shop()
    {
        var copy = ProblemFile.Parse(Samples.Written(stream => ProblemJson.Write(Shop.Shop, stream)));

        Assert.Equal([10m, 25m], Reported.Of(copy, [.. Plan.Result.Schedule.Batches]).Model.Jobs[0].Steps);
    }

    [Theory]
    [InlineData("2027-03-01", "1")]
    [InlineData("2027-03-02", "2")]
    [InlineData("2027-03-01 to 2027-03-02", "1 2")]
    [InlineData("2027-03-01 18:00 to 06:00", "")]
    [InlineData("2027-03-01 18:00 to 06:30", "2")]
    [InlineData("60 to 90", "1")]
    public void A_list_has_the_loads_of_its_period(string period, string expected)
    {
        var model = Plan.Model with { ChosenPeriod = ListPeriod.Parse(period, Shop) };

        Assert.Equal(expected, string.Join(' ', model.ListedLoads(model.Lanes[0]).Select(batch => batch.Number)));
    }

    [Theory]
    [InlineData("Tuesday", "must be a day")]
    [InlineData("2027-03-01 14:00", "must be a day")]
    [InlineData("2027-03-02 to 2027-03-01", "must end after it starts")]
    public void A_period_that_is_none_is_refused(string period, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => ListPeriod.Parse(period, Shop)).Message);

    [Fact]
    public void After_a_replan_the_lists_and_their_periods_leave_out_what_is_finished()
    {
        var replan = SavedSchedule.Parse(Plan.Text(ScheduleFormat.Json)).Replan(Shop, new DateTime(2027, 3, 1, 12, 0, 0));
        var plan = new Reported(replan, Plants.Solve(replan));
        using var workbook = new XLWorkbook(plan.Written(ScheduleFormat.Workbook));

        Assert.Equal(["2", ""], Under(workbook.Worksheet("oven"), "Load"));
        Assert.Equal(["25", "25"], Under(workbook.Worksheet("Progress"), "Step"));
    }

    [Fact]
    public void The_page_offers_the_days_and_shifts_that_have_work() => Assert.Equal(
        ["Monday 1 March 2027", "Mon 1 Mar 06:00 to Mon 1 Mar 18:00", "Tuesday 2 March 2027", "Tue 2 Mar 06:00 to Tue 2 Mar 18:00"],
        Plan.Model.Periods.Select(period => period.Name));

    [Theory]
    [InlineData(1413.4, "1413")]
    [InlineData(99.96, "100")]
    [InlineData(0.012345, "0.0123")]
    [InlineData(0, "0")]
    public void Sizes_keep_three_digits(decimal size, string expected) => Assert.Equal(expected, new SizeText(null).Of(size));

    [Fact]
    public void A_label_that_is_cut_keeps_the_end_of_the_id()
    {
        var picture = XDocument.Load(Plan.Written(ScheduleFormat.Svg));
        var cut = picture.Descendants().Where(element => element.Name.LocalName == "text" && element.Value.Contains('…')).ToList();

        Assert.NotEmpty(cut);
        Assert.All(cut, label => Assert.Matches(@"^….*08[12]( \+1)?$", label.Value));
    }

    private static Batch Both(int step, decimal start, decimal end) =>
        new("oven", start, end, new JobStep("WO-26081", step), new JobStep("WO-26082", step));

    private static string[] Under(IXLWorksheet sheet, string heading) =>
    [
        .. sheet.Row(3).CellsUsed().Single(cell => cell.GetString() == heading).WorksheetColumn()
            .Cells(4, sheet.LastRowUsed().RowNumber()).Select(cell => cell.Value.ToString(CultureInfo.InvariantCulture)),
    ];
}
