namespace Kiln.Solving.Splitting;

/// <summary>The splits that a planner would try first. Every order must have a split.</summary>
internal static class FirstSplits
{
    /// <summary>A machine that takes less than this part of the largest lot is not worth the lots that would fill it.</summary>
    private const int MostLotsForOne = 4;

    /// <summary>Room is counted in floating point, whose noise must not cost a piece.</summary>
    private const double Noise = 1e-9;

    /// <summary>The splits with the fewest lots come first.</summary>
    public static IEnumerable<Split> Of(Problem problem, DivisibleOrder[] orders)
    {
        Split ForEach(Func<DivisibleOrder, long[]> rule) => new(orders, orders.Select(rule));

        yield return ForEach(order => InTurn(order, [order.MaxLot]));
        yield return ForEach(order => order.Evenly(order.FewestLots(order.Pieces)));
        yield return ForEach(order => InTurn(order, KeyLoads(order)));
        yield return ForEach(order => InTurn(order, [KeyLoads(order).Min()]));
        yield return new Split(orders, Pour(problem, orders));
        yield return ForEach(order => order.Evenly(Math.Min(order.Pieces / order.MinLot, order.FewestLots(order.Pieces) + 1)));
    }

    /// <summary>Lots of these sizes over and over, as far as the minimum allows, and the remainder.</summary>
    public static long[] InTurn(DivisibleOrder order, long[] loads)
    {
        var lots = new List<long>();
        for (var left = order.Pieces; left > 0; left -= lots[^1])
        {
            lots.Add(order.Cut(left, loads[lots.Count % loads.Length]) is > 0 and var lot ? lot : order.Cut(left, order.MaxLot));
        }

        return [.. lots];
    }

    /// <summary>What each machine of the order's key step takes, the largest first.</summary>
    public static long[] KeyLoads(DivisibleOrder order) => [.. order.Loads(KeyStep(order))
        .Where(load => load * MostLotsForOne >= order.MaxLot).Select(load => Math.Min(load, order.MaxLot)).OrderDescending()];

    /// <summary>The step at which the order takes up its machines for longest, with batch machines before the others.</summary>
    private static int KeyStep(DivisibleOrder order) => Enumerable.Range(0, order.Machines.Length).MaxBy(step =>
    {
        var operation = order.Whole.Operations[step];
        var machines = order.Machines[step];
        var share = 1 / machines.Sum(machine => 1 / Math.Max(Noise, ShareOf(order.Whole.SizeAt(operation), machine)));
        return (machines.Any(machine => machine.Capacity is not null), share * (double)operation.On.Min(on => on.Duration));
    });

    /// <summary>The part of a machine's room that a size takes in its tightest dimension.</summary>
    private static double ShareOf(Amount size, Machine machine) => machine.Capacity?.Dimensions
        .Max(room => (double)(size[room.Key] ?? 0) / Math.Max(Noise, (double)room.Value)) ?? 1;

    /// <summary>
    /// Pours the work of each family into one load after another, by due date, and cuts a divisible order wherever a load is full.
    /// </summary>
    private static long[][] Pour(Problem problem, DivisibleOrder[] orders)
    {
        static (string, string?, decimal?) KindOf(Operation step) => (step.On[0].Name, step.Family, step.Temperature?.Lowest);

        var indices = orders.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var keySteps = Array.ConvertAll(orders, KeyStep);
        var loads = new Dictionary<(string, string?, decimal?), OpenLoad>();
        foreach (var (order, step) in orders.Zip(keySteps))
        {
            var largest = order.Machines[step].MinBy(machine => ShareOf(order.Whole.SizeAt(order.Whole.Operations[step]), machine))!;
            loads.TryAdd(KindOf(order.Whole.Operations[step]), new OpenLoad(largest));
        }

        var sizes = new long[orders.Length][];
        foreach (var job in problem.Jobs.OrderBy(job => job.Due ?? job.Deadline ?? decimal.MaxValue).ThenBy(job => job.Release))
        {
            if (indices.TryGetValue(job.Whole.Id, out var index))
            {
                var step = orders[index].Whole.Operations[keySteps[index]];
                sizes[index] ??= loads[KindOf(step)].Pour(orders[index], orders[index].Whole.SizeAt(step));
                continue;
            }

            foreach (var step in job.Operations)
            {
                loads.GetValueOrDefault(KindOf(step))?.Add(job.SizeAt(step));
            }
        }

        return sizes;
    }

    /// <summary>The load that is being filled with one kind of work.</summary>
    private sealed class OpenLoad(Machine machine)
    {
        /// <summary>The part of the machine that is still free.</summary>
        private double room = 1;

        public void Add(Amount size) => Take(ShareOf(size, machine));

        public long[] Pour(DivisibleOrder order, Amount size)
        {
            var perPiece = Math.Max(Noise, ShareOf(size, machine)) / order.Pieces;
            var lots = new List<long>();
            for (var left = order.Pieces; left > 0; left -= lots[^1])
            {
                var fitting = (long)Math.Clamp((room + Noise) / perPiece, 0, left);
                lots.Add(order.Cut(left, fitting) is > 0 and var lot ? lot : order.Cut(left, order.MaxLot));
                Take(lots[^1] * perPiece);
            }

            return [.. lots];
        }

        private void Take(double share) => room = (share <= room + Noise ? room : 1) - share;
    }
}
