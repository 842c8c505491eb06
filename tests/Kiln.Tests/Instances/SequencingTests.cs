using Kiln.Instances;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Instances;

public sealed class SequencingTests
{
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
}
