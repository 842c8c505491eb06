using Kiln.Instances;

namespace Kiln.Search.Lines;

/// <summary>Jobs that share a batch at every station of a line. It does not change once it is in a sequence.</summary>
internal sealed class LineLoad
{
    public LineLoad(int stations)
    {
        Summaries = new BatchSummary[stations];
        Durations = new long[stations];
        LeastLags = new long[stations];
        MostLags = new long[stations];
    }

    /// <summary>A load of one job.</summary>
    public LineLoad(Line line, int index)
        : this(line.Machines.Length)
    {
        var job = line.Instance.Jobs[index];
        Jobs = [index];
        Release = job.Release;
        Due = job.Due;
        for (var station = 0; station < Summaries.Length; station++)
        {
            var operation = line.OperationAt(index, station);
            Summaries[station] = BatchSummary.Empty;
            Summaries[station].Add(new Demand(operation), line.Machines[station]);
            Durations[station] = Summaries[station].Duration;
            LeastLags[station] = operation.MinWait;
            MostLags[station] = operation.MaxWait;
        }
    }

    public int[] Jobs { get; private set; } = [];

    /// <summary>By station.</summary>
    public BatchSummary[] Summaries { get; }

    /// <summary>By station. The timing reads these most, so they stand side by side.</summary>
    public long[] Durations { get; }

    /// <summary>By station, the least time since the end at the station before.</summary>
    public long[] LeastLags { get; }

    /// <summary>By station, the most time since the end at the station before.</summary>
    public long[] MostLags { get; }

    public long Release { get; private set; }

    /// <summary>The earliest due time of its jobs.</summary>
    public long Due { get; private set; }

    /// <summary>Becomes a load with one more job, all but the list of its jobs. False if they may not run together.</summary>
    public bool TryCombine(Line line, LineLoad load, LineLoad single)
    {
        var job = single.Jobs[0];
        for (var station = 0; station < Summaries.Length; station++)
        {
            var machine = line.Machines[station];
            ref var summary = ref Summaries[station];
            summary = load.Summaries[station];
            summary.Add(line.DemandAt(job, station), machine);
            Durations[station] = summary.Duration;
            LeastLags[station] = Math.Max(load.LeastLags[station], single.LeastLags[station]);
            MostLags[station] = Math.Min(load.MostLags[station], single.MostLags[station]);
            if (!summary.FitsOn(line.Instance.Machines[machine]) || LeastLags[station] > MostLags[station])
            {
                return false;
            }

            if (line.Instance.Dimensions > 1
                && !BatchSummary.FitsOtherDimensions(line.Instance, machine, line.OperationsAt([.. load.Jobs, job], station)))
            {
                return false;
            }
        }

        Release = Math.Max(load.Release, single.Release);
        Due = Math.Min(load.Due, single.Due);
        return true;
    }

    /// <summary>A new load with one more job; null if they may not run together.</summary>
    public LineLoad? With(Line line, LineLoad single)
    {
        var combined = new LineLoad(Summaries.Length) { Jobs = [.. Jobs, single.Jobs[0]] };
        return combined.TryCombine(line, this, single) ? combined : null;
    }
}
