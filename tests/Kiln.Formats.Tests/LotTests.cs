using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

public class LotTests
{
    private static string Ovens(params int[] capacities) =>
        $"'machines': [{string.Join(',', capacities.Select((room, index) =>
            $"{{'id': 'o{index}', 'group': 'oven', 'capacity': {room}}}"))}]";

    [Theory]
    [InlineData("'quantity': 1000, 'split': true", new[] { 450 }, new[] { 450, 450, 100 })]
    [InlineData("'size': 1000, 'split': true", new[] { 450, 450 }, new[] { 450, 450, 100 })]
    [InlineData("'quantity': 600, 'split': true", new[] { 450, 300 }, new[] { 150, 150, 150, 150 })] // 150 fills both ovens.
    [InlineData("'quantity': 600, 'split': true", new[] { 450, 10 }, new[] { 450, 150 })] // The small oven is not worth 60 lots.
    [InlineData("'quantity': 400, 'split': true", new[] { 450, 300 }, new[] { 400 })]
    [InlineData("'quantity': 400, 'lotSize': 250", new[] { 450 }, new[] { 250, 150 })]
    [InlineData("'quantity': 7, 'size': 1000, 'split': true", new[] { 450 }, new[] { 3, 3, 1 })] // A piece takes 142.86.
    [InlineData("'quantity': 1000, 'minLot': 200", new[] { 450 }, new[] { 450, 350, 200 })]
    public void An_order_is_split_into_lots_that_count_as_one(string order, int[] ovens, int[] quantities)
    {
        var loaded = Load($"{Ovens(ovens)}, 'jobs': [{Job("A", "60", $"{order}, 'weight': 2")}]");
        var lots = loaded.Problem.Jobs.Select(job => loaded.LotOf(job.Id)).ToArray();

        Assert.Equal(quantities.Select(quantity => ("A", quantity)), lots.Select(lot => (lot.Order, (int)lot.Quantity)));
        Assert.Equal(quantities.Length == 1 ? "A" : "A#1", lots[0].Job);
        Assert.Equal(("A", 2), loaded.Problem.Jobs.Select(job => (job.Whole.Id, job.Whole.Weight)).Distinct().Single());
        Assert.All(Solve(loaded).Schedule.Batches, batch => Assert.Equal(60, batch.End - batch.Start));
    }

    [Theory]
    [InlineData("'quantity': 400, 'split': true", 1)] // The small oven cannot take it whole.
    [InlineData("'quantity': 300, 'split': true", null)]
    [InlineData("'quantity': 300, 'minLot': 20", 20)]
    [InlineData("'quantity': 400, 'minLot': 20, 'lotSize': 250", null)]
    [InlineData("'quantity': 1000.5, 'split': true", null)]
    public void The_search_may_split_only_what_allows_it(string order, int? minLot) =>
        Assert.Equal(minLot, Load($"{Ovens(450, 300)}, 'jobs': [{Job("A", "60", order)}]").Problem.Jobs[0].Whole.MinLot);

    [Fact]
    public void A_schedule_file_carries_the_lots_that_the_search_chose()
    {
        // The order is whole in the problem, and only its halves can use both ovens at once.
        var loaded = Load($"{Ovens(8, 8)}, 'jobs': [{Job("A", "0, 'perPiece': 1", "'quantity': 8, 'minLot': 4")}]");
        var result = Solve(loaded);
        var (problem, schedule) = SavedSchedule.Parse(Saved(loaded, result)).CarryTo(loaded);

        Assert.Equal(4, Checker.Check(problem.Problem, schedule).Levels[0]);
        Assert.Equal(result.Schedule, schedule);
        Assert.Equal(new Lot("A#2", "A", 4), loaded.WithLotsOf(schedule).LotOf("A#2"));
        Assert.Contains("\"version\": 2", Saved(loaded, result));
    }

    [Fact]
    public void The_tightest_step_and_dimension_decide()
    {
        var loaded = Load("'machines': [{'id': 'wash', 'capacity': {'trays': 4}}, {'id': 'oven', 'capacity': {'kg': 900}}],"
            + "'jobs': [{'id': 'A', 'quantity': 100, 'split': true, 'size': {'kg': 1000, 'trays': 10},"
            + "'operations': [{'on': 'wash', 'duration': 5}, {'on': 'oven', 'duration': 60}]}]");

        // The washer takes 40 pieces and the oven 90.
        Assert.Equal(["400 kg, 4 trays", "400 kg, 4 trays", "200 kg, 2 trays"], loaded.Problem.Jobs.Select(job => job.Size.ToString()));
    }

    [Fact]
    public void An_order_that_is_too_big_is_told_about_splitting() =>
        Assert.Contains("set \"split\"", Solve(Load($"{Ovens(450)}, 'jobs': [{Job("A", "60", "'quantity': 1000")}]")).Reasons[0]);

    [Theory]
    [InlineData("B", "'weight': -1", "jobs[1].weight: must be 0 or more")]
    [InlineData("B", "'quantity': 0", "jobs[1].quantity: must be more than 0")]
    [InlineData("B", "'quantity': 1e12, 'split': true", "jobs[1].quantity: gives too many lots")]
    [InlineData("A", "", "jobs[1].id: \"A\" is already the id of jobs[0]")]
    public void Mistakes_after_a_split_order_name_their_own_order(string id, string keys, string error) =>
        Assert.Contains(
            error, Refusal($"{Ovens(450)}, 'jobs': [{Job("A", "60", "'quantity': 1000, 'split': true")}, {Job(id, "1", keys)}]"));
}
