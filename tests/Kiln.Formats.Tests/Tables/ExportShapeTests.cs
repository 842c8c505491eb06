using static Kiln.Formats.Tests.Tables.Exports;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class ExportShapeTests
{
    private const string TwoOrders = "M1: saw 90, oven 240; M2: saw 30";

    private static readonly (string, string) Machines = ("machines", "Machine,Capacity / saw, / oven,10 / gauge,");
    private static readonly (string, string) Colours = ("jobs", "Order,Recipe,Duration / K,black,60 / W,white,60");

    [Theory]
    [InlineData("Order,Operation no,Work center,Duration / M1,20,oven,240 / M2,10,saw,30 / M1,10,saw,90")]
    [InlineData("Order,Operation,Work center,Duration / M1,0010,saw,90 / M1,0020,oven,240 / M2,0010,saw,30")]
    [InlineData("ID,Work order,Seq,Machine,Duration / 1,M1,1,saw,90 / 2,M1,2,oven,240 / 3,M2,1,saw,30")]
    [InlineData("Work Order,Manufacturing Order,Operation,Machine,Duration / W1,M1,Cut,saw,90 / W2,M1,Harden,oven,240 / W3,M2,Cut,saw,30")]
    [InlineData("Part,Production order,Op no,Machine,Duration / pin,M1,1,saw,90 / pin,M1,2,oven,240 / pin,M2,1,saw,30")]
    [InlineData("Order,Route,Step,Machine,Duration / M1,r,1,saw,90 / M1,r,2,oven,240 / M2,s,1,saw,30")]
    [InlineData("Order,Step,Status,Machine,Duration / M1,1,open,saw,90 / M1,2,open,oven,240 / M2,1,Done,oven,5 / M2,2,open,saw,30")]
    public void A_row_for_each_operation_gives_routes(string jobs) => Assert.Equal(TwoOrders, Routes(Shop(("jobs", jobs), Machines)));

    [Fact]
    public void Operations_with_ids_of_their_own_need_no_warning() => Assert.Empty(
        Shop(("jobs", "Operation ID,Order,Step,Machine,Duration / a,M1,1,saw,90 / b,M1,2,oven,240"), Machines).Warnings);

    [Fact]
    public void An_order_is_released_with_its_first_operation_and_due_with_its_last()
    {
        var loaded = Shop(("jobs", "Order,Step,Machine,Duration,Qty,Release,Due / A,2,oven,60,4,50,200 / A,1,saw,30,4,10,100"), Machines);
        var job = Assert.Single(loaded.Problem.Jobs);
        Assert.Equal((10m, 200m, 4m), (job.Release, job.Due, job.Size[""]));
        AssertWarns(loaded, "that of its last step");
        Assert.Contains(
            "same order", Refusal(() => Shop(("jobs", "Order,Step,Machine,Duration,Size / A,1,saw,30,4 / A,2,oven,60,5"), Machines)));
    }

    [Theory]
    [InlineData("ID,Operation no,Machine,Duration / M1-10,10,saw,90 / M1-20,20,oven,240", "an order of operations")]
    [InlineData("ID,Production order,Machine,Duration / 1,M1,saw,90 / 2,M1,oven,240", "separate jobs")]
    [InlineData("Order,Step,Machine,Duration / M1,10,saw,90 / M1,10,oven,240", "only one is done")]
    public void Operations_that_cannot_be_put_in_order_get_a_warning(string jobs, string words) =>
        AssertWarns(Shop(("jobs", jobs), Machines), words);

    [Theory]
    [InlineData("Operation", "Cut", "Harden", "A: saw 30, oven 240", "are all done")]
    [InlineData("Description", "Cut", "Harden", "A: saw 30 or oven 240", "only one is done")]
    [InlineData("Operation", "Cut", "cut", "A: saw 30 or oven 240", null)]
    public void Equal_step_numbers_are_alternatives_only_for_one_operation(
        string heading, string one, string other, string route, string words)
    {
        var routes = $"Route,Sequence,{heading},Work Center,Duration (minutes) / r,100,{one},saw,30 / r,100,{other},oven,240";
        var loaded = Shop(("jobs", "Order,Route / A,r"), ("routes", routes), Machines);
        Assert.Equal(route, Routes(loaded));
        Assert.Equal(words is null ? [] : [true], loaded.Warnings.Select(warning => warning.Contains(words)));
    }

    [Theory]
    [InlineData("Completed", 1, 0)]
    [InlineData("CANCELED", 1, 0)]
    [InlineData("90 - Closed", 1, 0)]
    [InlineData("REL CNF DLV", 1, 0)]
    [InlineData("storniert", 1, 0)]
    [InlineData("Confirmed", 2, 0)]
    [InlineData("REL PCNF", 2, 1)]
    [InlineData("Not completed", 2, 1)]
    [InlineData("On hold", 2, 1)]
    public void Closed_orders_are_left_out_and_doubtful_ones_get_a_warning(string status, int jobs, int warnings)
    {
        var loaded = InOven("100", $"ID,Status,Qty,Recipe,Duration / 1,Not Started,40,a,120 / 2,{status},70,a,120");
        Assert.Equal((jobs, warnings), (loaded.Problem.Jobs.Length, loaded.Warnings.Length));
    }

    [Theory]
    [InlineData("Start,Duration (h) / saw,2027-03-27 08:00,2", "2027-03-27 10:00")]
    [InlineData("Start,Hours / saw,2027-03-28 01:00,1.5", "2027-03-28 03:30")] // The clocks go forward at 02:00.
    [InlineData("From,To,Duration / saw,2027-03-27 08:00,2027-03-27 09:00,about two", "2027-03-27 09:00")]
    [InlineData("Date / saw,2027-03-27", "2027-03-28 00:00")]
    [InlineData("Date,Days / saw,2027-03-27,2", "2027-03-29 00:00")]
    [InlineData("From / saw,2027-03-27", null)]
    public void Downtime_ends_after_its_length_or_its_day(string downtime, string back)
    {
        var loaded = Shop(
            ("jobs", "Order,Machine,Duration / A,saw,60"), Machines, ("maintenance", $"Machine,{downtime}"),
            ("settings", "Plan start,2027-03-26 08:00 / Time zone,Europe/Berlin"));
        Assert.Equal("A: saw 60", Routes(loaded));
        Assert.Equal(
            back, loaded.Problem.Machines[0].Available.Value.Skip(1).Select(open => loaded.FormatTime(open.From)).SingleOrDefault());
    }

    [Theory]
    [InlineData("From,black,white / black,0,90 / white,30,0", 0)]
    [InlineData("Changeovers (h) / From \\ To,black,white / black,-,1.5 / white,0.5,x", 0)]
    [InlineData("To \\ From,black,white / black,,30 min / white,1:30,", 0)]
    [InlineData(",black,white / black,,90 / white,30,", 1)]
    public void Setups_may_be_a_from_to_table(string table, int guesses)
    {
        var loaded = Shop(
            new ReadOptions { TimeUnit = TimeUnit.Minutes }, Colours, ("machines", "Machine / booth"), ("changeovers", table));
        Assert.Equal(
            [("black", "white", 90m), ("white", "black", 30m)],
            loaded.Problem.Setups.Select(setup => (setup.From, setup.To, setup.Time)).Order());
        Assert.Equal(guesses, loaded.Warnings.Length);
    }

    [Fact]
    public void A_mistake_in_a_from_to_table_is_named_with_its_cell() => Assert.Contains(
        "row 2, column C", Refusal(() => Shop(Colours, Machines, ("setups", "From,black,white / black,0,long / white,30,0"))));

    [Fact]
    public void A_setup_time_for_each_order_or_step_holds_the_machine()
    {
        Assert.Equal(
            "A: saw 90; B: saw 60",
            Routes(Shop(("jobs", "Order,Machine,Setup time (min),Run time (min) / A,saw,30,60 / B,saw,,60"), Machines)));
        Assert.Equal(
            "A: saw 150", Routes(Shop(("jobs", "Order / A"), ("routes", "Route,Machine,Setup (min),Duration (h) / A,saw,30,2"), Machines)));
    }
}
