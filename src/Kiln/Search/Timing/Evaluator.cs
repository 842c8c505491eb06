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
    private readonly double breach;
    private Score kept;
    private Score score;

    protected Evaluator(Layout layout, Pricing pricing)
    {
        (Layout, Pricing) = (layout, pricing);
        (Items, Nodes, Times, Machines) = (layout.Items, layout.Nodes, layout.Times, layout.Instance.Machines);
        HasCalendars = layout.Instance.Has(Rules.Available | Rules.Staffed);
        excessCap = pricing.Guide.Excess > 0 ? pricing.Guide.ExcessCap ?? Instance.Never : 0;
        breach = Math.Ceiling(layout.Instance.MeanDuration / 4);
    }

    public Layout Layout { get; }

    public Pricing Pricing { get; }

    /// <summary>The totals with the current move.</summary>
    public ref readonly Score Score => ref score;

    /// <summary>The price of a tick of overrun.</summary>
    public double Penalty { get; set; } = 1;

    /// <summary>The guide charges every batch that is later than this, not only the latest. A change counts from the next load.</summary>
    public long LatenessAim { get; set; } = Instance.Never;

    /// <summary>What the search minimises.</summary>
    public double Energy => score.Guided + (Penalty * score.Overrun);

    /// <summary>How many batches have been summed up or timed: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; protected set; }

    /// <summary>Whether a move may leave later batches where they were, valid but not as early as a fresh load would put them.</summary>
    public virtual bool LeavesSlack => false;

    protected bool HasCalendars { get; }

    protected Item[] Items { get; }

    protected Node[] Nodes { get; }

    protected Times[] Times { get; }

    protected MachineData[] Machines { get; }

    public static Evaluator For(Layout layout, Pricing pricing) =>
        layout.Instance.Has(Rules.Routes) ? new RouteEvaluator(layout, pricing) : new StageEvaluator(layout, pricing);

    /// <summary>Replaces the layout with these batches and times them. False if their waits or routes contradict each other.</summary>
    public bool Load(PlannedBatch[] batches)
    {
        LayoutLoader.Fill(Layout, batches, Pricing);
        score = new Score { Lateness = -Instance.Never };
        Prepare();
        if (!Renew() || !Retime(double.PositiveInfinity, loading: true))
        {
            return false;
        }

        Peaks.Price(Layout, Pricing, ref score);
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

        Peaks.Price(Layout, Pricing, ref score);
        return Energy <= limit;
    }

    public virtual void Keep()
    {
        score.Overrun = score.Broken == 0 ? 0 : score.Overrun;
        kept = score;
        Layout.Keep();
    }

    public virtual void Undo()
    {
        score = kept;
        Layout.Undo();
    }

    /// <summary>Adds up the totals afresh, which clears the rounding that running sums gather.</summary>
    public void Recount()
    {
        (score.Sum, score.BatchGuide, score.Overrun) = (0, 0, 0);
        for (var batch = Layout.Anchors; batch < Layout.Extent; batch++)
        {
            score.Sum += Nodes[batch].FixedCost + Times[batch].Cost;
            score.BatchGuide += Nodes[batch].Guide;
            score.Overrun += Times[batch].Overrun;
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
    protected void Place(int batch, in Node node, long ready)
    {
        unchecked
        {
            ref var times = ref Layout.Retimed.Edit(batch);
            var (start, overrun) = (ready, 0.0);
            if (node.Pinned || HasCalendars)
            {
                start = Constrain(node, ready, times.Start, ref overrun);
            }

            var end = start + node.Duration;
            if (end > node.Deadline)
            {
                overrun += PastDeadlines(node, end);
            }

            var cost = Pricing.TimeCost(Items, node, start, end);
            score.Sum += cost - times.Cost;
            (times.Ready, times.Start, times.End, times.Cost) = (ready, start, end, cost);
            if (excessCap > 0)
            {
                var excess = Math.Min(excessCap, Math.Max(0, end - node.Due - LatenessAim));
                (score.Excess, times.Excess) = (score.Excess + (excess - times.Excess), excess);
            }

            if (overrun != times.Overrun)
            {
                Charge(ref times, overrun);
            }
        }
    }

    /// <summary>The overrun for missing something by so many ticks. The fixed part keeps a near miss from being a bargain.</summary>
    private double Breach(long ticks) => ticks > 0 ? breach + ticks : 0;

    private long Constrain(in Node node, long ready, long pinnedStart, ref double overrun)
    {
        var machine = Machines[node.Machine];
        if (node.Pinned)
        {
            var fits = !HasCalendars || Calendar.EarliestStart(machine, pinnedStart, node.Setup, node.Duration) == pinnedStart;
            overrun += Breach(Math.Max(ready - pinnedStart, fits ? 0 : node.Setup));
            return pinnedStart;
        }

        var start = Calendar.EarliestStart(machine, ready, node.Setup, node.Duration);
        if (start != Instance.Never)
        {
            return start;
        }

        var closing = Calendar.Closing(machine);
        overrun += Breach(Math.Max(1, Math.Min(closing, ready + node.Duration) - ready) + Math.Max(0, ready + node.Duration - closing));
        return ready;
    }

    private double PastDeadlines(in Node node, long end)
    {
        var overrun = 0.0;
        foreach (var member in new Members(Items, node.First))
        {
            overrun += Items[member].Stubbornness * Breach(end - Items[member].Deadline);
        }

        return overrun;
    }

    private void Charge(ref Times times, double overrun)
    {
        score.Broken += (overrun > 0 ? 1 : 0) - (times.Overrun > 0 ? 1 : 0);
        score.Overrun += overrun - times.Overrun;
        times.Overrun = overrun;
    }

    /// <summary>Closes emptied batches and renews the summaries and setups of the edited ones.</summary>
    private bool Renew()
    {
        var edits = Layout.Edits;
        for (var position = 0; position < edits.Count; position++)
        {
            var batch = edits[position];
            ref var node = ref Nodes[batch];
            if (!node.Stale)
            {
                continue;
            }

            if (edits.Before(position).Pinned || (node.Count > 0 && !Summaries.Renew(Layout, ref node)))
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
            ref var node = ref Nodes[batch];
            if (node.Count == 0)
            {
                continue;
            }

            ref readonly var before = ref edits.Before(position);
            var machine = Machines[node.Machine];
            var setup = machine.Setups[Nodes[node.Previous].Family, node.Family];
            var cost = Pricing.FixedCost(node.Duration, setup);
            var fill = machine.Batches ? (double)node.Load / Math.Max(1, machine.Capacity[0]) : 1;
            var guide = Pricing.Guide.OfBatch(node.Duration, setup.Time, fill);
            score.Sum += cost - node.FixedCost;
            score.BatchGuide += guide - node.Guide;
            if (node.Previous != before.Previous || node.Ahead != before.Ahead || setup.Time != node.Setup)
            {
                Disturb(batch);
            }

            (node.Setup, node.FixedCost, node.Guide) = (setup.Time, cost, guide);
        }

        Work += edits.Count;
        return true;
    }

    private void Close(int batch, ref Node node)
    {
        ref var times = ref Layout.Retimed.Edit(batch);
        score.Sum -= node.FixedCost + times.Cost;
        score.BatchGuide -= node.Guide;
        score.Excess -= times.Excess;
        Charge(ref times, 0);
        (times, node.FixedCost, node.Guide, node.Stale) = (default, 0, 0, false);
        Layout.Close(batch);
    }
}
