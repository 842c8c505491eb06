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
        var split = LotRules.Check(problem, schedule, findings);
        var resolved = new ResolvedSchedule(split, schedule, findings);
        var resources = new ResourceRules(split, findings);
        var batches = MachineRules.Check(split, resolved, resources, findings);
        var jobs = JobRules.Check(split, resolved, findings);
        LinkRules.Check(split, resolved, findings);
        var uses = resources.Check(resolved);
        FlowRules.Check(split, resolved, findings);
        PinRules.Check(split, resolved, findings);
        try
        {
            return Report(split, findings, batches, jobs, uses);
        }
        catch (OverflowException)
        {
            var last = batches.Select(detail => detail.Batch).MaxBy(batch => Math.Max(Math.Abs(batch.Start), Math.Abs(batch.End)));
            findings.Add(ViolationKind.TimeOutOfRange, last ?? schedule.Batches[0], "lies so far out that the schedule cannot be costed");
            return Report(split, findings, [], [], []);
        }
    }

    private static CheckReport Report(
        Problem problem,
        Findings findings,
        ImmutableArray<BatchDetail> batches,
        ImmutableArray<JobDetail> jobs,
        ImmutableArray<ResourceUse> uses)
    {
        var orders = JobRules.Orders(problem, jobs);
        var exact = ExactTerms.Sum(batches);
        var terms = TermValues.Of(batches, orders, exact);
        return new CheckReport
        {
            Violations = findings.ToImmutable(),
            Levels = [.. problem.Objective.Levels.Select(level => exact.ValueOf(level, terms))],
            Terms = terms,
            Figures = Performance.Of(problem, terms, batches, jobs, orders),
            Batches = batches,
            Jobs = jobs,
            Orders = orders,
            ResourceUses = uses,
            Problem = problem,
        };
    }
}
