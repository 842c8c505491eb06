using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Formats.Tests.Tables;
using Kiln.Planning;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>The shop starts at 06:00, hardens for 3 hours and tempers for 2. Times are written as "@09:00".</summary>
public class ProgressTests
{
    private const string Routes = "r,10,furnace,3 h / r,20,temper,2 h";
    private const string OrderA = "A,80,r,,";
    private const string Pair = "A,40,r,, / B,40,r,,";

    [Theory]
    [InlineData("A,80,r,20,", "", null, "08:00")] // Only the temper is left.
    [InlineData("A,80,r,20,", "", "07:00", "09:00")]
    [InlineData(OrderA, "A,10,furnace,@05:00,,", null, "10:00")] // It comes out at 08:00.
    [InlineData(OrderA, "A,10,,@01:00,,", null, "08:00")] // It should have come out at 04:00, but is still in at 06:00.
    [InlineData(OrderA, "A,10,,,@05:00,", null, "08:00")]
    [InlineData(OrderA, "A,20,,@05:00,,", null, "07:00")] // The hardening must be done.
    [InlineData(OrderA, "A,10,,@07:00,,", null, "12:00")]
    [InlineData(OrderA, "A,10,,@06:00,,", null, "11:00")]
    [InlineData(OrderA, "", "07:00", "12:00")]
    public void Day_one_needs_no_old_plan(string jobs, string progress, string now, string end)
    {
        var plan = Plan(() => Shop(jobs, progress), null, now);

        Assert.Equal(end, plan.EndOf("A"));
        Assert.Empty(plan.Loaded.WarningsWith());
    }

    [Fact]
    public void A_step_that_has_not_started_overrules_the_next_step()
    {
        var plan = Plan(() => Shop("A,80,r,20,", "A,10,,no,,"), null, null);

        Assert.Equal("11:00", plan.EndOf("A"));
        Assert.Contains("so it is planned from there", Assert.Single(plan.Loaded.WarningsWith()));
    }

    [Fact]
    public void A_running_load_holds_its_furnace() => Assert.Equal(
        "13:00", Plan(() => Shop("A,80,r,, / B,80,r,,", "A,10,furnace,@05:00,,"), null, null).EndOf("B"));

    [Theory]
    [InlineData("A,10,furnace,@06:00,@11:00,", "10:00", "13:00")] // An overrun.
    [InlineData("A,10,,,@11:00,", "10:00", "13:00")]
    [InlineData("A,10,,@06:00,,", "10:00", "12:00")] // It is still in.
    [InlineData("A,10,,@06:00,@08:00,", "08:00", "10:00")] // An early end.
    [InlineData("A,10,,@06:30,@09:30,", "10:00", "11:30")] // The temper is taken to have followed at once.
    [InlineData("A,10,,no,,", "10:00", "15:00")]
    [InlineData("A,10,spare,@07:00,,", "08:00", "12:00")]
    [InlineData("A,10,,@06:00,@09:00, / A,20,,@09:00,@11:00, / A,20,,no,,", "12:00", "14:00")] // The temper is redone.
    [InlineData("A,10,,@06:00,@09:00, / A,20,,@09:00,@11:00, / A,10,,@11:00,,", "12:00", "16:00")] // So is everything.
    public void Facts_carry_through_to_later_steps(string progress, string now, string end) =>
        Assert.Equal(end, Plan(() => Shop(OrderA, progress), First(OrderA), now).EndOf("A"));

    [Fact]
    public void One_row_speaks_for_its_whole_load() =>
        Assert.Equal("13:00", Plan(() => Shop(Pair, "A,10,,@06:00,@11:00,"), First(Pair), "10:00").EndOf("B"));

    [Fact]
    public void A_job_that_missed_its_load_leaves_the_others_in_it()
    {
        var plan = Plan(() => Shop(Pair, "A,10,,no,,"), First(Pair), "10:00");

        Assert.Equal(("15:00", "11:00"), (plan.EndOf("A"), plan.EndOf("B")));
    }

    [Fact]
    public void An_assumed_load_has_not_run_if_its_order_was_not_ready() =>
        Assert.Equal("17:00", Plan(() => Shop("A,80,r,,@12:00"), First(OrderA), "10:00").EndOf("A"));

    [Theory]
    [InlineData("", "13:00")] // It is redone from 08:00.
    [InlineData("A,10,,@06:00,,", "11:30")] // It loses half an hour.
    [InlineData("A,10,,@06:00,@10:00,", "12:00")]
    public void A_load_is_resumed_after_an_outage_if_it_is_reported(string progress, string end)
    {
        var plan = Plan(() => Shop(OrderA, progress, downtime: "furnace,@07:00,@07:30"), First(OrderA), "08:00");
        var later = Plan(() => Shop(OrderA, downtime: "furnace,@07:00,@07:30"), plan, "08:30");

        Assert.Equal((end, end), (plan.EndOf("A"), later.EndOf("A")));
    }

    [Fact]
    public void Scrap_leaves_the_lot_once_however_often_it_is_stated()
    {
        // With 30 pieces gone, A and B fit one temper load.
        const string Jobs = "A,80,r,, / B,50,r,20,";
        var first = Plan(() => Shop(Jobs, "A,10,,@03:00,@06:00,30"), null, null);
        var repeated = Plan(() => Shop(Jobs, "A,10,,@03:00,@06:00,30"), first, "06:30");
        var deleted = Plan(() => Shop(Jobs), repeated, "07:00");

        Assert.All([first, repeated, deleted], plan => Assert.Equal(
            (50m, "08:00", "08:00"), (plan.Loaded.LotOf("A").Quantity.Value, plan.EndOf("A"), plan.EndOf("B"))));
    }

    [Fact]
    public void An_order_that_is_all_scrapped_is_not_planned()
    {
        var plan = Plan(() => Shop(Pair, "A,10,,@06:00,@09:00,40"), First(Pair), "09:00");

        Assert.Equal("B", Assert.Single(plan.Loaded.Problem.Jobs).Id);
        Assert.Contains(plan.Loaded.Warnings, warning => warning.Contains("all pieces of job \"A\" are scrapped"));
    }

    [Theory]
    [InlineData("r,20,temper,2 h", "11:30")]
    [InlineData("r,1,temper,2 h", "11:30")] // The machines tell.
    [InlineData("r,10,furnace,3 h / r,15,spare,1 h / r,20,temper,2 h", "12:30")]
    [InlineData("r,20,temper,2 h / r,30,spare,1 h", "12:30")]
    public void Open_steps_survive_a_changed_route(string routes, string end)
    {
        // The temper was planned for 10:00, and is still to do at 09:30.
        var old = Plan(() => Shop(OrderA, downtime: "temper,@06:00,@10:00"), null, null);

        Assert.Equal(end, Plan(() => Shop(OrderA, routes: routes), old, "09:30").EndOf("A"));
    }

    [Theory]
    [InlineData("r,1,furnace,3 h / r,2,furnace,2 h", "r,1,furnace,2 h")]
    [InlineData("r,1,furnace,3 h / r,2,temper,2 h", "r,1,temper,2 h / r,2,spare,1 h")]
    public void A_route_whose_steps_cannot_be_matched_is_refused(string before, string after)
    {
        var old = Plan(() => Shop(OrderA, routes: before), null, null);

        Assert.Contains(
            "the route of job \"A\" has changed", Sheets.Refusal(() => Plan(() => Shop(OrderA, routes: after), old, "08:00").Loaded));
    }

    [Theory]
    [InlineData("10:00", 1)]
    [InlineData("11:00", 0)]
    public void An_order_that_left_after_its_last_step_is_not_cancelled(string now, int cancelled)
    {
        var plan = Plan(() => Shop("B,80,r,,"), First(OrderA), now);

        Assert.Equal(cancelled, plan.Loaded.Replan.Changes(plan.Result.Report).Count(change => change.Kind == ChangeKind.Cancelled));
    }

    [Theory]
    [InlineData("Z,10,,@05:00,,", "A", "there is no job \"Z\"")]
    [InlineData("A,15,,@05:00,,", "B", "has no step 15")]
    [InlineData("A,,,@05:00,,", "B", "the step must be given")]
    [InlineData("A,10,oven,@05:00,,", "C", "there is no machine \"oven\"")]
    [InlineData("A,10,,@05:00,@04:00,", "E", "is not after the step started")]
    [InlineData("A,10,,no,@04:00,", "E", "can have no time")]
    [InlineData("A,10,,@09:00,,", "D", "is after the time of the replan")]
    [InlineData("A,10,,2017-03-02 05:00,,", "D", "more than a year")]
    [InlineData("A,10,,@05:00,,41", "F", "it has only 40")]
    [InlineData("A,10,,@05:00,, / B,10,,@05:30,,", "D", "cannot run two loads at once")]
    [InlineData("A,10,,@01:00,@05:00, / A,20,,@04:00,,", "D", "the one before lasts until")]
    [InlineData("A,10,,no,, / A,20,,@04:00,,", "B", "cannot have got this far")]
    public void Progress_that_cannot_be_true_is_refused_by_its_cell(string progress, string column, string message)
    {
        var error = Assert.Single(Sheets.Errors(() => Plan(() => Shop(Pair, progress), null, "08:00").Loaded));

        Assert.Equal(("progress", column), (error.Sheet, error.Column));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_sheet_to_fill_in_says_only_what_is_filled_in()
    {
        var loaded = Sheets.Folder(
            new() { Machines = 1, Capacity = 10, PlanStart = new DateTime(2027, 3, 2, 6, 0, 0) },
            ("jobs", "Job,Duration,Recipe,Status\nA,1 h,x,In progress\nB,1 h,x,Open"),
            ("progress", "Load,Job,Step,Planned machine,Planned start,Planned end,Machine,Started,Finished,Scrapped\n"
                + "1,A,1,oven,2027-03-02 05:00,2027-03-02 06:00,,2027-03-02 05:30,,\n2,B,1,oven,2027-03-02 06:00,2027-03-02 07:00,,,,"));

        Assert.Equal("A", Assert.Single(loaded.Shop.Progress).Job);
        Assert.Empty(loaded.WarningsWith());
    }

    [Fact]
    public void Progress_survives_conversion()
    {
        using var scratch = new Scratch();
        var shop = Shop("A,40,r,, / B,40,r,20, / C,40,r,,", "A,10,furnace,@05:00,@08:00,3 / C,10,,no,,").Shop;
        var json = Samples.Written(stream => ProblemJson.Write(shop, stream));
        CsvFolder.Write(shop, scratch.PathOf("shop"));
        ProblemFile.Write(ProblemFile.Parse(json), scratch.PathOf("shop.xlsx"));

        Assert.True(Json.SchemaTests.SchemaAccepts(json));
        Assert.Contains("\"version\": 2", json);
        Assert.All([ProblemFile.Read(scratch.PathOf("shop")), ProblemFile.Read(scratch.PathOf("shop.xlsx"))], back =>
        {
            Assert.Equal(shop.Progress.ToArray(), back.Shop.Progress.ToArray());
            Assert.Equal([null, 2, null], back.Shop.Orders.Select(order => order.NextStep));
        });
    }

    [Fact]
    public void Without_dates_the_times_move_to_make_room_for_the_past()
    {
        const string Keys = "'machines': [{'id': 'oven'}], 'progress': [{'job': 'A', 'started': -4}], 'jobs': ";
        var shop = $"{Keys}[{Job("A", "10")}, {Job("B", "10")}]";
        var loaded = Load(shop);
        var first = Solve(loaded);

        Assert.Equal(10, first.BatchOf("B").Start);
        Assert.Contains("4 more than", Assert.Single(loaded.Warnings));
        Assert.Equal(10, Replans.Replanned(Saved(loaded, first), shop, "2").Result.BatchOf("B").Start);
    }

    private static string Sheet(string headings, string rows) =>
        $"{headings}\n{rows.Replace(" / ", "\n").Replace("@", "2027-03-02 ")}";

    private static LoadedProblem Shop(string jobs, string progress = "", string routes = Routes, string downtime = "") => Sheets.Folder(
        new(),
        ("jobs", Sheet("Order,Quantity,Route,Next step,Release", jobs)),
        ("routes", Sheet("Route,Step,Machine,Duration", routes)),
        ("machines", Sheet("Machine,Capacity", "furnace,100 / temper,100 / spare,100")),
        ("settings", Sheet("Setting,Value", "Plan start,@06:00 / Time zone,Europe/Berlin")),
        ("downtime", Sheet("Machine,From,To", downtime)),
        ("progress", Sheet("Job,Step,Machine,Started,Finished,Scrapped", progress)));

    private static Planned First(string jobs) => Plan(() => Shop(jobs), null, null);

    /// <summary>Plans a shop, and sees that the written plan passes a check.</summary>
    private static Planned Plan(Func<LoadedProblem> read, Planned old, string now)
    {
        var earlier = old is null ? ShopPlan.None : SavedSchedule.Parse(Saved(old.Loaded, old.Result)).Plan;
        var loaded = now is null ? read() : earlier.Replan(read(), TimeText.ParseMoment($"2027-03-02 {now}"));
        var result = Solve(loaded);
        Assert.Empty(result.Reasons);
        var (problem, schedule) = SavedSchedule.Parse(Saved(loaded, result)).CarryTo(read());
        Assert.Empty(Checker.Check(problem.Problem, schedule).Violations);
        return new(loaded, result);
    }

    private sealed record Planned(LoadedProblem Loaded, SolveResult Result)
    {
        public string EndOf(string job) => Loaded.FormatTime(
            Result.Schedule.Batches.Where(batch => batch.Operations.Any(member => member.Job == job)).Max(batch => batch.End))[^5..];
    }
}
