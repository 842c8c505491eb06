namespace Kiln.Exact.OneStage;

/// <summary>The most that a leader's shortest mates are worth in a batch. Fine sizes are rounded down, which only overstates it.</summary>
internal sealed class MateKnapsack
{
    private const int MostCells = 512;

    private readonly DueOrder order;
    private readonly int[] mates;
    private readonly long cell;
    private readonly int width;
    private readonly double[] worth;

    public MateKnapsack(DueOrder order, int leader, double[] prices)
    {
        (this.order, mates, cell) = (order, order.Mates[leader], (order.Capacity / MostCells) + 1);
        width = (int)((order.Capacity - order.Jobs[leader].Size) / cell) + 1;
        worth = new double[(mates.Length + 1) * width];
        for (var index = 0; index < mates.Length; index++)
        {
            var (size, price) = (Cells(index), prices[mates[index]]);
            var before = worth.AsSpan(index * width, width);
            var after = worth.AsSpan((index + 1) * width, width);
            before.CopyTo(after);
            for (var room = size; room < width && price > 0; room++)
            {
                after[room] = Math.Max(after[room], before[room - size] + price);
            }
        }
    }

    /// <summary>The most that the first so many mates are worth in this much room.</summary>
    public double Worth(int count, long room) => worth[(count * width) + (int)(cell == 1 ? room : room / cell)];

    /// <summary>The best choice among the first so many mates, in all the room that the leader leaves.</summary>
    public IEnumerable<int> Choice(int count)
    {
        for (int index = count - 1, room = width - 1; index >= 0; index--)
        {
            if (worth[((index + 1) * width) + room] > worth[(index * width) + room])
            {
                room -= Cells(index);
                yield return mates[index];
            }
        }
    }

    private int Cells(int index) => (int)(order.Jobs[mates[index]].Size / cell);
}
