using Google.OrTools.Sat;
using Google.OrTools.Util;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The rules of <see cref="ConstraintModel"/> on one machine's time: no overlap, windows and staffed hours.</summary>
internal sealed class MachineSequence(ModelVariables variables, int index)
{
    private readonly CpModel model = variables.Model;
    private readonly MachineData machine = variables.Instance.Machines[index];
    private readonly CandidateBatch[] batches = variables.Batches[index];
    private readonly Changeovers changeovers = new(variables, index);

    public void AddAll()
    {
        BatchesDoNotOverlap();
        changeovers.AddAll();
        foreach (var batch in batches)
        {
            BatchLiesInAWindow(batch);
            BatchStartsAndEndsStaffed(batch);
        }
    }

    /// <summary>Each interval includes the setup that its batch needs whatever comes before it.</summary>
    private void BatchesDoNotOverlap() => model.AddNoOverlap([..
        from batch in batches
        let setup = changeovers.LeastSetup(batch)
        let span = batch.Span with { Start = batch.Span.Start - setup, Length = batch.Span.Length + setup }
        select variables.NewInterval(span, batch.Runs)]);

    private void BatchLiesInAWindow(CandidateBatch batch)
    {
        if (batch.IsRigid)
        {
            RigidBatchLiesInAWindow(batch, changeovers.LeastSetup(batch), batch.Runs);
            batch.Setups.ForEach(setup => RigidBatchLiesInAWindow(batch, setup.Setup.Time, setup.Happens));
            return;
        }

        // The clock of a machine that pauses has no gaps.
        if (machine.Pauses || machine.Available is null)
        {
            model.Add(batch.Span.Start >= batch.SetupTime).OnlyEnforceIf(batch.Runs);
            return;
        }

        List<ILiteral> choices = [batch.Runs.Not()];
        foreach (var window in machine.Available.Where(window => window.From < variables.Horizon))
        {
            var inside = variables.NewChoice();
            model.Add(batch.Start - batch.SetupTime >= window.From).OnlyEnforceIf(inside);
            model.Add(batch.End <= Math.Min(window.To, variables.Horizon)).OnlyEnforceIf(inside);
            choices.Add(inside);
        }

        model.AddExactlyOne(choices);
    }

    private void RigidBatchLiesInAWindow(CandidateBatch batch, long setup, ILiteral when)
    {
        if (machine.Available is not null || setup > 0)
        {
            LiesWithin(batch.Start, machine.Windows, setup, -batch.Duration, when);
        }
    }

    private void BatchStartsAndEndsStaffed(CandidateBatch batch)
    {
        if (machine.Staffed is not { } staffed)
        {
            return;
        }

        LiesWithin(batch.Start, staffed, 0, 0, batch.Runs);
        if (batch.IsRigid)
        {
            LiesWithin(batch.Start, staffed, -batch.Duration, -batch.Duration, batch.Runs);
        }
        else
        {
            LiesWithin(batch.End, staffed, 0, 0, batch.Runs);
        }
    }

    /// <summary>The time is in one of the windows, after their two ends have been shifted.</summary>
    private void LiesWithin(IntVar time, Interval[] windows, long shiftFrom, long shiftTo, ILiteral when)
    {
        long[][] ranges = [.. windows
            .Select(window => new[] { window.From + shiftFrom, Math.Min(window.To + shiftTo, variables.Horizon) })
            .Where(range => range[0] <= range[1])];
        if (ranges.Length == 0)
        {
            model.AddBoolOr([when.Not()]);
            return;
        }

        using var domain = Domain.FromIntervals(ranges);
        model.AddLinearExpressionInDomain(time, domain).OnlyEnforceIf(when);
    }
}
