using Kiln.Bounds;

namespace Kiln.Exact.OneStage;

/// <summary>The most that a leader's shortest mates are worth in a batch. Fine sizes are rounded down, which only overstates it.</summary>
internal sealed class MateKnapsack : BatchKnapsack
{
    /// <summary>There is a table for every leader in every round, so larger capacities are scaled down to this.</summary>
    private const int MostCells = 512;

    private readonly long cell;
    private readonly int allRoom;

    public MateKnapsack(DueOrder order, int leader, double[] prices)
        : base(order.Mates[leader].Length, RoomBeside(order, leader))
    {
        cell = Cell(order);
        allRoom = RoomBeside(order, leader);
        Reset(allRoom);
        foreach (var mate in order.Mates[leader])
        {
            Add(mate, (int)(order.Jobs[mate].Size / cell), prices[mate]);
        }
    }

    /// <summary>The most that the first so many mates are worth in this much room.</summary>
    public double Worth(int count, long room) => Best(count, (int)(cell == 1 ? room : room / cell));

    /// <summary>The best choice among the first so many mates, in all the room that the leader leaves.</summary>
    public IEnumerable<int> Choice(int count) => BestBatch(count, allRoom);

    private static long Cell(DueOrder order) => (order.Capacity / MostCells) + 1;

    private static int RoomBeside(DueOrder order, int leader) => (int)((order.Capacity - order.Jobs[leader].Size) / Cell(order));
}
