using Kiln.Bounds.Stage;
using Kiln.Tests.Support;

namespace Kiln.Tests.Bounds.Stage;

public sealed class PriceAscentTests
{
    /// <summary>With loose due times most jobs start at a price of 0, where every short step loses.</summary>
    [Theory]
    [InlineData(2, 90)]
    [InlineData(3, 108)]
    [InlineData(11, 108)]
    [InlineData(14, 90)]
    public void It_gets_out_of_the_corner_in_which_it_starts(int seed, int dueSpread)
    {
        var random = new Random(seed);
        int[] durations = [2, 4, 10, 16, 20];
        var jobs = Enumerable.Range(0, 144).Select(job =>
        {
            var (release, family) = (random.Next(19), job % 12);
            var step = new Operation("furnace", durations[family % 5]) { Family = $"{family}" };
            return new Job($"{job}", step) { Release = release, Due = release + 7 + random.Next(dueSpread), Weight = random.Next(1, 101) };
        });
        var furnaces = Enumerable.Range(0, 5).Select(index => new Machine($"{index}") { Group = "furnace", Capacity = 4 });
        var run = Runs.Start(new Problem(furnaces, jobs, Objective.Minimize(Term.TotalTardiness)));
        var model = new StageModel(run.Instance, run.Instance.Levels[0]);
        Assert.True(model.TryBuild(90, 16_384, run.TimeLimit));
        var ascent = new PriceAscent(model);

        double[] bounds = [ascent.Bound, .. Enumerable.Range(0, 200).TakeWhile(_ => ascent.Step()).Select(_ => ascent.Bound)];

        Assert.Equal(bounds.Order(), bounds);
        Assert.True(bounds[^1] > 1.1 * bounds[0]);
    }
}
