using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// Ties the clock of a machine that pauses, which runs only while it is open, to the time of <see cref="ConstraintModel"/>.
/// </summary>
internal sealed class Pauses(ModelVariables variables, MachineData machine)
{
    private readonly CpModel model = variables.Model;

    /// <summary>The batch starts at an open instant, and ends with the open tick in which its work is done.</summary>
    public ClockSpan InOpenTime(CandidateBatch batch)
    {
        var start = model.NewIntVar(0, variables.Horizon, "");
        var end = model.NewIntVar(0, variables.Horizon, "");
        model.Add(end == start + batch.Work).OnlyEnforceIf(batch.Runs);
        IsOpenTick(batch, batch.Start, start);
        IsOpenTick(batch, batch.End - 1, end - 1);
        return new ClockSpan(start, batch.Work, end);
    }

    /// <summary>
    /// The parts of a stretch of open time, in plain time: an interval for each window, which is there if the stretch meets it.
    /// </summary>
    public IEnumerable<IntervalVar> PartsOf(ClockSpan span, BoolVar applies)
    {
        var horizon = variables.Horizon;

        // Where the stretch does not apply, its times may lie anywhere, but these copies stay in range.
        var from = model.NewIntVar(0, horizon, "");
        var to = model.NewIntVar(0, horizon, "");
        model.Add(from == span.Start).OnlyEnforceIf(applies);
        model.Add(to == span.End).OnlyEnforceIf(applies);
        foreach (var (window, closedBefore) in Windows())
        {
            var start = model.NewIntVar(window.From, horizon + closedBefore + window.From, "");
            var end = model.NewIntVar(0, window.To, "");
            model.AddMaxEquality(start, [from + closedBefore, LinearExpr.Constant(window.From)]);
            model.AddMinEquality(end, [to + closedBefore, LinearExpr.Constant(window.To)]);

            var meets = variables.NewChoice();
            model.AddImplication(meets, applies);
            model.Add(end <= start).OnlyEnforceIf([applies, meets.Not()]);
            yield return variables.NewInterval(new ClockSpan(start, model.NewIntVar(1, window.To - window.From, ""), end), meets);
        }
    }

    /// <summary>If the batch runs, the tick that begins at this time is open, and the machine's clock then shows this reading.</summary>
    private void IsOpenTick(CandidateBatch batch, LinearExpr time, LinearExpr reading)
    {
        List<ILiteral> choices = [batch.Runs.Not()];
        foreach (var (window, closedBefore) in Windows().Where(each => each.Window.To > variables.Times.Head[batch.Leader]))
        {
            var inside = variables.NewChoice();
            model.AddLinearConstraint(time, window.From, window.To - 1).OnlyEnforceIf(inside);
            model.Add(time == reading + closedBefore).OnlyEnforceIf(inside);
            choices.Add(inside);
        }

        model.AddExactlyOne(choices);
    }

    private IEnumerable<(Interval Window, long ClosedBefore)> Windows() =>
        from window in machine.Windows
        where window.From < variables.Horizon
        select (window with { To = Math.Min(window.To, variables.Horizon) }, window.From - machine.OpenTime!.Until(window.From));
}
