using Kiln.Formats.Json;
using static Kiln.Formats.Tests.Tables.Exports;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class RuleSheetTests
{
    private static readonly (string, string) Saw = ("machines", "Machine / saw");
    private static readonly (string, string) OneJob = ("jobs", "Job,Duration (min) / A,60");
    private static readonly (string, string) Monday = ("settings", "Setting,Value / Plan start,2027-03-01 06:00");
    private static readonly (string, string) Crew = ("shared resources", "Resource,Amount / crew,2");

    private static readonly (string, string) ThreeSteps =
        ("routes", "Route,Step,Machine,Duration (min) / r,10,saw,5 / r,20,saw,5 / r,30,saw,5");

    [Theory]
    [InlineData("Time per piece (min)", "2")]
    [InlineData("Run time (min/pc)", "2")]
    [InlineData("Unit time", "2 min")]
    [InlineData("min/pc", "2")]
    [InlineData("Time per piece", "2 min/pc")]
    [InlineData("Seconds per piece", "120")]
    [InlineData("Run time (min/100 pcs)", "200")]
    public void A_time_per_piece_adds_to_the_setup_time(string heading, string cell)
    {
        var loaded = Shop(("jobs", $"Order,Qty,Setup (min),{heading} / A,200,30,{cell}"), Saw);

        Assert.Equal(new Placement("saw", 30) { PerPiece = 2 }, Assert.Single(loaded.Problem.Jobs[0].Operations[0].On));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_duration_that_may_already_include_the_pieces_gets_a_warning() =>
        AssertWarns(Shop(("jobs", "Order,Qty,Time per piece (min),Duration (min) / A,200,2,400"), Saw), "the two are added");

    [Theory]
    [InlineData("Temperature (°C)", "860", 860, 860)]
    [InlineData("Temp °C", "840 – 860", 840, 860)]
    [InlineData("temperature_c", "840-860 °C", 840, 860)]
    [InlineData("Set point", "-80--60", -80, -60)]
    [InlineData("SoakTemp", "850 ± 10", 840, 860)]
    [InlineData("Min temperature,Max temperature", "840,860", 840, 860)]
    [InlineData("Temp,Temp min,Temp max", "850,840,860", 840, 860)]
    public void A_temperature_is_read_in_its_usual_forms(string headings, string cells, int lowest, int highest)
    {
        var loaded = InOven("5", $"Job,Duration (min),{headings} / A,60,{cells} / B,60,{cells}");

        Assert.Equal(new TemperatureRange(lowest, highest), loaded.Problem.Jobs[0].Operations[0].Temperature);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_machine_has_every_rule_in_its_own_units()
    {
        var loaded = Shop(
            ("jobs", "Job,Duration (min),Size (kg),Temperature / A,60,500,-80"),
            ("machines", "Machine,Capacity (kg),Min load (t),Holds,Max temp,Heating (K/min),Cooling °C/h,Power (MW),Cost per load"
                + " / oven,1000,0.4,yes,950,2,60,0.25,€ 100"));

        var expected = new Machine("oven")
        {
            Capacity = 1000,
            MinLoad = 400,
            Holds = true,
            Temperature = new(-80, 950),
            Heating = 0.5m,
            Cooling = 1,
            Power = 250,
            LoadCost = 100,
        };
        Assert.Equal(expected, loaded.Problem.Machines[0]);
        Assert.Equal(60, loaded.Problem.Parts.PricedTime);
    }

    [Theory]
    [InlineData("Min load", "60%")]
    [InlineData("Min load (%)", "60")]
    public void A_minimum_load_may_be_a_share_of_the_capacity(string heading, string cell) =>
        Assert.Equal(300, Shop(OneJob, ("machines", $"Machine,Capacity,{heading} / oven,500,{cell}")).Problem.Machines[0].MinLoad);

    [Theory]
    [InlineData("", "totalTardiness > underload > makespan")]
    [InlineData("lean", "totalTardiness > underload > busyTime, setupTime > makespan")]
    [InlineData("finish-early", "makespan > totalTardiness > underload")]
    [InlineData("fewest-loads", "batchCount > totalTardiness > underload > makespan")]
    [InlineData("on-time > runningCost", "totalTardiness > underload > makespan > runningCost")]
    [InlineData("makespan", "makespan")]
    public void The_named_goals_count_a_short_load_right_after_lateness(string goal, string levels)
    {
        var oven = ("machines", "Machine,Capacity,Min load / oven,5,3");
        var loaded = Shop(OneJob, oven, ("settings", $"Setting,Value / Goal,{goal}"));

        Assert.Equal(levels, loaded.Problem.Objective.ToString());
        Assert.Equal(levels, Shop(OneJob, oven).WithGoal(goal == "" ? "on-time" : goal).Problem.Objective.ToString());
        var json = Samples.Written(stream => ProblemJson.Write(loaded.Shop, stream));
        Assert.Equal(levels, ProblemFile.Parse(json).Problem.Objective.ToString());
    }

    [Theory]
    [InlineData("jobs", "Job,Duration (min),Temperature / A,60,860/180")]
    [InlineData("jobs", "Job,Duration (min),Predecessor / A,60,10FS")]
    [InlineData("machines", "Machine,Cooling / saw,oil")]
    [InlineData("machines", "Machine,Cooling (min) / saw,40")]
    [InlineData("machines", "Machine,Power / saw,gas")]
    [InlineData("links", "Page,Address / wiki,x")]
    public void What_only_bears_the_name_of_a_rule_stays_unread_with_a_warning(string name, string rows)
    {
        var loaded = Shop([.. new[] { (name, rows), OneJob, Saw }.DistinctBy(sheet => sheet.Item1)]);

        Assert.Contains("is ignored", Assert.Single(loaded.Warnings));
        Assert.Equal(Samples.Json(Shop(OneJob, Saw).Problem), Samples.Json(loaded.Problem));
    }

    [Fact]
    public void A_slip_in_one_row_of_a_resource_or_a_route_gets_a_warning()
    {
        var crews = ("shared resources", "Resource,Amount / crew,1 / Crew,1");
        var routes = ("routes", "Route,Machine,Duration (min) / r,saw,5 / R,saw,5");

        AssertWarns(Shop(OneJob, Saw, crews, ("needs", "Resource,Machine / crew,saw")), "if it is \"crew\"");
        AssertWarns(Shop(("jobs", "Job,Route / A,r"), Saw, routes), "if this is a step of \"r\"");
    }

    [Fact]
    public void After_waits_for_open_orders_and_not_for_completed_ones()
    {
        var loaded = Shop(("jobs", "Order,Duration (min),Status,After / a,5,open, / b,5,done, / c,5,open,\"a, b\""), Saw);

        Assert.Equal(new Link(new("a"), new("c")), Assert.Single(loaded.Problem.Links));
    }

    [Fact]
    public void A_wait_may_count_from_an_earlier_step_by_its_number()
    {
        var loaded = Shop(
            ("jobs", "Order,Route / A,r"), Saw,
            ("routes", "Route,Step,Machine,Duration (min),Max wait,Wait from step / r,10,saw,5,, / r,20,saw,5,, / r,30,saw,5,4 h,10"));

        Assert.Equal(new Link(new("A", 1), new("A", 3)) { MaxWait = 240 }, Assert.Single(loaded.Problem.Links));
        Assert.Null(loaded.Problem.Jobs[0].Operations[2].MaxWait);
    }

    [Fact]
    public void Needs_go_to_the_machines_of_a_group_and_the_jobs_of_a_route()
    {
        var loaded = Shop(
            ("jobs", "Order,Route / A,r"), ThreeSteps, ("machines", "Machine,Group / saw,cutting / mill,"),
            ("resources", "Resource,Amount / crew,2 / rack,3"),
            ("needs", "Resource,Amount,Machine,During,Time (min),Route,From step,After (min)"
                + " / crew,,cutting,loading,15,,, / rack,2,,,,r,20,30"));

        Assert.Equal(new MachineNeed("crew") { During = NeedPeriod.First, Time = 15 }, Assert.Single(loaded.Problem.Machines[0].Needs));
        Assert.Empty(loaded.Problem.Machines[1].Needs);
        Assert.Equal(new JobNeed("rack") { Amount = 2, FromStep = 2, After = 30 }, Assert.Single(loaded.Problem.Jobs[0].Needs));
    }

    [Theory]
    [InlineData("From,Price per kWh / 2027-03-01 00:00,0.30 / 2027-03-01 22:00,0.10")]
    [InlineData("From,Price (ct/kWh) / 06:00,30 / 22:00,10")]
    [InlineData("Days,From,To,Price EUR/MWh / Mon-Fri,6,22,300 / ,,,100")]
    [InlineData("Days,From,To,Price / daily,06:00,21:59,€0.30 / daily,22:00,05:59,0.10 €/kWh")]
    public void A_tariff_is_read_in_its_usual_forms(string tariff)
    {
        var loaded = Shop(OneJob, ("machines", "Machine,Power / saw,5"), Monday, ("tariff", tariff));

        Assert.Equal([new(0, 0.3m), new(960, 0.1m)], loaded.Problem.Tariff.Take(2));
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("From,To,Allowed / black,white,no / white,black,yes")]
    [InlineData("From,black,white / black,,no / white,5,")]
    public void A_change_may_be_banned(string setups)
    {
        var banned = Assert.Single(Shop(OneJob, Saw, ("setups", setups)).Problem.Setups, setup => setup.Forbidden);

        Assert.Equal(("black", "white"), (banned.From, banned.To));
    }

    [Theory]
    [InlineData("jobs", "Job,Duration,After / A,60,B / B,60,A", "(After): ", "cycle")]
    [InlineData("jobs", "Job,Duration,After / A,60,X", "row 2, column C", "there is no job \"X\"")]
    [InlineData("jobs", "Job,Duration,Temperature / A,60,880-860", "row 2, column C", "880")]
    [InlineData("jobs", "Job,Duration,Temperature / A,60,860 °C / B,60,350 °F", "row 3, column C", "one scale")]
    [InlineData("jobs", "Job,Time per piece (min) / A,2", "row 2", "quantity")]
    [InlineData("needs", "Resource,Amount,Machine / crew,3,saw", "row 2, column B", "crew")]
    [InlineData("needs", "Resource,Machine / crow,saw", "row 2, column A", "did you mean \"crew\"")]
    [InlineData("needs", "Resource,Machine,Job / crew,saw,A", "row 2", "exactly one")]
    [InlineData("needs", "Resource,Job,To step / crew,A,20", "row 2, column C", "no step 20")]
    [InlineData("tariff", "From,Price / 2027-03-02 06:00,0.3", "row 2", "no price at the plan's start")]
    [InlineData("tariff", "Days,From,To,Price / Mon-Fri,06:00,22:00,0.3", "row 2", "no price from Monday 22:00")]
    [InlineData("tariff", "From,Price / 06:00,0.3 / 06:00,0.2", "row 3", "already given by row 2")]
    public void A_mistake_names_its_cell(string name, string rows, string place, string cause)
    {
        var refusal = Refusal(() => Shop([.. new[] { (name, rows), OneJob, Saw, Crew, Monday }.DistinctBy(sheet => sheet.Item1)]));

        Assert.StartsWith($"{name}.csv: ", refusal);
        Assert.Contains(place, refusal);
        Assert.Contains(cause, refusal);
    }

    [Theory]
    [InlineData("shop-energy")]
    [InlineData("composites")]
    public void The_examples_get_no_warning_and_a_valid_plan(string example)
    {
        var loaded = ProblemFile.Read(Path.Combine(AppContext.BaseDirectory, "sheets", example));

        var result = Solver.Solve(loaded.Problem, new SolveOptions { Iterations = 300, Threads = 1 });

        Assert.Empty(loaded.Warnings);
        Assert.Empty(Checker.Check(loaded.Problem, result.Schedule).Violations);
    }

    [Fact]
    public void The_example_shop_is_done_by_the_end_of_its_second_day()
    {
        var loaded = ProblemFile.Read(Path.Combine(AppContext.BaseDirectory, "sheets", "shop"));

        var result = Solver.Solve(loaded.Problem, new() { Iterations = 3_000_000, Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan });

        Assert.Equal((0, "2027-03-03 22:00"), (result.Objective, loaded.FormatTime(result.Report.Levels[1])));
    }
}
