using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>One batch of <see cref="BruteForce"/> on its machine, worked out tick by tick from the definitions.</summary>
internal sealed class BruteForceLoad
{
    private readonly Tariff tariff;

    /// <param name="instance">The problem.</param>
    /// <param name="index">The machine.</param>
    /// <param name="members">The operations.</param>
    /// <param name="before">The batch before it on the machine, if there is one.</param>
    public BruteForceLoad(Instance instance, int index, List<int> members, BruteForceLoad before)
    {
        tariff = instance.Tariff;
        Index = index;
        Machine = instance.Machines[index];
        Members = members;
        Family = instance.Operations[members[0]].Family;
        var pieces = 0L;
        foreach (var member in members)
        {
            var operation = instance.Operations[member];
            Work = Math.Max(Work, operation.DurationOn(index) - operation.PieceTimeOn(index));
            pieces += operation.PieceTimeOn(index);
            LongestStay = Math.Min(LongestStay, operation.MaxDuration);
            SetPoint = Math.Max(SetPoint, operation.Temperatures.Lowest);
            Desired = Math.Max(Desired, operation.IsFirst ? instance.Jobs[operation.Job].DesiredStart : 0);
        }

        Work += pieces;
        Setup = Machine.Setups[before?.Family ?? Machine.InitialFamily, Family];
        if (SetPoint != Temperatures.NoSetPoint)
        {
            SetPoint = Math.Max(SetPoint, Machine.Temperatures.Lowest);
            if ((before?.SetPoint ?? Machine.InitialSetPoint) is not Temperatures.NoSetPoint and var from)
            {
                var ramp = Math.Max((SetPoint - from) * Machine.Heating, (from - SetPoint) * Machine.Cooling);
                Setup = Setup with { Time = Math.Max(Setup.Time, ramp) };
            }
        }

        for (var dimension = 0; dimension < instance.Dimensions && instance.Has(Rules.MinLoads); dimension++)
        {
            var least = members.Select(member => instance.Operations[member].MinLoad).Append(Machine.MinLoad)
                .Max(minimum => minimum?[dimension] ?? 0);
            var size = members.Sum(member => instance.Operations[member].Size[dimension]);
            Underload += Math.Max(0, least - size) * instance.UnderloadUnits[dimension];
        }
    }

    public int Index { get; }

    public MachineData Machine { get; }

    public List<int> Members { get; }

    public int Family { get; }

    public int SetPoint { get; } = Temperatures.NoSetPoint;

    public long Work { get; }

    public long LongestStay { get; } = Instance.Never;

    public Changeover Setup { get; }

    public long Underload { get; }

    /// <summary>No member is early from this start on.</summary>
    public long Desired { get; }

    /// <summary>Whether the tick that begins at this time counts as work, setup or need. Only a pause does not.</summary>
    public bool IsOpen(long time) => !Machine.Pauses || Inside(Machine.Available, time, time + 1);

    /// <summary>The time at which so many open ticks have passed since this one; never if they do not.</summary>
    public long After(long time, long ticks)
    {
        if (!Machine.Pauses)
        {
            return time + ticks;
        }

        for (; ticks > 0; time++)
        {
            if (Machine.Available.Length == 0 || time >= Machine.Available[^1].To)
            {
                return Instance.Never;
            }

            ticks -= IsOpen(time) ? 1 : 0;
        }

        return time;
    }

    /// <summary>The time at which the last so many open ticks before this one begin; negative if there are too few.</summary>
    public long Before(long time, long ticks)
    {
        if (!Machine.Pauses)
        {
            return time - ticks;
        }

        while (ticks > 0 && time >= 0)
        {
            time--;
            ticks -= IsOpen(time) ? 1 : 0;
        }

        return time;
    }

    /// <summary>Whether it may start then, given an end that is not too early for that start.</summary>
    public bool MayStart(long start, long end)
    {
        if (Machine.Pauses)
        {
            return IsOpen(start) && Before(start, Setup.Time) >= 0 && After(start, Work) == end && end - start <= LongestStay;
        }

        return start >= Setup.Time && Inside(Machine.Available, start - Setup.Time, end) && Inside(Machine.Staffed, start, start)
            && (Machine.Holds ? end - start <= LongestStay : end - start == Work);
    }

    public bool MayEnd(long end) => Inside(Machine.Staffed, end, end);

    /// <summary>The load cost, and the energy of a start at this time.</summary>
    public long RunningCost(long start)
    {
        var cost = Machine.LoadCost;
        var end = After(start, Work);
        for (var time = start; time < end && end < Instance.Never; time++)
        {
            var step = tariff.Starts.Length - 1;
            while (tariff.Starts[step] > time)
            {
                step--;
            }

            cost += IsOpen(time) ? Machine.Power * tariff.Prices[step] : 0;
        }

        return cost;
    }

    private static bool Inside(Interval[] windows, long from, long to)
    {
        foreach (var window in windows ?? [])
        {
            if (window.From <= from && to <= window.To)
            {
                return true;
            }
        }

        return windows is null;
    }
}
