using System.Text.Json.Nodes;
using Kiln.Formats.Reports;
using Kiln.Planning;
using static Kiln.Formats.Tests.Reports.Reported;

namespace Kiln.Formats.Tests.Reports;

public class LoadNumberTests
{
    private static Reported First => Of(Shop("ABCD"), Load("a", 0, 10, "A"), Load("a", 20, 30, "D"), Load("b", 10, 20, "B", "C"));

    [Fact]
    public void A_first_plan_counts_through_the_shop_in_the_order_of_the_starts() => Assert.Equal("1 A, 3 D, 2 BC", Numbers(First));

    [Fact]
    public void A_load_keeps_its_number_when_it_moves_or_gains_a_job()
    {
        var second = Next(First, "ABCDE", Load("a", 0, 10, "A"), Load("a", 30, 40, "B", "C", "E"), Load("b", 10, 20, "D"));

        Assert.Equal("1 A, 2 BCE, 3 D", Numbers(second));
    }

    [Fact]
    public void The_part_of_a_divided_load_that_stays_in_place_keeps_the_number()
    {
        var second = Next(
            First, "ABCD", Load("a", 0, 10, "A"), Load("a", 10, 20, "B"), Load("a", 20, 30, "D"), Load("b", 10, 20, "C"));

        Assert.Equal("1 A, 4 B, 3 D, 2 C", Numbers(second));
    }

    [Fact]
    public void The_number_of_a_load_that_is_gone_is_never_used_again()
    {
        var second = Next(First, "ABC", Load("a", 0, 10, "A"), Load("b", 10, 20, "B", "C"));
        var third = Next(second, "ABCE", Load("a", 0, 10, "A"), Load("a", 20, 30, "E"), Load("b", 10, 20, "B", "C"));

        // E runs where load 3 was once planned.
        Assert.Equal("1 A, 4 E, 2 BC", Numbers(third));
    }

    [Fact]
    public void A_plan_that_stays_in_memory_passes_its_numbers_on()
    {
        var second = Next(First, "ABC", Load("a", 0, 10, "A"), Load("b", 10, 20, "B", "C"));
        var loaded = new ShopPlan(second.Loaded, second.Result.Schedule).Replan(LoadedProblem.From(Shop("AE")), now: 6);

        Assert.Equal("1 A, 4 E", Numbers(Of(loaded, Load("a", 0, 10, "A"), Load("b", 10, 20, "E"))));
    }

    [Theory]
    [InlineData(null, "1 A, 3 D, 2 BC")]
    [InlineData("[7, 9, 8]", "7 A, 9 D, 8 BC")]
    [InlineData("[7, 9]", "10 A, 12 D, 11 BC")]
    public void A_file_without_numbers_has_those_of_a_first_plan_and_one_edited_by_hand_gets_new_ones(string stated, string expected)
    {
        var file = JsonNode.Parse(First.Text(ScheduleFormat.Json));
        file["loadNumbers"] = stated is null ? null : JsonNode.Parse(stated);
        var loaded = SavedSchedule.Parse(file.ToJsonString()).Replan(LoadedProblem.From(Shop("ABCD")), now: 5m);

        Assert.Equal(expected, Numbers(Of(loaded, [.. First.Result.Schedule.Batches])));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1.5")]
    [InlineData("2147483647")]
    public void A_number_that_is_none_is_refused(string number) => Assert.Contains(
        "loadNumbers[0]",
        Assert.Throws<InputException>(() => SavedSchedule.Parse($$"""{"batches": [], "loadNumbers": [{{number}}]}""")).Message);

    [Fact]
    public void What_changed_leads_with_late_orders_and_then_the_next_hours()
    {
        LoadedProblem InHours(params string[] ids) => Plants.Load(
            "'timeUnit': 'hours', 'machines': [{'id': 'oven', 'capacity': 2}], 'jobs': ["
            + string.Join(", ", ids.Select(id => Plants.Job(id, "2", id == "C" ? "'due': 30" : ""))) + "]");
        var first = Of(InHours("A", "B", "C", "D"), Load("oven", 2, 4, "A", "B"), Load("oven", 20, 22, "C"), Load("oven", 24, 26, "D"));
        var loaded = SavedSchedule.Parse(first.Text(ScheduleFormat.Json)).Replan(InHours("A", "B", "C", "E"), now: 1m);
        var model = Of(loaded, Load("oven", 4, 6, "A", "B"), Load("oven", 12, 14, "E"), Load("oven", 31, 33, "C")).Model;

        Assert.Equal(
            [
                new ChangeRow(ChangeRank.NowLate, "now late", "C", "done 22", "done 33, 3 h late"),
                new ChangeRow(ChangeRank.Soon, "moved, within 8 h", "A, B", "oven, 2", "oven, 4", 1),
                new ChangeRow(ChangeRank.NewOrder, "new", "E", "", "oven, 12", 4),
                new ChangeRow(ChangeRank.Cancelled, "cancelled", "D", "oven, 24", "", 3),
                new ChangeRow(ChangeRank.Later, "moved", "C", "oven, 20", "oven, 31", 2),
            ],
            model.ChangeRows);
        Assert.Equal("Changed: 1 now late, 2 moved, 1 new, 1 cancelled.", model.Changes[^1]);
    }

    /// <summary>Two ovens, and a job of 10 for each letter.</summary>
    private static Problem Shop(string jobs) => new(
        [new("a") { Group = "oven", Capacity = 3 }, new("b") { Group = "oven", Capacity = 3 }],
        jobs.Select(letter => new Job($"{letter}", new Operation("oven", 10))));

    private static Reported Next(Reported earlier, string jobs, params Batch[] batches) =>
        Of(SavedSchedule.Parse(earlier.Text(ScheduleFormat.Json)).Replan(LoadedProblem.From(Shop(jobs)), now: 5m), batches);

    private static string Numbers(Reported plan)
    {
        var model = plan.Model;
        return string.Join(", ", model.Lanes.SelectMany(lane => lane.Batches)
            .Select(batch => $"{batch.Number} {string.Concat(batch.Members.Select(member => model.Jobs[member.Job].Id))}"));
    }
}
