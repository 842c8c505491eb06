using System.Diagnostics;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Lines;

/// <summary>
/// Ruin and recreate on a flow line, where a plan is just a sequence of loads. A line has no gaps, so inserting a job delays all that
/// follow. A timetable would have to try that in order to price it, whereas a sequence prices every place at once.
/// </summary>
internal sealed class LineSearch : RuinAndRecreate
{
    /// <summary>A move works within so many loads to either side of a centre, so that it takes no longer on a longer line.</summary>
    private const int Reach = 100;

    /// <summary>A move takes out at most so many jobs, beside the rest of the last load that it empties.</summary>
    private const int MostJobs = 10;

    /// <summary>An insertion overlooks one place in so many, so that the same ruin is not always rebuilt the same way.</summary>
    private const int OverlooksOneIn = 100;

    /// <summary>The share of moves that take neighbours, which then can move as a block.</summary>
    private const double StringShare = 0.5;

    private readonly Line line;
    private readonly LoadSequence sequence;
    private readonly LineLoad trial;
    private readonly List<int> removed = [];
    private readonly List<(int Position, LineLoad? Before, LineLoad? After)> edits = [];
    private readonly double typicalCost;
    private double value;
    private int centre;
    private int first;
    private int last;

    public LineSearch(Line line, SearchGoal goal, Rng rng)
        : base(line.Instance, goal, rng)
    {
        this.line = line;
        sequence = new LoadSequence(line, goal);
        trial = new LineLoad(line.Machines.Length);
        typicalCost = goal.Own.TimeValue(line.Instance) * line.Instance.MeanDuration;
    }

    public override long Work => sequence.Work / 2;

    public override double Energy => value + sequence.Surrogate;

    public override int Faults => 0;

    public override double Value => value;

    protected override double TypicalCost => typicalCost;

    /// <summary>Inserts the jobs one by one in this order of their first operations, each near the end of the sequence so far.</summary>
    public void Build(IEnumerable<int> order)
    {
        Clear();
        foreach (var operation in order.Select(index => line.Instance.Operations[index]).Where(operation => operation.IsFirst))
        {
            first = Math.Max(0, sequence.Count - (2 * Reach));
            last = sequence.Count;
            Insert(operation.Job);
        }

        Begin();
    }

    /// <summary>Takes the batches of the first station as the loads, as far as their jobs can stay together.</summary>
    public override bool Load(PlannedBatch[] batches)
    {
        Clear();
        foreach (var batch in batches.Where(batch => batch.Machine == line.Machines[0]).OrderBy(batch => batch.Start))
        {
            foreach (var load in LoadsOf(batch.Operations.Select(operation => line.Instance.Operations[operation].Job)))
            {
                sequence.Replace(sequence.Count, 0, load);
            }
        }

        Begin();
        return true;
    }

    public override bool Tidy() => true;

    public override PlannedBatch[] Current() => sequence.ToPlanned();

    protected override int Move(double temperature, double threshold)
    {
        // The centre creeps along the line, so the times before the window and the tails behind it stay valid.
        centre = (centre + Rng.Below(2)) % sequence.Count;
        var isShort = sequence.Count <= 2 * Reach;
        first = isShort ? 0 : Math.Max(0, centre - Reach);
        last = isShort ? sequence.Count : Math.Min(sequence.Count, centre + Reach);
        var surrogate = sequence.Surrogate;
        edits.Clear();
        Ruin();
        foreach (var job in removed)
        {
            Insert(job);
        }

        var change = sequence.Value(edits[^1].Position) - value;
        Observe(change);
        if (change + sequence.Surrogate - surrogate <= threshold)
        {
            value += change;
            CheckAgainstFullCosting();
        }
        else
        {
            Undo();
        }

        return removed.Count * line.Machines.Length;
    }

    private void Clear()
    {
        while (sequence.Count > 0)
        {
            sequence.Replace(sequence.Count - 1, 1, null);
        }
    }

    private void Begin()
    {
        edits.Clear();
        value = sequence.Value(0);
        RememberIfBest();
    }

    private List<LineLoad> LoadsOf(IEnumerable<int> jobs)
    {
        var loads = new List<LineLoad>();
        foreach (var job in jobs)
        {
            if (loads.Count > 0 && loads[^1].With(line, line.Singles[job]) is { } combined)
            {
                loads[^1] = combined;
            }
            else
            {
                loads.Add(line.Singles[job]);
            }
        }

        return loads;
    }

    /// <summary>Takes jobs from random loads or from runs of neighbours, and shuffles them.</summary>
    private void Ruin()
    {
        removed.Clear();
        var wanted = 1 + Rng.Below(MostJobs);
        var inRuns = Rng.Fraction() < StringShare;
        var wholeLoads = Rng.OneIn(3);
        var position = first + Rng.Below(last - first);
        while (removed.Count < wanted && last > first)
        {
            if (!inRuns || position >= last || Rng.OneIn(4))
            {
                position = first + Rng.Below(last - first);
            }

            // A load that stays keeps its position, so a run goes on behind it.
            position += TakeFrom(position, wholeLoads) ? 1 : 0;
        }

        for (var index = 1; index < removed.Count; index++)
        {
            var other = Rng.Below(index + 1);
            (removed[index], removed[other]) = (removed[other], removed[index]);
        }
    }

    /// <summary>Takes one job or more from a load, and says whether any are left.</summary>
    private bool TakeFrom(int position, bool all)
    {
        var jobs = sequence[position].Jobs;
        var certain = Rng.Below(jobs.Length);
        LineLoad? rest = null;
        for (var index = 0; index < jobs.Length; index++)
        {
            if (all || index == certain || Rng.OneIn(jobs.Length))
            {
                removed.Add(jobs[index]);
            }
            else
            {
                rest = rest is null ? line.Singles[jobs[index]] : rest.With(line, line.Singles[jobs[index]]);
            }
        }

        Edit(position, sequence[position], rest);
        return rest is not null;
    }

    /// <summary>Adds a job to the load, or opens a load at the position, where that costs least within the window.</summary>
    private void Insert(int job)
    {
        var single = line.Singles[job];
        sequence.PrepareInsertion(first, last);
        var least = double.PositiveInfinity;
        var bestPosition = last;
        var joins = false;

        // Late places are the quickest to price under a sum, and then limit the work on the earlier ones.
        for (var position = last; position >= first; position--)
        {
            if (Rng.OneIn(OverlooksOneIn))
            {
                continue;
            }

            if (sequence.EnergyWith(position, 0, single, job, least) is var alone && alone < least)
            {
                least = alone;
                bestPosition = position;
                joins = false;
            }

            if (line.Batches && position < last && trial.TryCombine(line, sequence[position], single)
                && sequence.EnergyWith(position, 1, trial, job, least) is var joined && joined < least)
            {
                least = joined;
                bestPosition = position;
                joins = true;
            }
        }

        Edit(bestPosition, joins ? sequence[bestPosition] : null, joins ? sequence[bestPosition].With(line, single) : single);
    }

    private void Edit(int position, LineLoad? before, LineLoad? after)
    {
        sequence.Replace(position, before is null ? 0 : 1, after);
        edits.Add((position, before, after));
        last += (after is null ? 0 : 1) - (before is null ? 0 : 1);
    }

    private void Undo()
    {
        for (var index = edits.Count - 1; index >= 0; index--)
        {
            var (position, before, after) = edits[index];
            sequence.Replace(position, after is null ? 0 : 1, before);
        }
    }

    [Conditional("DEBUG")]
    private void CheckAgainstFullCosting()
    {
        var full = Goal.All.CostOf(Costing.Terms(line.Instance, Current()));
        Debug.Assert(Math.Abs(full - value) <= 1e-9 * (1 + Math.Abs(full)), $"A move was priced at {value}, but the plan costs {full}.");
    }
}
