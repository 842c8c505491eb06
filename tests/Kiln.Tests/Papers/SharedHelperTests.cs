using Kiln.Instances;
using Kiln.Papers;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers;

public class SharedHelperTests
{
    [Fact]
    public void First_fit_returns_to_earlier_batches_and_next_fit_does_not()
    {
        long[] sizes = [6, 7, 4, 3, 0, 5];
        var order = Enumerable.Range(0, sizes.Length);

        // With room for 10, first fit puts the 4 and the 0 with the 6, and the 3 with the 7. Next fit has left both behind.
        Assert.Equal([[0, 2, 4], [1, 3], [5]], Batching.FirstFit(order, item => sizes[item], 10));
        Assert.Equal([[0], [1], [2, 3, 4], [5]], Batching.NextFit(order, item => sizes[item], 10));
    }

    [Fact]
    public void A_waiting_limit_pulls_the_earlier_step_later()
    {
        Job[] jobs = [new("A", [Cut(1), Bake(10)]), new("B", [Cut(2), Bake(3) with { MaxWait = 1 }])];
        var instance = new Problem([Saw, Oven()], [.. jobs]).Instance;

        // B bakes at 11, after A, so its cut must end at 10 or later.
        var plan = Sequencing.Earliest(instance, [new(0, [0]), new(0, [2]), new(1, [1]), new(1, [3])]);
        Assert.Equal([0, 8, 1, 11], plan.Batches.Select(batch => batch.Start));

        // Cut first but baked last, B would wait for all of A. The second sequence lacks an operation.
        Assert.Null(Sequencing.Earliest(instance, [new(0, [2]), new(0, [0]), new(1, [1]), new(1, [3])]));
        Assert.Null(Sequencing.Earliest(instance, [new(0, [0]), new(0, [2]), new(1, [1])]));
    }

    [Theory]
    [InlineData("0,5")]
    [InlineData("1.5")]
    [InlineData("")]
    public void A_bad_setting_is_named_with_what_it_takes(string text)
    {
        var options = new SolveOptions { Settings = new Dictionary<string, string> { ["alpha"] = text } };
        var error = Assert.Throws<InvalidOptionsException>(() => options.Number("alpha", 0, 1));
        Assert.Equal($"The setting alpha must be a number from 0 to 1, not \"{text}\".", error.Message);
    }
}
