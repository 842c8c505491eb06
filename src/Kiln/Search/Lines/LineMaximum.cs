using Kiln.Instances;

namespace Kiln.Search.Lines;

/// <summary>
/// The tails of a sequence for one term that takes a maximum. With them and the loads' ends, a load is priced at any place in time that
/// does not grow with the sequence (Taillard's acceleration). They are stored from the end of the sequence, where a change leaves them
/// valid.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="loads">The sequence, which its owner edits.</param>
/// <param name="isLateness">Whether the term is the largest lateness, and not the makespan.</param>
internal sealed class LineMaximum(Line line, List<LineLoad> loads, bool isLateness)
{
    /// <summary>Stands for the maximum of nothing.</summary>
    public const long Nothing = -Instance.Never;

    private readonly int stations = line.Machines.Length;
    private readonly long[] tails = Filled((line.Singles.Length + 1) * line.Machines.Length);

    /// <summary>For so many last loads, the value that their releases alone force.</summary>
    private readonly long[] floors = Filled(line.Singles.Length + 1);

    /// <summary>How many of the last loads have valid tails.</summary>
    private int valid;

    public long ValueOf(LineLoad load, long completion) => isLateness ? completion - load.Due : completion;

    /// <summary>Notes that all but so many last loads may have changed.</summary>
    public void Invalidate(int unchangedAtEnd) => valid = Math.Min(valid, unchangedAtEnd);

    /// <summary>Makes the tails valid from a position on, and returns for how many loads it had to work them out.</summary>
    public int Prepare(int position)
    {
        var before = valid;
        for (; valid < loads.Count - position; valid++)
        {
            var load = loads[^(valid + 1)];
            var own = tails.AsSpan((valid + 1) * stations, stations);
            line.Tails(load, ValueOf(load, 0), valid == 0 ? null : loads[^valid], tails.AsSpan(valid * stations, stations), own);
            floors[valid + 1] = Math.Max(floors[valid], load.Release + own[0]);
        }

        return valid - before;
    }

    /// <summary>The term's value over the loads from a position on, if they follow a load with these ends.</summary>
    /// <param name="load">The load before them.</param>
    /// <param name="ends">Its ends.</param>
    /// <param name="position">Their tails must be prepared.</param>
    /// <param name="slack">How much shorter than the longest the ways through the other stations are, together.</param>
    public long Behind(LineLoad? load, ReadOnlySpan<long> ends, int position, out double slack)
    {
        var count = loads.Count - position;
        slack = 0;
        if (count == 0)
        {
            return Nothing;
        }

        unchecked
        {
            var onward = tails.AsSpan(count * stations, stations);
            var longest = Nothing;
            var sum = 0L;
            for (var station = 0; station < onward.Length; station++)
            {
                var way = ends[station] + onward[station] + (line.HasSetups ? line.Setup(station, load, loads[position]).Time : 0);
                longest = Line.Later(longest, way);
                sum += way;
            }

            slack = (longest * stations) - sum;
            return Math.Max(longest, floors[count]);
        }
    }

    private static long[] Filled(int length)
    {
        var values = new long[length];
        Array.Fill(values, Nothing);
        return values;
    }
}
