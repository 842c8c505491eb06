using Kiln.Formats;
using Kiln.Server.App;
using Kiln.Server.Runs;

namespace Kiln.Server.Tests.App;

public class PinCheckerTests
{
    private static readonly LoadedProblem Loaded = StoredText.ReadProblem(TwoLoads.Json());
    private static readonly Schedule Plan = new(new("big", 10, 40, new JobStep("A", 1)), new("big", 40, 60, new JobStep("B", 1)));

    [Theory]
    [InlineData("big", 10, "Fits", null)]
    [InlineData("big", 60, "Fits", null)]
    [InlineData("big", 30, "MakeWay", "\"B\"")]
    [InlineData("big", 5, "Never", "cannot start before 10")]
    [InlineData("small", 10, "Never", "small takes 4")]
    public void A_place_is_allowed_or_needs_room_or_can_never_work(string machine, int start, string verdict, string reason)
    {
        var answer = PinChecker.Judge(Loaded, Plan, new([], PinOf("A", machine, start)));

        Assert.Equal(verdict, answer.Verdict.ToString());
        Assert.Equal(verdict == "Never", answer.Pins is null);
        Assert.Equal(reason is null, answer.Reasons is []);
        Assert.Contains(reason ?? "", string.Concat(answer.Reasons));
    }

    [Fact]
    public void A_place_that_only_another_pin_forbids_is_a_clash()
    {
        var answer = PinChecker.Judge(Loaded, Plan, new([PinOf("B", "big", 40)], PinOf("A", "big", 30)));

        Assert.Equal(PinVerdict.Clash, answer.Verdict);
        Assert.Null(answer.Pins);
    }

    [Fact]
    public void The_chart_shows_the_load_at_its_pin()
    {
        var chart = PinChecker.Judge(Loaded, Plan, new([], PinOf("A", "big", 70))).Chart;

        var moved = chart["lanes"][0]["batches"][1];
        Assert.Equal((70, 100, true), ((int)moved["start"], (int)moved["end"], (bool)moved["pinned"]));
        Assert.Equal(100, (decimal)chart["to"]);
    }

    [Fact]
    public void A_pin_years_ahead_meets_the_shifts_of_that_week()
    {
        var loaded = StoredText.ReadProblem("""
            { "planStart": "2027-03-01 06:00", "machines": [{ "id": "oven" }],
              "shifts": [{ "days": "Mon-Fri", "from": "06:00", "to": "14:00" }],
              "jobs": [{ "id": "A", "operations": [{ "on": "oven", "duration": 60 }] }] }
            """);
        PinVerdict After(int days) =>
            PinChecker.Judge(loaded, new(new Batch("oven", 0, 60, new JobStep("A", 1))), new([], PinOf("A", "oven", days * 1440))).Verdict;

        // The plan starts on a Monday; 700 days later is a Monday too, and 705 a Saturday.
        Assert.Equal((PinVerdict.Fits, PinVerdict.Never), (After(700), After(705)));
    }

    [Fact]
    public void A_pin_keeps_its_time_where_the_plan_counts_finer_than_the_file()
    {
        var loaded = StoredText.ReadProblem("""
            { "timeUnit": "hours", "machines": [{ "id": "oven" }],
              "jobs": [{ "id": "A", "operations": [{ "on": "oven", "duration": "20 min" }] }] }
            """);

        var request = new Variant { Pins = [PinOf("A", "oven", 40)] }.Of(new("id", "base", default), loaded, null);
        var pinned = StoredText.ReadProblem(StoredText.Of(request.Problem));

        Assert.Equal((TimeUnit.Minutes, 40m), (pinned.Unit.Value, pinned.Problem.Pinned[0].Start));
    }

    [Theory]
    [InlineData("nobody", "big", 0)]
    [InlineData("A", "nowhere", 10)]
    [InlineData("A", "big", -1)]
    [InlineData(null, "big", 10)]
    public void A_pin_that_makes_no_sense_is_refused(string job, string machine, int start) =>
        Assert.Throws<RefusedException>(() => PinChecker.Judge(Loaded, Plan, new([], PinOf(job, machine, start))));

    private static Pin PinOf(string job, string machine, decimal start) => new(machine, start, [new(job, 1)]);
}
