using System.Collections.Immutable;
using Kiln.Checking;

namespace Kiln;

/// <summary>Checks any schedule against a problem. It shares no timing code with the solvers, and is thread-safe.</summary>
public static class Checker
{
    /// <summary>Lists every broken rule, and computes the objective and the shop's figures. No schedule makes it throw.</summary>
    public static CheckReport Check(Problem problem, Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(schedule);
        var findings = new Findings(problem.Phrasing);
        var resolved = new ResolvedSchedule(problem, schedule, findings);
        var batches = MachineRules.Check(problem, resolved, findings);
        var jobs = JobRules.Check(problem, resolved, findings);
        FlowRules.Check(problem, resolved, findings);
        PinRules.Check(problem, resolved, findings);
        try
        {
            return Report(problem, findings, batches, jobs);
        }
        catch (OverflowException)
        {
            var last = batches.Select(detail => detail.Batch).MaxBy(batch => Math.Max(Math.Abs(batch.Start), Math.Abs(batch.End)));
            findings.Add(ViolationKind.TimeOutOfRange, last ?? schedule.Batches[0], "lies so far out that the schedule cannot be costed");
            return Report(problem, findings, [], []);
        }
    }

    private static CheckReport Report(
        Problem problem, Findings findings, ImmutableArray<BatchDetail> batches, ImmutableArray<JobDetail> jobs)
    {
        var terms = TermValues.Of(batches, jobs);
        return new CheckReport
        {
            Violations = findings.ToImmutable(),
            Levels = [.. problem.Objective.Levels.Select(level => Decimals.Trim(level.Sum(entry => entry.Weight * terms[entry.Term])))],
            Terms = terms,
            Figures = Performance.Of(problem, terms, batches, jobs),
            Batches = batches,
            Jobs = jobs,
        };
    }
}
