using Kiln.Formats.Reports;

namespace Kiln.Formats.Tests.Reports;

public class ReportModelTests
{
    [Fact]
    public void Lots_roll_up_into_an_order_that_ends_with_the_last()
    {
        var order = Assert.Single(Reported.SpringNight.Model.Orders);

        Assert.Equal(("007", 55m, 60m), (order.Id, order.Quantity, order.Lateness));
        Assert.Equal(("Sat 27 Mar 22:00", "Sun 28 Mar 04:00"), (order.StartText, order.FinishText));
        Assert.Equal("2 h 20 min behind other loads on oven\n20 min waiting for setups on oven", order.Explanation());
    }

    [Fact]
    public void Due_at_midnight_reads_as_the_end_of_the_day() => Assert.Equal("Sat 27 Mar 24:00", Reported.SpringNight.Loaded.WhenDue(120));

    [Fact]
    public void A_replan_lists_its_changes_and_does_not_call_the_past_a_release()
    {
        // At 5, A has started and B is cancelled. C is new, could have started at 0 by its own data, and follows A at 10.
        var old = SavedSchedule.Parse("""
            {"batches": [{"machine": "m", "start": 0, "end": 10, "operations": [{"job": "A", "step": 1}]},
                {"machine": "m", "start": 10, "end": 20, "operations": [{"job": "B", "step": 1}]}]}
            """);
        var today = new Problem([new("m")], [new("A", new Operation("m", 10)), new("C", new Operation("m", 4)) { Due = 12 }]);
        var loaded = old.Replan(new LoadedProblem(today, []), "5");
        var model = Reported.Of(loaded, Reported.Load("m", 0, 10, "A"), Reported.Load("m", 10, 14, "C")).Model;

        Assert.Equal(5, model.Now);
        Assert.Equal(
            ["Replanned at 5, keeping work that had started.", "Changed: 1 now late, 1 new, 1 cancelled."],
            model.Changes);
        Assert.Equal("5 behind other loads on m\n5 gone by before this replan", model.Orders[1].Explanation());
    }

    [Fact]
    public void Lanes_show_loads_and_hours()
    {
        var lanes = Reported.SpringNight.Model.Lanes;

        Assert.Equal(
            [(0m, 0.75, "300 of 400", true), (20m, 0.75, "300 of 400", false)],
            lanes[0].Batches.Select(batch => (batch.Setup, batch.Fill.Value, batch.Load, batch.Pinned)));
        Assert.Equal([new(200, 280)], lanes[0].Unstaffed);
        Assert.Empty(lanes[0].Closed);

        // The calendar is drawn to twice the plan's length.
        Assert.Equal([new(0, 50), new(100, 600)], lanes[1].Closed);
    }

    [Fact]
    public void The_clock_changes_its_offset_at_the_very_minute() =>
        Assert.Equal([new(0, 60), new(240, 120)], Reported.SpringNight.Model.Clock.Offsets);

    [Fact]
    public void Windows_that_touch_or_overlap_leave_no_gap() =>
        Assert.Equal([new(9, 12)], LaneBuilder.Outside([new(12, null), new(5, 9), new(0, 5), new(6, 7)], 20));

    [Fact]
    public void Neighbouring_families_differ_in_pattern_as_well_as_colour()
    {
        FamilyLook[] looks = [.. Enumerable.Range(0, 42).Select(index => FamilyLook.Of("", index))];

        Assert.Equal(42, looks.DistinctBy(look => (look.Colour, look.Dashes)).Count());
        Assert.Equal(6, looks[..6].DistinctBy(look => look.Dashes).Count());
    }

    [Theory]
    [InlineData(SolveStatus.Feasible, 210, "A better plan may exist, but none finishes more than 1 h 30 min sooner.")]
    [InlineData(SolveStatus.Feasible, 300, "It is proved that no plan does better on the first part")]
    [InlineData(SolveStatus.Feasible, 0, "A better plan may exist; it is not known how much better.")]
    [InlineData(SolveStatus.Optimal, 300, "It is proved that no plan meets this goal better.")]
    public void The_gap_is_a_plain_sentence(SolveStatus status, int bound, string sentence)
    {
        var (loaded, result) = Reported.SpringNight;
        var verdict = Verdict.Of(loaded, result with { Status = status, Objective = 300, LowerBound = bound });

        Assert.StartsWith(sentence, verdict, StringComparison.Ordinal);
    }
}
