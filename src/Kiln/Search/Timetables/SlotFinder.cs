using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>Finds the places for one step of a segment: the batches that it could join, and the gaps in which it could open one.</summary>
internal sealed class SlotFinder
{
    private readonly Instance instance;
    private readonly bool joinsFreely;
    private readonly StepSearch search;
    private readonly BatchScan batches;
    private readonly GapScan gaps;

    public SlotFinder(Timetable timetable, Propagator propagator, TimetablePrices prices, Rng rng)
    {
        instance = timetable.Instance;
        joinsFreely = !instance.Has(Rules.SameBatches);
        search = new StepSearch(timetable, prices, rng);
        batches = new BatchScan(timetable, propagator, prices, search);
        gaps = new GapScan(timetable, prices, search);
    }

    /// <summary>Sets what holds for a whole segment.</summary>
    /// <param name="insertion">Where to look.</param>
    /// <param name="endsJobs">Whether no later step of its jobs is placed, so that their completion depends on it.</param>
    public void Begin(in InsertionPolicy insertion, bool endsJobs)
    {
        search.Policy = insertion;
        search.DecidesCompletion = endsJobs;
    }

    /// <summary>Fills the beam of a segment's first step.</summary>
    public void FindFirst(SegmentStep step)
    {
        search.Step = step;
        step.Beam.Clear();
        search.Parent = new Slot { Machine = -1 };
        Search(step, new Leeway(step.Placed is null ? search.Policy.From : 0, Instance.Never, Instance.Never),
            pointlessFrom: Instance.Never);
    }

    /// <summary>Fills a step's beam with the places that can follow those of the step before it.</summary>
    public void FindNext(SegmentStep step)
    {
        search.Step = step;
        step.Beam.Clear();
        var before = step.Before!.Beam;
        for (var index = 0; index < before.Count; index++)
        {
            search.ParentIndex = index;
            search.Parent = before.Slots[index];
            var leeway = new Leeway(search.Parent.End + step.MinWait, search.Parent.LatestEnd + step.MaxWait, Instance.Never);
            if (step.Ties.IsEmpty)
            {
                // From the time when a cheaper place of the step before has ended, that one is the better way to everything.
                Search(step, leeway, before.PointlessFrom(Math.BitDecrement(search.Parent.Cost)) + step.MinWait);
            }
            else
            {
                step.Ties.Narrow(ref leeway, search.Parent);
                Search(step, leeway, pointlessFrom: Instance.Never);
            }
        }
    }

    /// <summary>The first times that the step could have if nothing tied it to earlier ones; never if none. Its beam is lost.</summary>
    public Interval EarliestTimesUntied(SegmentStep step, in Slot before)
    {
        search.Step = step;
        step.Beam.Clear();
        search.Parent = before;
        var leeway = new Leeway(search.Parent.End + step.MinWait, Instance.Never, Instance.Never);
        step.Ties.Narrow(ref leeway, search.Parent);
        Search(step, leeway with { FreeStartUntil = Instance.Never, LatestEnd = Instance.Never }, pointlessFrom: Instance.Never);
        var earliest = new Interval(Instance.Never, Instance.Never);
        foreach (ref readonly var slot in step.Beam.Slots)
        {
            earliest = new Interval(Math.Min(earliest.From, slot.Start), Math.Min(earliest.To, slot.End));
        }

        return earliest;
    }

    private void Search(SegmentStep step, in Leeway leeway, long pointlessFrom)
    {
        search.Limit(leeway, pointlessFrom);
        if (step.Placed is { } placed)
        {
            batches.OfferBatch(placed, placed.Summary);
        }
        else if (step.Target is { } target)
        {
            batches.TryJoin(target);
        }
        else if (search.Ready <= search.LatestStart)
        {
            // Joining is cheaper than opening, so it goes first and spares many gaps a look.
            foreach (var machine in step.Machines)
            {
                if (joinsFreely && instance.Machines[machine].Batches)
                {
                    batches.Scan(machine);
                }
            }

            foreach (var machine in step.Machines)
            {
                if (!search.Policy.OpensNothing)
                {
                    gaps.Scan(machine);
                }
            }
        }
    }
}
