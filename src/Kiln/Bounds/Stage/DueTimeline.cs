using Kiln.Instances;

namespace Kiln.Bounds.Stage;

/// <summary>
/// For penalties that are paid once, on being tardy. A batch is timed if some member is on time in it, and nothing changes for a template
/// between one job's arrival or last chance and the next.
/// </summary>
internal sealed class DueTimeline(Instance instance, Level level, long mostCells)
    : Timeline(instance, level, LastDue(instance, level), mostCells)
{
    private readonly JobData[] jobs = instance.Jobs;
    private readonly long lastDue = LastDue(instance, level);
    private long entries;

    public override BatchKind Lay(BatchTemplate template)
    {
        var length = template.Setup + template.Duration;
        var stays = Array.ConvertAll(template.Members, member =>
        {
            var job = jobs[member.Candidate.Job];
            var first = Cell(member.Start - template.Setup);
            var hasChance = job.Weight > 0 && job.Due <= lastDue && template.End(member.Start) <= job.Due;
            return new Stay(member.Candidate, first, hasChance ? Cell(job.Due - length) + 1 : first);
        });
        Array.Sort(Array.ConvertAll(stays, stay => stay.Overdue), stays);
        return Cell(length) > 0 && Stretches(stays, Openings(template.Machine, length)) is { } stretches
            ? new BatchKind(template, Cell(length), Array.ConvertAll(stays, stay => Ending(stay.Candidate, lastDue + 1)), stretches)
            : Untimed(template);
    }

    /// <summary>A due time beyond the horizon would only coarsen the grid, so such a job never pays.</summary>
    private static long LastDue(Instance instance, Level level) => instance.Jobs
        .Where(job => level[Term.TardyJobs] > 0 && job.Weight > 0 && job.Due < instance.Horizon).Select(job => job.Due).Append(0).Max();

    /// <summary>Null if they would hold too many candidates.</summary>
    private Stretch[]? Stretches(Stay[] stays, List<(int From, int To)> openings)
    {
        var hopeful = Array.FindAll(stays, stay => stay.First < stay.Overdue);
        Array.Sort(Array.ConvertAll(hopeful, stay => stay.First), hopeful);
        var stretches = new List<Stretch>();
        var onTime = new List<Stay>();
        var arrived = 0;
        var overdue = 0;
        foreach (var (from, to) in openings)
        {
            for (var cell = from; cell <= to && (arrived < hopeful.Length || onTime.Count > 0);)
            {
                for (; arrived < hopeful.Length && hopeful[arrived].First <= cell; arrived++)
                {
                    onTime.Add(hopeful[arrived]);
                }

                while (overdue < stays.Length && stays[overdue].Overdue <= cell)
                {
                    overdue++;
                }

                onTime.RemoveAll(stay => stay.Overdue <= cell);
                var next = Math.Min(to + 1, arrived < hopeful.Length ? hopeful[arrived].First : int.MaxValue);
                if (onTime.Count > 0)
                {
                    next = Math.Min(next, stays[overdue].Overdue);
                    stretches.Add(new Stretch(cell, next - 1, overdue, [.. onTime.Select(stay => stay.Candidate)]));
                    entries += onTime.Count;
                }

                if (entries > MostEntries)
                {
                    return null;
                }

                cell = next;
            }
        }

        return [.. stretches];
    }

    /// <summary>A job waits from its first cell on, and pays its penalty where the setup begins in the overdue cell or later.</summary>
    private readonly record struct Stay(Candidate Candidate, int First, int Overdue);
}
