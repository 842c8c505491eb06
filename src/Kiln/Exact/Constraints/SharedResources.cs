using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The rule of <see cref="ConstraintModel"/> that machines and jobs never use more of a resource than there is.</summary>
/// <param name="variables">The model, with its batches' lengths and setups.</param>
/// <param name="stays">For each operation, the time from its start to its end.</param>
internal sealed class SharedResources(ModelVariables variables, IntVar[] stays)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;

    public void AddAll()
    {
        var ofJobs =
            from job in instance.Jobs
            from need in job.Needs
            select (need.Resource, need.Amount, Interval: HeldByJob(need));
        var ofMachines =
            from batch in variables.AllBatches
            from need in instance.Machines[batch.Machine].Needs
            from interval in HeldByBatch(batch, need)
            select (need.Resource, need.Amount, Interval: interval);

        // A job may hold a resource past the end of the plan.
        var end = variables.Horizon + instance.Jobs.SelectMany(job => job.Needs).Select(need => need.After).DefaultIfEmpty().Max();
        foreach (var uses in ofJobs.Concat(ofMachines).GroupBy(use => use.Resource))
        {
            var cumulative = Supply(instance.Resources[uses.Key], end);
            foreach (var (_, amount, interval) in uses)
            {
                cumulative.AddDemand(interval, amount);
            }
        }
    }

    /// <summary>CP-SAT's capacities are constant, so wherever there is less than the most, a fixed interval takes the difference.</summary>
    private CumulativeConstraint Supply(ResourceData resource, long end)
    {
        var supply = resource.Supply;
        var most = supply.Max(step => step.Amount);
        var cumulative = model.AddCumulative(most);
        foreach (var (index, (from, amount)) in supply.Index().Where(step => step.Item.From < end && step.Item.Amount < most))
        {
            var to = index + 1 < supply.Length ? Math.Min(end, supply[index + 1].From) : end;
            cumulative.AddDemand(model.NewFixedSizeIntervalVar(from, to - from, ""), most - amount);
        }

        return cumulative;
    }

    private IntervalVar HeldByJob(JobNeedData need)
    {
        var length = need.From == need.To ? stays[need.From] : model.NewIntVar(1, Math.Max(1, variables.Horizon), "");
        model.Add(variables.Start[need.From] + length == variables.End[need.To]);
        return model.NewIntervalVar(variables.Start[need.From], length + need.After, variables.End[need.To] + need.After, "");
    }

    private IEnumerable<IntervalVar> HeldByBatch(CandidateBatch batch, MachineNeedData need)
    {
        var machine = instance.Machines[batch.Machine];
        foreach (var (span, applies) in Periods(batch, need))
        {
            var parts = machine.Pauses ? new Pauses(variables, machine).PartsOf(span, applies) : [variables.NewInterval(span, applies)];
            foreach (var part in parts)
            {
                yield return part;
            }
        }
    }

    /// <summary>The stretches of the machine's clock in which the batch may have the need, each with whether it does.</summary>
    private IEnumerable<(ClockSpan Span, BoolVar Applies)> Periods(CandidateBatch batch, MachineNeedData need) => need.During switch
    {
        NeedPeriod.Run => [(batch.Span, batch.Runs)],
        NeedPeriod.Setup =>
            from setup in batch.Setups
            let time = setup.Setup.Time
            where time > 0
            select (new ClockSpan(batch.Span.Start - time, LinearExpr.Constant(time), batch.Span.Start), setup.Happens),
        _ => need.Time > 0 ? [(FirstOrLast(batch, need), batch.Runs)] : [],
    };

    private ClockSpan FirstOrLast(CandidateBatch batch, MachineNeedData need)
    {
        var whole = batch.Span;
        var isFirst = need.During == NeedPeriod.First;
        if (batch.IsRigid || need.Time <= batch.Duration)
        {
            var time = Math.Min(need.Time, batch.Duration);
            var start = isFirst ? whole.Start : whole.End - time;
            return new ClockSpan(start, LinearExpr.Constant(time), start + time);
        }

        // The batch may be shorter than the need's time, or longer.
        var length = model.NewIntVar(0, need.Time, "");
        model.AddMinEquality(length, [whole.Length, LinearExpr.Constant(need.Time)]);
        var inner = model.NewIntVar(0, variables.Horizon, "");
        var part = isFirst ? new ClockSpan(whole.Start, length, inner) : new ClockSpan(inner, length, whole.End);
        model.Add(part.Start + length == part.End).OnlyEnforceIf(batch.Runs);
        return part;
    }
}
