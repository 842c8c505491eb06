using System.Diagnostics;
using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>
/// Prices a move: renews the batches that it edited, then times only what they affect. Every batch starts as early as its rules
/// allow. A missed deadline, window or pin is charged as a violation, so that the search can pass through it; all else is refused.
/// </summary>
internal abstract class Evaluator
{
    /// <summary>Any violation costs this share of a mean duration besides its ticks, so that a near miss is no bargain.</summary>
    private const double FixedViolationShare = 0.25;

    /// <summary>
    /// A debug build checks every accepted move in plans of up to this many operations. In larger ones it spaces the checks out so
    /// that they take the same time for each move; an error in a running total stays until a check finds it.
    /// </summary>
    private const int OperationsCheckedPerMove = 250;

    private readonly long excessCap;
    private readonly double fixedViolation;
    private FullCosting? fullCosting;
    private int uncheckedMoves;
    private Score kept;
    private Score score;

    protected Evaluator(Solution solution, CostEvaluator costs)
    {
        Solution = solution;
        Costs = costs;
        Operations = solution.Operations;
        Batches = solution.Batches;
        Times = solution.Times;
        Machines = solution.Instance.Machines;
        HasCalendars = solution.Instance.Has(Rules.Available | Rules.Staffed);
        excessCap = costs.Surrogate.Excess > 0 ? costs.Surrogate.ExcessCap ?? Instance.Never : 0;
        fixedViolation = Math.Ceiling(FixedViolationShare * solution.Instance.MeanDuration);
    }

    public Solution Solution { get; }

    public CostEvaluator Costs { get; }

    /// <summary>The totals with the current move.</summary>
    public ref readonly Score Score => ref score;

    /// <summary>The price of a tick of violation.</summary>
    public double Penalty { get; set; } = 1;

    /// <summary>The surrogate charges every batch that is later than this. A change counts from the next <see cref="Load"/>.</summary>
    public long LatenessAim { get; set; } = Instance.Never;

    /// <summary>What the search minimises.</summary>
    public double Energy => score.WithSurrogate + (Penalty * score.Violation);

    /// <summary>How many batches have been summed up or timed: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; protected set; }

    private bool HasCalendars { get; }

    protected OperationNode[] Operations { get; }

    protected BatchNode[] Batches { get; }

    protected Times[] Times { get; }

    protected MachineData[] Machines { get; }

    public static Evaluator For(Solution solution, CostEvaluator costs) =>
        solution.Instance.Has(Rules.Routes) ? new RouteEvaluator(solution, costs) : new StageEvaluator(solution, costs);

    /// <summary>Replaces the solution with these batches and times them. False if they wait for each other in a circle.</summary>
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

    /// <summary>Accepts the move that has just been priced.</summary>
    public virtual void Keep()
    {
        if (score.Violations == 0)
        {
            // The running sum may have kept some rounding, which a high penalty would magnify.
            score.Violation = 0;
        }

        kept = score;
        Solution.Keep();
        CheckAgainstFullCosting();
    }

    /// <summary>Takes the current move back, whether or not it has been priced.</summary>
    public virtual void Undo()
    {
        score = kept;
        Solution.Undo();
    }

    /// <summary>Adds up the totals afresh, which clears the rounding that running sums gather.</summary>
    public void Recount()
    {
        score.Sum = 0;
        score.BatchSurrogate = 0;
        score.Violation = 0;
        for (var batch = Solution.Anchors; batch < Solution.Extent; batch++)
        {
            score.Sum += Batches[batch].FixedCost + Times[batch].Cost;
            score.BatchSurrogate += Batches[batch].Surrogate;
            score.Violation += Times[batch].Violation;
        }

        kept = score;
    }

    /// <summary>Called when the solution has been replaced, with each batch's planned start in its times.</summary>
    protected virtual void Prepare()
    {
    }

    /// <summary>Marks a batch whose members or predecessor have changed.</summary>
    protected abstract void Disturb(int batch);

    /// <summary>Drops the marks of a move that is refused before it is timed.</summary>
    protected abstract void Forget();

    /// <summary>Times the marked batches and all that they affect. It may give up once the energy is bound to pass the limit.</summary>
    protected abstract bool Retime(double limit, bool loading);

    /// <summary>Starts a batch as early as it may, and books the change in cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Place(int batch, in BatchNode batchNode, long ready)
    {
        unchecked
        {
            ref var times = ref Solution.Retimed.Edit(batch);
            var start = ready;
            var violation = 0.0;
            if (batchNode.Pinned || HasCalendars)
            {
                start = Constrain(batchNode, ready, times.Start, ref violation);
            }

            var end = HasCalendars ? Calendar.End(Machines[batchNode.Machine], start, batchNode.Duration) : start + batchNode.Duration;
            if (end > batchNode.Deadline)
            {
                violation += PastDeadlines(batchNode, end);
            }

            var cost = Costs.TimeCost(Operations, batchNode, start, end);
            score.Sum += cost - times.Cost;
            times.Ready = ready;
            times.Start = start;
            times.End = end;
            times.Cost = cost;
            if (excessCap > 0)
            {
                var excess = Math.Min(excessCap, Math.Max(0, end - batchNode.Due - LatenessAim));
                score.Excess += excess - times.Excess;
                times.Excess = excess;
            }

            if (violation != times.Violation)
            {
                Charge(ref times, violation);
            }
        }
    }

    [Conditional("DEBUG")]
    private void CheckAgainstFullCosting()
    {
        uncheckedMoves++;
        if (uncheckedMoves * OperationsCheckedPerMove >= Operations.Length)
        {
            uncheckedMoves = 0;
            fullCosting ??= new FullCosting(Solution, Costs);
            fullCosting.Check(score);
        }
    }

    /// <summary>The violation for missing something by so many ticks.</summary>
    private double ViolationOf(long ticks) => ticks > 0 ? fixedViolation + ticks : 0;

    /// <summary>The start that a pin or the calendar gives a batch. Where that breaks a rule, it adds to the violation.</summary>
    private long Constrain(in BatchNode batchNode, long ready, long pinnedStart, ref double violation)
    {
        var machine = Machines[batchNode.Machine];
        if (batchNode.Pinned)
        {
            var fits = !HasCalendars || Calendar.EarliestStart(machine, pinnedStart, batchNode.Setup, batchNode.Duration) == pinnedStart;
            violation += ViolationOf(Math.Max(ready - pinnedStart, fits ? 0 : batchNode.Setup));
            return pinnedStart;
        }

        var start = Calendar.EarliestStart(machine, ready, batchNode.Setup, batchNode.Duration);
        if (start != Instance.Never)
        {
            return start;
        }

        // No window is left. The batch is charged for all its length, and for as far as it ends after the machine has closed for good.
        var closing = Calendar.Closing(machine);
        var end = Calendar.End(machine, ready, batchNode.Duration);
        var beforeClosing = Math.Max(1, Math.Min(closing, end) - ready);
        var afterClosing = Math.Max(0, end - closing);
        violation += ViolationOf(beforeClosing + afterClosing);
        return ready;
    }

    private double PastDeadlines(in BatchNode batchNode, long end)
    {
        var violation = 0.0;
        foreach (var member in new Members(Operations, batchNode.First))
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
        if (!RenewSummaries())
        {
            Forget();
            return false;
        }

        RenewSetups();
        Work += Solution.Edits.Count;
        return true;
    }

    /// <summary>False if the move has changed a pinned batch, or made one whose members may not run together.</summary>
    private bool RenewSummaries()
    {
        var edits = Solution.Edits;
        for (var position = 0; position < edits.Count; position++)
        {
            var batch = edits[position];
            ref var batchNode = ref Batches[batch];
            if (!batchNode.Stale)
            {
                continue;
            }

            if (edits.Before(position).Pinned || (batchNode.Count > 0 && !Summaries.Renew(Solution, ref batchNode)))
            {
                return false;
            }

            if (batchNode.Count == 0)
            {
                Close(batch, ref batchNode);
                continue;
            }

            Disturb(batch);
            if (batchNode.Family != edits.Before(position).Family)
            {
                // The batch behind may need another setup now.
                edits.Edit(batchNode.Next);
            }
        }

        return true;
    }

    /// <summary>Finds the setup before each edited batch, and books the costs that do not depend on when it runs.</summary>
    private void RenewSetups()
    {
        var edits = Solution.Edits;
        for (var position = 0; position < edits.Count; position++)
        {
            var batch = edits[position];
            ref var batchNode = ref Batches[batch];
            if (batchNode.Count == 0)
            {
                continue;
            }

            ref readonly var before = ref edits.Before(position);
            var machine = Machines[batchNode.Machine];
            var setup = machine.Setups[Batches[batchNode.Previous].Family, batchNode.Family];
            var cost = Costs.FixedCost(batchNode.Duration, setup);
            var fill = machine.Batches ? (double)batchNode.Summary.Size / Math.Max(1, machine.Capacity[0]) : 1;
            var surrogate = Costs.Surrogate.OfBatch(batchNode.Duration, setup.Time, fill);
            score.Sum += cost - batchNode.FixedCost;
            score.BatchSurrogate += surrogate - batchNode.Surrogate;
            if (batchNode.Previous != before.Previous || setup.Time != batchNode.Setup)
            {
                Disturb(batch);
            }

            batchNode.Setup = setup.Time;
            batchNode.FixedCost = cost;
            batchNode.Surrogate = surrogate;
        }
    }

    private void Close(int batch, ref BatchNode batchNode)
    {
        ref var times = ref Solution.Retimed.Edit(batch);
        score.Sum -= batchNode.FixedCost + times.Cost;
        score.BatchSurrogate -= batchNode.Surrogate;
        score.Excess -= times.Excess;
        Charge(ref times, 0);
        times = default;
        batchNode.FixedCost = 0;
        batchNode.Surrogate = 0;
        batchNode.Stale = false;
        Solution.Close(batch);
    }
}
