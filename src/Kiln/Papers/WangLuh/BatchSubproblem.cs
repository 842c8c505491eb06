using Kiln.Bounds.Lagrangian;

namespace Kiln.Papers.WangLuh;

/// <summary>
/// The batch subproblem (14) of one group on one machine, by backward dynamic programming. Any number of batches may run, none included,
/// so that no batch count cuts off a schedule; all stages are then alike and share one table. One thread at a time.
/// </summary>
internal sealed class BatchSubproblem(Multipliers multipliers)
{
    /// <summary>For each time, the least cost of the batches that begin then or later.</summary>
    private readonly double[] onward = new double[multipliers.Horizon + 1];

    /// <summary>The least cost L*, which is 0 or less. The batches' beginning times replace those in <paramref name="begins"/>.</summary>
    public double Solve(Group group, List<int> begins)
    {
        var horizon = multipliers.Horizon;
        var duration = (int)Math.Min(horizon, group.Duration);
        var machine = multipliers.Sums(group.Type);
        var hosting = multipliers.Values.Slice(group.Row * horizon, horizon);
        for (var time = horizon - 1; time >= 0; time--)
        {
            // (5) and (6): the next batch begins once this one has had its processing time.
            var end = Math.Min(horizon, time + duration);
            onward[time] = double.MinNative(onward[time + 1], machine[end] - machine[time] - (group.Volume * hosting[time]) + onward[end]);
        }

        begins.Clear();
        for (var time = 0; time < horizon; time++)
        {
            if (onward[time] < onward[time + 1])
            {
                begins.Add(time);
                time += duration - 1;
            }
        }

        return onward[0];
    }
}
