using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>The rules along one job's route: release, order, waits and deadline.</summary>
internal static class JobRules
{
    /// <summary>Returns the jobs that are wholly planned.</summary>
    public static ImmutableArray<JobDetail> Check(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        var details = ImmutableArray.CreateBuilder<JobDetail>(problem.Jobs.Length);
        for (var index = 0; index < problem.Jobs.Length; index++)
        {
            if (CheckRoute(problem.Jobs[index], schedule.Route(index), findings) is { } detail)
            {
                details.Add(detail);
            }
        }

        return details.DrainToImmutable();
    }

    /// <summary>Joins the wholly planned jobs into their orders, and leaves out an order that lacks a lot.</summary>
    public static ImmutableArray<JobDetail> Orders(Problem problem, ImmutableArray<JobDetail> jobs)
    {
        if (problem.Jobs.All(job => job.Order is null))
        {
            return jobs;
        }

        var lotCounts = problem.Jobs.CountBy(job => job.Whole.Id).ToDictionary();
        var orders = jobs.GroupBy(detail => detail.Job.Whole.Id).Where(lots => lots.Count() == lotCounts[lots.Key]);
        return [.. orders.Select(lots => new JobDetail(lots.First().Job.Whole)
        {
            Start = lots.Min(lot => lot.Start),
            Completion = lots.Max(lot => lot.Completion),
            ProcessingTime = lots.Sum(lot => lot.ProcessingTime),
        })];
    }

    private static JobDetail? CheckRoute(Job job, ReadOnlySpan<ResolvedBatch?> route, Findings findings)
    {
        var whole = true;
        var processing = 0m;
        for (var step = 0; step < route.Length; step++)
        {
            if (route[step] is not { IsTimed: true, Batch: var batch })
            {
                whole = false;
                continue;
            }

            var name = new JobStep(job.Id, step + 1);
            processing += batch.End - batch.Start;
            if (step == 0 && batch.Start < job.Release)
            {
                findings.Add(ViolationKind.Release, name, batch, $"starts before the job's release at {findings.At(job.Release)}");
            }

            if (step > 0 && route[step - 1] is { IsTimed: true } previous)
            {
                CheckWait(job.Operations[step], name, previous.Batch.End, batch, findings);
            }

            if (step == route.Length - 1 && job.Deadline is { } deadline && batch.End > deadline)
            {
                var fault = $"ends at {findings.At(batch.End)}, after its deadline of {findings.At(deadline)}";
                findings.Add(ViolationKind.Deadline, name, batch, fault);
            }
        }

        return whole ? new(job) { Start = route[0]!.Batch.Start, Completion = route[^1]!.Batch.End, ProcessingTime = processing } : null;
    }

    private static void CheckWait(Operation operation, JobStep name, decimal ready, Batch batch, Findings findings)
    {
        if (batch.Start < ready)
        {
            findings.Add(ViolationKind.Precedence, name, batch, $"starts before step {name.Step - 1} ends at {findings.At(ready)}");
        }
        else if (ExactSum.Compare(ready, operation.MinWait, batch.Start) > 0)
        {
            findings.Add(ViolationKind.MinWait, name, batch, $"{Waited()}, but must wait at least {findings.For(operation.MinWait)}");
        }
        else if (operation.MaxWait is { } most && ExactSum.Compare(ready, most, batch.Start) < 0)
        {
            findings.Add(ViolationKind.MaxWait, name, batch, $"{Waited()}, but may wait at most {findings.For(most)}");
        }

        string Waited() => $"starts {findings.For(batch.Start - ready)} after step {name.Step - 1} ends";
    }
}
