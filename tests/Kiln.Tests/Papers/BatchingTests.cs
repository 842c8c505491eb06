using Kiln.Papers;

namespace Kiln.Tests.Papers;

public sealed class BatchingTests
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
}
