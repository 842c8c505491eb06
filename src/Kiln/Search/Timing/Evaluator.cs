using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>
/// Prices a move: renews the batches that it edited, then times only what they affect. Every batch starts as early as its rules
/// allow. A missed deadline, window or pin is charged as overrun, so that the search can pass through it; all else is refused.
/// </summary>
internal abstract class Evaluator
{
    private readonly long excessCap;
    private readonly double fixedViolation;
    private Score kept;
    private Score score;

    protected Evaluator(Solution solution, CostEvaluator costs)
    {
        (Solution, Costs) = (solution, costs);
        (Operations, Batches, Times, Machines) = (solution.Operations, solution.Batches, solution.Times, solution.Instance.Machines);
        HasCalendars = solution.Instance.Has(Rules.Available | Rules.Staffed);
        excessCap = costs.Surrogate.Excess > 0 ? costs.Surrogate.ExcessCap ?? Instance.Never : 0;
        fixedViolation = Math.Ceiling(solution.Instance.MeanDuration / 4);
    }

    public Solution Solution { get; }

    public CostEvaluator Costs { get; }

    /// <summary>The totals with the current move.</summary>
    public ref readonly Score Score => ref score;

    /// <summary>The price of a tick of overrun.</summary>
    public double Penalty { get; set; } = 1;

    /// <summary>The guide charges every batch that is later than this, not only the latest. A change counts from the next load.</summary>
    public long LatenessAim { get; set; } = Instance.Never;

    /// <summary>What the search minimises.</summary>
    public double Energy => score.WithSurrogate + (Penalty * score.Violation);

    /// <summary>How many batches have been summed up or timed: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; protected set; }

    /// <summary>Whether a move may leave later batches where they were, valid but not as early as a fresh load would put them.</summary>
    public virtual bool LeavesSlack => false;

    protected bool HasCalendars { get; }

    protected OperationNode[] Operations { get; }

    protected BatchNode[] Batches { get; }

    protected Times[] Times { get; }

    protected MachineData[] Machines { get; }

    public static Evaluator For(Solution solution, CostEvaluator costs) =>
        solution.Instance.Has(Rules.Routes) ? new RouteEvaluator(solution, costs) : new StageEvaluator(solution, costs);

    /// <summary>Replaces the layout with these batches and times them. False if their waits or routes contradict each other.</summary>
    public bool Load(PlannedBatch[] batches)
    {
        SolutionLoader.Fill(Solution, batches, Costs);
        score = new Score { Lateness = -Instance.Never };
        Prepare();
        if (!Renew() || !Retime(double.PositiveInfinity, loading: true))
        {
            return false;
        }

        MaximumTerms.Price(Solution, Costs, ref score);
        Keep();
        return true;
    }

    /// <summary>Prices the current move. False if it breaks a rule, or its energy is above the limit; it must then be undone.</summary>
    public bool Price(double limit)
    {
        if (!Renew() || !Retime(limit, loading: false))
        {
            return false;
        }

        MaximumTerms.Price(Solution, Costs, ref score);
        return Energy <= limit;
    }

    public virtual void Keep()
    {
        score.Violation = score.Violations == 0 ? 0 : score.Violation;
        kept = score;
        Solution.Keep();
    }

    public virtual void Undo()
    {
        score = kept;
        Solution.Undo();
    }

    /// <summary>Adds up the totals afresh, which clears the rounding that running sums gather.</summary>
    public void Recount()
    {
        (score.Sum, score.BatchSurrogate, score.Violation) = (0, 0, 0);
        for (var batch = Solution.Anchors; batch < Solution.Extent; batch++)
        {
            score.Sum += Batches[batch].FixedCost + Times[batch].Cost;
            score.BatchSurrogate += Batches[batch].Surrogate;
            score.Violation += Times[batch].Violation;
        }

        kept = score;
    }

    /// <summary>Called when the layout has been replaced, with each node's planned start in its times.</summary>
    protected virtual void Prepare()
    {
    }

    /// <summary>Marks a node whose members or predecessor have changed.</summary>
    protected abstract void Disturb(int batch);

    /// <summary>Drops the marks of a move that is refused before it is timed.</summary>
    protected abstract void Forget();

    /// <summary>Times the marked nodes and all that they affect. It may give up once the energy is bound to pass the limit.</summary>
    protected abstract bool Retime(double limit, bool loading);

    /// <summary>Starts a batch as early as it may, and books the change in cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Place(int batch, in BatchNode node, long ready)
    {
        unchecked
        {
            ref var times = ref Solution.Retimed.Edit(batch);
            var (start, violation) = (ready, 0.0);
            if (node.Pinned || HasCalendars)
            {
                start = Constrain(node, ready, times.Start, ref violation);
            }

            var end = start + node.Duration;
            if (end > node.Deadline)
            {
                violation += PastDeadlines(node, end);
            }

            var cost = Costs.TimeCost(Operations, node, start, end);
            score.Sum += cost - times.Cost;
            (times.Ready, times.Start, times.End, times.Cost) = (ready, start, end, cost);
            if (excessCap > 0)
            {
                var excess = Math.Min(excessCap, Math.Max(0, end - node.Due - LatenessAim));
                (score.Excess, times.Excess) = (score.Excess + (excess - times.Excess), excess);
            }

            if (violation != times.Violation)
            {
                Charge(ref times, violation);
            }
        }
    }

    /// <summary>The overrun for missing something by so many ticks. The fixed part keeps a near miss from being a bargain.</summary>
    private double ViolationOf(long ticks) => ticks > 0 ? fixedViolation + ticks : 0;

    private long Constrain(in BatchNode node, long ready, long pinnedStart, ref double violation)
    {
        var machine = Machines[node.Machine];
        if (node.Pinned)
        {
            var fits = !HasCalendars || Calendar.EarliestStart(machine, pinnedStart, node.Setup, node.Duration) == pinnedStart;
            violation += ViolationOf(Math.Max(ready - pinnedStart, fits ? 0 : node.Setup));
            return pinnedStart;
        }

        var start = Calendar.EarliestStart(machine, ready, node.Setup, node.Duration);
        if (start != Instance.Never)
        {
            return start;
        }

        var closing = Calendar.Closing(machine);
        violation += ViolationOf(Math.Max(1, Math.Min(closing, ready + node.Duration) - ready) + Math.Max(0, ready + node.Duration - closing));
        return ready;
    }

    private double PastDeadlines(in BatchNode node, long end)
    {
        var violation = 0.0;
        foreach (var member in new Members(Operations, node.First))
        {
            violation += Operations[member].PenaltyWeight * ViolationOf(end - Operations[member].Deadline);
        }

        return violation;
    }

    private void Charge(ref Times times, double violation)
    {
        score.Violations += (violation > 0 ? 1 : 0) - (times.Violation > 0 ? 1 : 0);
        score.Violation += violation - times.Violation;
        times.Violation = violation;
    }

    /// <summary>Closes emptied batches and renews the summaries and setups of the edited ones.</summary>
    private bool Renew()
    {
        var edits = Solution.Edits;
        for (var position = 0; position < edits.Count; position++)
        {
            var batch = edits[position];
            ref var node = ref Batches[batch];
            if (!node.Stale)
            {
                continue;
            }

            if (edits.Before(position).Pinned || (node.Count > 0 && !Summaries.Renew(Solution, ref node)))
            {
                Forget();
                return false;
            }

            if (node.Count == 0)
            {
                Close(batch, ref node);
                continue;
            }

            Disturb(batch);
            if (node.Family != edits.Before(position).Family)
            {
                // The batch behind may need another setup now.
                edits.Edit(node.Next);
            }
        }

        for (var position = 0; position < edits.Count; position++)
        {
            var batch = edits[position];
            ref var node = ref Batches[batch];
            if (node.Count == 0)
            {
                continue;
            }

            ref readonly var before = ref edits.Before(position);
            var machine = Machines[node.Machine];
            var setup = machine.Setups[Batches[node.Previous].Family, node.Family];
            var cost = Costs.FixedCost(node.Duration, setup);
            var fill = machine.Batches ? (double)node.Load / Math.Max(1, machine.Capacity[0]) : 1;
            var guide = Costs.Surrogate.OfBatch(node.Duration, setup.Time, fill);
            score.Sum += cost - node.FixedCost;
            score.BatchSurrogate += guide - node.Surrogate;
            if (node.Previous != before.Previous || node.Ahead != before.Ahead || setup.Time != node.Setup)
            {
                Disturb(batch);
            }

            (node.Setup, node.FixedCost, node.Surrogate) = (setup.Time, cost, guide);
        }

        Work += edits.Count;
        return true;
    }

    private void Close(int batch, ref BatchNode node)
    {
        ref var times = ref Solution.Retimed.Edit(batch);
        score.Sum -= node.FixedCost + times.Cost;
        score.BatchSurrogate -= node.Surrogate;
        score.Excess -= times.Excess;
        Charge(ref times, 0);
        (times, node.FixedCost, node.Surrogate, node.Stale) = (default, 0, 0, false);
        Solution.Close(batch);
    }
}
