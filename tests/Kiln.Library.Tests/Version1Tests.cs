using Kiln.Formats;

namespace Kiln.Library.Tests;

public class Version1Tests
{
    [Fact]
    public void A_problem_without_a_version_opens_whole()
    {
        var problem = ProblemFile.Read(Fixture("plain-problem.json")).Problem;

        Assert.Equal<Machine>(
        [
            new("saw"),
            new("oven-1")
            {
                Group = "oven", Capacity = new(("kg", 0.3m), ("trays", 6)), InitialFamily = "anneal",
                Available = [new(0, 4.5m), new(9, null)],
            },
            new("oven-2") { Group = "oven", Capacity = new(("kg", 2)), Staffed = [new(0, 100)] },
        ], problem.Machines.ToArray());
        var tempering = new Operation("oven", 8)
        { Family = "temper", Size = new(("kg", 0.2m), ("trays", 1)), MaxDuration = 9, MinWait = 1, MaxWait = 6 };
        Assert.Equal<Job>(
        [
            new("A", new Operation("saw", 2.5m), tempering)
            {
                Size = new(("kg", 0.1m)), Release = 1, Due = 20, Weight = 2, Deadline = 90, DesiredStart = 2, EarlinessWeight = 3,
            },
            new("1042", new Operation([new("saw", 1), new("oven-2", 1)]), new Operation([new("oven-1", 4), new("oven-2", 5)])),
        ], problem.Jobs.ToArray());
        Assert.Equal(new Setup("anneal", "temper") { Time = 3, Cost = 5, On = "oven" }, Assert.Single(problem.Setups));
        Assert.Equal(new PinnedBatch("saw", 3, new JobStep("A", 1)), Assert.Single(problem.Pinned));
        Assert.Equal((Flow.SameOrder, "tardyJobs > makespan=0.5, setupCost=2"), (problem.Flow, problem.Objective.ToString()));
    }

    /// <summary>Time 0 is 06:00 on Friday. Monday is a holiday, and Tuesday's 06:00 is 95 hours on, as the clocks change.</summary>
    [Theory]
    [InlineData("problem.json")]
    [InlineData("workbook.xlsx")]
    public void A_shop_in_real_time_opens_whole(string file)
    {
        var shop = ProblemFile.Read(Fixture(file));
        var (machines, jobs) = (shop.Problem.Machines, shop.Problem.Jobs);

        Assert.Equal(("2027-03-26 06:00", "Europe/Berlin", TimeUnit.Minutes), (shop.FormatTime(0), shop.Clock.Zone, shop.Unit));
        Assert.Equal([new(0, 480), new(5700, 6180)], machines[0].Available.Value.Take(2));
        Assert.Equal([new(0, 960), new(5700, 6660)], machines[1].Staffed.Value.Take(2));
        Assert.Equal(
            new Machine("oven-1") { Group = "oven", Capacity = 450, InitialFamily = "anneal", Available = [new(0, 5820), new(6060, null)] },
            machines[1] with { Staffed = null });
        Assert.Equal(new TimeWindow(120, null), Assert.Single(machines[2].Available.Value));
        Assert.Equal(["shafts#1", "shafts#2", "shafts#3", "Stifte ø8#1", "Stifte ø8#2", "keys"], jobs.Select(job => job.Id));
        var tempering = new Operation("oven", 540) { Family = "temper", MaxDuration = 600, MinWait = 5, MaxWait = 240 };
        Assert.Equal(
            new Job("shafts#3", new Operation("saw", 90), tempering) { Size = 100, Due = 1080, Weight = 0.2m, EarlinessWeight = 0.1m },
            jobs[2] with { Order = null, Quantity = null });
        Assert.Equal(
            new Job("Stifte ø8#2", new Operation([new("oven-1", 240), new("oven-2", 300)]) { Family = "anneal" })
            { Size = 100, Release = 240, Deadline = 10_380, DesiredStart = 300, Weight = 0.5m, EarlinessWeight = 2 },
            jobs[4] with { Order = null, Quantity = null });
        Assert.Equal(new Setup("anneal", "temper") { Time = 30, Cost = 5, On = "oven" }, Assert.Single(shop.Problem.Setups));
        Assert.Equal(new PinnedBatch("saw", 0, new JobStep("keys", 1)), Assert.Single(shop.Problem.Pinned));
        Assert.Equal("totalTardiness > makespan", shop.Problem.Objective.ToString());
    }

    [Theory]
    [InlineData("schedule.json", null, null)]
    [InlineData("replanned-schedule.json", 240, 5)]
    public void A_schedule_opens_whole_and_is_valid(string file, int? frozenUntil, int? kept)
    {
        var (shop, schedule) = SavedSchedule.Read(Fixture(file)).CarryTo(ProblemFile.Read(Fixture("problem.json")));
        var report = Checker.Check(shop.Problem, schedule);

        // Only the last lot is late: its order has the weight 2, times 6,335 − 1,080 minutes.
        Assert.Empty(report.Violations);
        Assert.Equal([10_510m, 6335m], report.Levels.ToArray());
        Assert.Equal(new Batch("oven-2", 5795, 6335, new JobStep("shafts#3", 2)), schedule.Batches[^1]);
        Assert.Equal((frozenUntil, kept), ((int?)shop.Replan?.FrozenUntil, shop.Replan?.Kept.Length));
    }

    [Fact]
    public void A_schedule_can_be_replanned_from_at_a_date_or_a_number()
    {
        var (saved, shop) = (SavedSchedule.Read(Fixture("schedule.json")), ProblemFile.Read(Fixture("workbook.xlsx")));

        var byDate = saved.Replan(shop, new DateTime(2027, 3, 26, 9, 0, 0), TimeSpan.FromHours(1)).Replan;
        var byNumber = saved.Replan(shop, 180, 60).Replan;

        Assert.Equal((180m, 240m, 5), (byDate.Now, byDate.FrozenUntil, byDate.Kept.Length));
        Assert.Equal(byDate.Kept.ToArray(), byNumber.Kept.ToArray());
        Assert.Equal(180, saved.Replan(shop, new DateTime(2027, 3, 26, 8, 0, 0, DateTimeKind.Utc)).Replan.Now);
        Assert.Throws<ArgumentException>(() => saved.Replan(shop, new DateTime(2027, 3, 25)));
        Assert.Throws<ArgumentException>(() => saved.Replan(shop, 180, -1));
    }

    [Fact]
    public void A_newer_version_is_refused()
    {
        static string Newer(string file) =>
            File.ReadAllText(Fixture(file)).Replace("\"version\": 1", "\"version\": 999", StringComparison.Ordinal);

        Assert.Contains("version 999", Assert.Throws<InputException>(() => ProblemFile.Parse(Newer("problem.json"))).Message);
        Assert.Contains("version 999", Assert.Throws<InputException>(() => SavedSchedule.Parse(Newer("schedule.json"))).Message);
    }

    [Theory]
    [InlineData("999", "version 999")]
    [InlineData("1.5", "version 1.5")]
    [InlineData("draft", "must be 1 or empty")]
    public void A_spreadsheet_in_another_version_is_refused_before_anything_else(string version, string cause)
    {
        var folder = Directory.CreateTempSubdirectory("kiln-");
        File.WriteAllText(Path.Join(folder.FullName, "jobs.csv"), "Job,Recipe of the future\nA,1\n");
        File.WriteAllText(Path.Join(folder.FullName, "settings.csv"), $"Setting,Value\nColour,red\nFormat version,{version}\n");

        var error = Assert.Single(Assert.Throws<InputException>(() => ProblemFile.Read(folder.FullName)).Errors);
        folder.Delete(recursive: true);

        Assert.Equal((3, "B"), (error.Row, error.Column));
        Assert.Contains(cause, error.Message);
    }

    private static string Fixture(string name) => Path.Join(AppContext.BaseDirectory, "Fixtures", "v1", name);
}
