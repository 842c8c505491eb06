namespace Kiln.Checking;

/// <summary>Resolves a schedule's names, and reports whatever is unknown, repeated or missing.</summary>
internal sealed class ResolvedSchedule
{
    private readonly Problem problem;
    private readonly Dictionary<string, int> jobIndex;
    private readonly int[] routeStart;
    private readonly ResolvedBatch?[] batchOf;

    public ResolvedSchedule(Problem problem, Schedule schedule, Findings findings)
    {
        this.problem = problem;
        jobIndex = new(problem.Jobs.Length);
        routeStart = new int[problem.Jobs.Length + 1];
        for (var job = 0; job < problem.Jobs.Length; job++)
        {
            jobIndex[problem.Jobs[job].Id] = job;
            routeStart[job + 1] = routeStart[job] + problem.Jobs[job].Operations.Length;
        }

        batchOf = new ResolvedBatch?[routeStart[^1]];
        ByMachine = problem.Machines.ToDictionary(machine => machine.Id, _ => new List<ResolvedBatch>());
        foreach (var batch in schedule.Batches.IsDefault ? [] : schedule.Batches)
        {
            if (batch is null)
            {
                findings.Add(new Violation(ViolationKind.EmptyBatch, "A batch is null.", null, null, null));
                continue;
            }

            Place(batch, findings);
        }

        ReportMissing(findings);
    }

    /// <summary>Every batch, in the schedule's order.</summary>
    public List<ResolvedBatch> Batches { get; } = [];

    /// <summary>The timed batches of each machine, in the schedule's order.</summary>
    public Dictionary<string, List<ResolvedBatch>> ByMachine { get; }

    /// <summary>The batch of each step of a job: null if it has none, the first listed if it has several.</summary>
    public ReadOnlySpan<ResolvedBatch?> Route(int job) => batchOf.AsSpan(routeStart[job]..routeStart[job + 1]);

    public ResolvedBatch? BatchOf(JobStep step) => Route(jobIndex[step.Job])[step.Step - 1];

    private void Place(Batch batch, Findings findings)
    {
        var resolved = new ResolvedBatch(batch, Resolve(batch, findings));
        Batches.Add(resolved);
        foreach (var member in resolved.Members)
        {
            ref var slot = ref batchOf[routeStart[member.JobIndex] + member.Step];
            if (slot is not null)
            {
                findings.Add(ViolationKind.RepeatedOperation, member.Name, batch, $"is already planned {findings.Place(slot.Batch)}");
            }

            slot ??= resolved;
        }

        if (!resolved.IsTimed || batch.Start < 0)
        {
            findings.Add(ViolationKind.TimeOutOfRange, batch, resolved.IsTimed ? "starts before time 0" : "has a time beyond 10^20");
        }

        if (batch.Machine is null || !ByMachine.TryGetValue(batch.Machine, out var onMachine))
        {
            findings.Add(ViolationKind.UnknownMachine, batch, "is on a machine that the problem does not have");
        }
        else if (resolved.IsTimed)
        {
            onMachine.Add(resolved);
        }
    }

    private ArraySegment<Member> Resolve(Batch batch, Findings findings)
    {
        if (batch.Operations.IsDefaultOrEmpty)
        {
            findings.Add(ViolationKind.EmptyBatch, batch, "is empty");
            return ArraySegment<Member>.Empty;
        }

        var members = new Member[batch.Operations.Length];
        var count = 0;
        foreach (var step in batch.Operations)
        {
            if (step.Job is null || !jobIndex.TryGetValue(step.Job, out var job))
            {
                findings.Add(ViolationKind.UnknownOperation, step, batch, "is unknown: the problem has no such job");
            }
            else if (step.Step < 1 || step.Step > Route(job).Length)
            {
                findings.Add(ViolationKind.UnknownOperation, step, batch, $"is unknown: the job's steps are 1 to {Route(job).Length}");
            }
            else
            {
                members[count++] = new(problem.Jobs[job], job, step.Step - 1);
            }
        }

        return new(members, 0, count);
    }

    private void ReportMissing(Findings findings)
    {
        for (var job = 0; job < problem.Jobs.Length; job++)
        {
            var route = Route(job);
            for (var step = 0; step < route.Length; step++)
            {
                if (route[step] is null)
                {
                    findings.Add(ViolationKind.MissingOperation, new JobStep(problem.Jobs[job].Id, step + 1), null, "is in no batch");
                }
            }
        }
    }
}
