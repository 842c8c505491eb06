namespace Kiln.Cli.Tests;

public class ReplanCommandTests : CommandTest
{
    private const string Dated = """
        {
          "planStart": "2027-03-02 06:00", "timeZone": "Europe/Berlin",
          "machines": [{ "id": "oven", "capacity": 450 }],
          "jobs": [
            { "id": "A", "size": 300, "due": "2027-03-02 09:00", "operations": [{ "on": "oven", "duration": "3 h" }] },
            { "id": "B", "size": 200, "due": "2027-03-02 10:00", "operations": [{ "on": "oven", "duration": "1:30" }] }
          ]
        }
        """;

    [Fact]
    public void A_plan_is_shown_in_dates_and_names_its_goal()
    {
        var outcome = Run("solve", Write("shop.json", Dated), "--objective", "on-time");

        // A from 06:00 to 09:00 leaves B half an hour late; the other order leaves A an hour and a half late.
        Assert.Matches("oven +2027-03-02 09:00 +2027-03-02 10:30", outcome.Out);
        Assert.Contains("Late: B by 30 min", outcome.Out);
        Assert.Contains("Goal: the least total lateness, then the earliest finish (on-time).", outcome.Out);
        Assert.Matches(@"Total lateness: 30 min\s+All done by: 2027-03-02 10:30", outcome.Out);
    }

    [Fact]
    public void No_command_shows_a_planner_the_names_of_terms()
    {
        var (shop, plan) = (Write("shop.json", Dated), PathOf("plan.json"));

        var printed = Run("solve", shop, "--objective", "makespan,totalTardiness=10", "--out", plan).Out
            + Run("check", shop, plan).Out
            + Run("pareto", shop, "--terms", "makespan,totalTardiness").Out;

        // 270 minutes to the finish, and ten times 30 minutes late.
        Assert.Contains("Score: 570", printed);
        Assert.DoesNotMatch("makespan|Tardiness|batchCount", printed);
    }

    [Fact]
    public void Repeating_the_objective_adds_levels() => Assert.Contains(
        "Goal: the fewest late jobs, then the earliest finish.",
        Run("solve", Write("shop.json", Dated), "--objective", "tardyJobs", "--objective", "makespan=2").Out);

    [Fact]
    public void A_replan_says_what_planning_afresh_would_gain()
    {
        var shop = Write("shop.json", """
            { "objective": "lean", "machines": [{ "id": "oven" }],
              "jobs": [{ "id": "A", "due": 100, "operations": [{ "on": "oven", "duration": 10 }] }] }
            """);
        var old = Write("old.json", """
            { "batches": [{ "machine": "oven", "start": 50, "end": 60, "operations": [{ "job": "A", "step": 1 }] }] }
            """);

        var calm = Run("solve", shop, "--start", old, "--now", "20", "-o", PathOf("plan.html"));

        Assert.Contains("Planning afresh would move 1 step instead of 0", calm.Out);
        Assert.Contains("Planning afresh would move 1 step instead of 0", File.ReadAllText(PathOf("plan.html")));
        Assert.Contains("makespan = 30", Run("solve", shop, "--start", old, "--now", "20", "--afresh").Out);
        Assert.Contains("--afresh needs --now", Run("solve", shop, "--afresh").Error);
    }

    [Fact]
    public void A_replan_lists_what_changed_and_passes_the_check()
    {
        Run("solve", Write("old.json", Dated), "--objective", "on-time", "-o", PathOf("plan.json"));
        var shop = Write("new.json", Dated.Replace("\"B\"", "\"C\"").Replace("\"3 h\"", "\"2 h\""));
        var outcome = Run("solve", shop, "--start", PathOf("plan.json"), "--now", "2027-03-02 07:00", "-o", PathOf("noon.json"));
        var check = Run("check", shop, PathOf("noon.json"));

        Assert.Matches("new, within 8 h +C +oven, 2027-03-02 09:00", outcome.Out);
        Assert.Matches("cancelled, within 8 h +B +oven, 2027-03-02 09:00", outcome.Out);
        Assert.Equal((0, 0), (outcome.Code, check.Code));
        Assert.Contains("1 load is kept", check.Out);
        Assert.Contains("Already broken: the batch on \"oven\" at 2027-03-02 06:00", check.Out);
    }

    [Theory]
    [InlineData("--start plan --freeze 2h", "--freeze needs --now")]
    [InlineData("--start plan --now noon", "not \"noon\"")]
    [InlineData("--start plan --now 2027-03-01", "before the plan's start, 2027-03-02 06:00")]
    [InlineData("--start plan --now 2027-03-28T02:30", "does not exist")]
    [InlineData("--start plan --now 5 --freeze long", "not \"long\"")]
    [InlineData("--objective fast", "no goal or term \"fast\"")]
    public void Wrong_options_are_refused(string options, string cause)
    {
        Run("solve", Write("shop.json", Dated), "-o", PathOf("plan.json"));
        AssertRefused(
            Run(["solve", PathOf("shop.json"), .. options.Split(' ').Select(word => word == "plan" ? PathOf("plan.json") : word)]), cause);
    }
}
