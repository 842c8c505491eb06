namespace Kiln.Checking;

/// <summary>The rules that keep batches together, and in order, from step to step.</summary>
internal static class FlowRules
{
    public static void Check(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        if (problem.Flow == Flow.Free)
        {
            return;
        }

        foreach (var resolved in schedule.Batches)
        {
            for (var index = 1; index < resolved.Members.Count; index++)
            {
                if (Separation(resolved.Members[0], resolved.Members[index], schedule) is { } fault)
                {
                    var shared = $"shares its batch with {Findings.Name(resolved.Members[0].Name)}{fault}; batches must stay together";
                    findings.Add(ViolationKind.SameBatches, resolved.Members[index].Name, resolved.Batch, shared);
                }
            }
        }

        if (problem.Flow == Flow.SameOrder)
        {
            CheckOrder(problem, schedule, findings);
        }
    }

    /// <summary>If the mates of every batch are also together one step before and one step after, they are at all steps.</summary>
    private static string? Separation(Member leader, Member member, ResolvedSchedule schedule)
    {
        if (member.Step != leader.Step)
        {
            return ", which is another step";
        }

        var leaders = schedule.Route(leader.JobIndex);
        var own = schedule.Route(member.JobIndex);
        for (var step = Math.Max(0, member.Step - 1); step <= member.Step + 1 && step < own.Length; step++)
        {
            if (own[step] is { } resolved && leaders[step] is { } other && !ReferenceEquals(resolved, other))
            {
                return $", but not at step {step + 1}";
            }
        }

        return null;
    }

    /// <summary>
    /// Sorts the jobs by their starts, step by step. If none then starts before its predecessor at any step, no two cross at all.
    /// So every schedule with a crossing is rejected, though of all crossing pairs, which may be n², only neighbours are listed.
    /// </summary>
    private static void CheckOrder(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        var jobs = Enumerable.Range(0, problem.Jobs.Length).Where(job => LeadsAPlannedRoute(job, schedule)).ToArray();
        Array.Sort(jobs, (one, other) => FirstDifference(schedule.Route(one), schedule.Route(other)).Order);
        for (var index = 1; index < jobs.Length; index++)
        {
            var ahead = schedule.Route(jobs[index - 1]);
            var behind = schedule.Route(jobs[index]);
            for (var step = 0; step < ahead.Length; step++)
            {
                if (behind[step]!.Batch.Start < ahead[step]!.Batch.Start)
                {
                    var rival = $"job \"{problem.Jobs[jobs[index - 1]].Id}\" {findings.Place(ahead[step]!.Batch)}";
                    var fault = $"overtakes {rival}, which starts first at step {FirstDifference(ahead, behind).Step + 1}";
                    findings.Add(ViolationKind.SameOrder, new JobStep(problem.Jobs[jobs[index]].Id, step + 1), behind[step]!.Batch, fault);
                    break;
                }
            }
        }
    }

    /// <summary>A job stands for its batch mates, which go with it unless another rule is broken.</summary>
    private static bool LeadsAPlannedRoute(int job, ResolvedSchedule schedule)
    {
        var leads = false;
        foreach (var resolved in schedule.Route(job))
        {
            if (resolved is null)
            {
                return false;
            }

            leads |= resolved.Members[0].JobIndex == job;
        }

        return leads;
    }

    private static (int Step, int Order) FirstDifference(ReadOnlySpan<ResolvedBatch?> one, ReadOnlySpan<ResolvedBatch?> other)
    {
        for (var step = 0; step < one.Length; step++)
        {
            if (one[step]!.Batch.Start.CompareTo(other[step]!.Batch.Start) is not 0 and var order)
            {
                return (step, order);
            }
        }

        return (0, 0);
    }
}
