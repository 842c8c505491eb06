using System.Xml.Linq;
using ClosedXML.Excel;
using Kiln.Formats.Reports;
using static Kiln.Formats.Tests.Reports.Reported;

namespace Kiln.Formats.Tests.Reports;

/// <summary>One small plan with most of the shop-floor rules, as each report shows it. Times count minutes.</summary>
public class RuleReportTests
{
    private static readonly Problem Shop = new(new ProblemParts
    {
        Machines =
        [
            new("saw") { Pauses = true, Available = [new(0, 50), new(100, null)] },
            new("oven")
            {
                Capacity = new(("kg", 100)),
                MinLoad = new(("kg", 50)),
                Holds = true,
                Staffed = [new(0, 60), new(100, null)],
                Power = 6,
                LoadCost = 10,
                Needs = [new("<crew>") { During = NeedPeriod.First, Time = 5 }],
            },
        ],
        Jobs =
        [
            new("A", new Operation("oven", 60) { Temperature = new(840, 860) })
            {
                Quantity = 10, MinLot = 2, Size = new(("kg", 100)), Due = 110,
            },
            new("B", new Operation("saw", 70)),
        ],
        Resources = [new("<crew>", new SupplyPeriod(0, 60, 1), new SupplyPeriod(100, null, 2))],
        Tariff = [new(0, 2), new(100, -1)],
        PricedTime = 60,
        Objective = Objective.Minimize(Term.TotalTardiness).Then(Term.Underload),
    });

    private static Reported Plan
    {
        get
        {
            var schedule = new Schedule(Load("saw", 0, 120, "B"), Load("oven", 10, 100, "A#1"), Load("oven", 100, 160, "A#2"))
            {
                Lots = [new("A#1", "A", 7), new("A#2", "A", 3)],
            };
            var report = Checker.Check(Shop, schedule);
            Assert.Empty(report.Violations);
            var result = new SolveResult { Status = SolveStatus.Feasible, Schedule = schedule, Report = report };
            return new(new LoadedProblem(Shop, []) { Unit = TimeUnit.Minutes }, result);
        }
    }

    [Fact]
    public void An_order_has_the_lots_of_the_schedule_and_is_as_late_as_the_last()
    {
        var model = Plan.Model;

        Assert.Equal("1 of 2 orders on time, 1 late", model.Headline);
        var order = model.Orders[0];
        Assert.Equal(("A", "7 + 3", 10, 50), (order.Id, order.Split, order.Quantity, order.Lateness));
    }

    [Fact]
    public void The_figures_have_the_cost_the_energy_and_the_short_loads()
    {
        var model = Plan.Model;

        // Two loads at 10, and 6 kWh each: at 2 for the first and at -1 for the second. The hold draws nothing.
        Assert.Equal(
            [("Running cost", "26"), ("Energy", "12 kWh"), ("Loads under minimum", "1")],
            model.Figures.TakeLast(3).Select(figure => (figure.Name, figure.Value)));
        Assert.Equal(["The load on oven at 100 (A#2) is 20 kg under its minimum."], model.ShortLoads);
    }

    [Fact]
    public void The_strips_change_with_the_use_the_supply_and_the_price()
    {
        var strips = Plan.Model.Strips;

        Assert.Equal([new(0, 0, 1), new(10, 1, 1), new(15, 0, 1), new(60, 0, 0), new(100, 1, 2), new(105, 0, 2)], strips[0].Steps);
        Assert.Equal([new(0, 2), new(100, -1)], strips[1].Steps);
    }

    [Fact]
    public void The_table_has_a_column_for_each_rule()
    {
        var lines = Plan.Text(ScheduleFormat.Csv).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        Assert.EndsWith(",set point,work done,paused (min),under minimum by,cost of the load", lines[0]);
        Assert.EndsWith(",,120,50,,", lines[1]);
        Assert.EndsWith(",840,70,0,,22", lines[2]);
        Assert.StartsWith("oven,3,100,160,A,A#2,1,3,", lines[3]);
        Assert.EndsWith(",840,160,0,20 kg,4", lines[3]);
    }

    [Fact]
    public void A_load_list_says_when_to_unload_and_at_what_temperature_to_run()
    {
        using var workbook = new XLWorkbook(Plan.Written(ScheduleFormat.Workbook));
        var sheet = workbook.Worksheet("oven");
        var columns = sheet.Row(3).CellsUsed().ToDictionary(cell => cell.GetText(), cell => cell.WorksheetColumn());
        string[] Column(string heading) => [.. columns[heading].Cells(4, 5).Select(cell => $"{cell.Value}")];

        Assert.Equal(["70", "160"], Column("Work done"));
        Assert.Equal(["100", "160"], Column("Unload"));
        Assert.Equal(["840", "840"], Column("Set point"));
        Assert.Equal(["", "20 kg"], Column("Under minimum by"));
        Assert.Equal(["7", "3"], Column("Quantity"));
        Assert.Equal(["70 kg", "30 kg"], Column("Size"));
    }

    [Fact]
    public void The_picture_names_pauses_holds_short_loads_and_strips()
    {
        var titles = XDocument.Parse(Plan.Text(ScheduleFormat.Svg)).Descendants().Where(element => element.Name.LocalName == "title");

        Assert.Equal(
            [
                "<crew>: up to 1 of 2 in use",
                "Energy price: -1 to 2",
                "saw, 0 to 120, paused for 50 min: B",
                "oven, 10 to 100, 840° 70%, held from 70: A#1",
                "oven, 100 to 160, 840° 30%, 20 kg under its minimum: A#2",
            ],
            titles.Skip(1).Select(title => title.Value));
    }

    [Theory]
    [InlineData("99.99999999999999999999", "100")]
    [InlineData("33.3399", "33.33")]
    [InlineData("-2.501", "-2.51")]
    [InlineData("12.5", "12.50")]
    [InlineData("0.00456", "0.0045")]
    public void Money_is_rounded_down_but_not_for_the_noise_of_a_division(string amount, string text) =>
        Assert.Equal(text, RunningCosts.Money(decimal.Parse(amount, System.Globalization.CultureInfo.InvariantCulture)));
}
