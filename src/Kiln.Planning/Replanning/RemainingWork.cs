namespace Kiln.Planning.Replanning;

/// <summary>Rewrites jobs for a replan: started steps become facts, open ones stay out of the past, and lost limits are lifted.</summary>
internal sealed class RemainingWork
{
    private readonly ShopIndex shop;
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly KeptLoads kept;
    private readonly IReadOnlySet<Concession> conceded;
    private readonly StartedSteps started;

    /// <summary>The steps that were planned for after the frozen hours, and so may not be pulled into them.</summary>
    private readonly HashSet<JobStep> later;

    public RemainingWork(ShopIndex shop, KeptLoads kept, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        this.kept = kept;
        this.conceded = conceded;
        loaded = shop.Loaded;
        past = shop.Past;
        started = new StartedSteps(shop);
        later = [.. past.Batches.Where(batch => batch.Start >= past.FrozenUntil).SelectMany(batch => batch.Operations)];
        Backdated = [.. shop.Problem.Jobs.Where(job => Concedes(ConcessionKind.Backdating, job.Id))
            .SelectMany(job => Enumerable.Range(1, shop.LastPinnedStep(job)).Select(step => new JobStep(job.Id, step)))
            .Where(step => !kept.ByStep.ContainsKey(step) && shop.PinOf(step) is null)];
    }

    /// <summary>The open steps that may be placed in the past, as a later step of their job is pinned.</summary>
    public HashSet<JobStep> Backdated { get; }

    /// <summary>The problem's jobs. An order is rewritten with its lots, since the terms count it and new lots are made from it.</summary>
    public IEnumerable<Job> Rewrite()
    {
        var rewritten = new Dictionary<string, Job>();
        foreach (var job in shop.Problem.Jobs.Where(job => !rewritten.ContainsKey(job.Id)))
        {
            Job[] lots = [.. shop.LotsWith(job).Select(Rewrite)];
            var isLost = shop.LotsWith(job).Any(IsOutOfReach) || IsDeadlineConceded(job);
            Job Dated(Job each) => isLost ? each with { Deadline = null, Due = each.Due < each.Deadline ? each.Due : each.Deadline } : each;

            var order = job.Order is null ? null : Dated(job.Order) with { Release = lots.Min(lot => lot.Release) };
            foreach (var lot in lots)
            {
                rewritten[lot.Id] = Dated(lot) with { Order = order };
            }
        }

        return shop.Problem.Jobs.Select(job => rewritten[job.Id]);
    }

    private Job Rewrite(Job job)
    {
        var steps = job.Operations.ToArray();
        for (var index = 0; index < steps.Length; index++)
        {
            var name = new JobStep(job.Id, index + 1);
            if (kept.ByStep.TryGetValue(name, out var load))
            {
                steps[index] = load.HasStarted ? started.AsItRan(name, load) : steps[index];
            }
            else if (kept.ByStep.TryGetValue(name with { Step = index }, out var before))
            {
                steps[index] = Resume(steps[index], name, before);
            }
        }

        var first = new JobStep(job.Id, 1);
        var release = kept.ByStep.TryGetValue(first, out var begun)
            ? Math.Min(job.Release, begun.Load.Start)
            : Math.Max(job.Release, Opening(first));
        WarnOfEarlyStarts(job);
        return job with { Release = release, Operations = [.. steps], Needs = job.Needs.RemoveAll(need => IsConceded(job, need)) };
    }

    private bool Concedes(ConcessionKind kind, string job) => conceded.Contains(Concession.OfJob(kind, job));

    private bool IsConceded(Job job, JobNeed need)
    {
        bool HasStarted(int step) => kept.StartedLoadOf(new JobStep(job.Id, step)) is not null;

        var isHeld = HasStarted(need.FromStep ?? 1) && !HasStarted(need.ToStep ?? job.Operations.Length);
        if (!isHeld || !Concedes(ConcessionKind.HeldResource, job.Id))
        {
            return false;
        }

        kept.Warnings.Add($"Resource overdrawn: Kiln found no plan in which there is enough of \"{need.Resource}\" while job \"{job.Id}\" "
            + "still holds it. What that job holds is not counted.");
        return true;
    }

    /// <summary>A step that is still to be planned, directly after a load that stays.</summary>
    private Operation Resume(Operation step, JobStep name, KeptLoad before)
    {
        var ready = before.Load.End;
        var waited = Backdated.Contains(name) ? 0 : past.Opens - ready;
        var limit = step.MaxWait;
        if (limit is { } most && (waited > most || (before.HasStarted && conceded.Contains(new(ConcessionKind.WaitingLimit, name)))))
        {
            var (subject, latest) = ($"job \"{name.Job}\" step {name.Step}", loaded.FormatTime(ready + most));
            var loss = waited > most
                ? $"Already broken: {subject} had to start by {latest}"
                : $"Waiting limit lost: Kiln found no plan in which {subject} starts by {latest}";
            kept.Warnings.Add($"{loss}, {loaded.FormatLength(most)} after the step before. "
                + "It is planned without that limit; check whether the work is still good.");
            limit = null;
        }

        // A waiting limit that can still be kept outranks the freeze.
        var least = Opening(name) - ready;
        return step with { MinWait = Math.Max(step.MinWait, least > limit ? waited : least), MaxWait = limit };
    }

    /// <summary>
    /// When a step that is still to be planned may start. New work, and work that lost its place, may use the frozen hours.
    /// </summary>
    private decimal Opening(JobStep step)
    {
        if (Backdated.Contains(step))
        {
            return 0;
        }

        var staysOut = later.Contains(step) && shop.PinOf(step) is null && !Concedes(ConcessionKind.FrozenHours, step.Job);
        return staysOut ? Math.Max(past.Opens, past.FrozenUntil) : past.Opens;
    }

    private void WarnOfEarlyStarts(Job job)
    {
        if (Concedes(ConcessionKind.Backdating, job.Id))
        {
            kept.Warnings.Add($"The pin of job \"{job.Id}\" leaves no time for the steps before it, so they are taken to have begun "
                + "already, at times that Kiln chose. Pin them too, to say when they really ran.");
        }
        else if (Concedes(ConcessionKind.FrozenHours, job.Id))
        {
            kept.Warnings.Add($"Job \"{job.Id}\" may move into the frozen hours: Kiln found no plan that keeps it out of them.");
        }
    }

    private bool IsDeadlineConceded(Job job)
    {
        if (job.Deadline is not { } deadline || !Concedes(ConcessionKind.Deadline, job.Id))
        {
            return false;
        }

        kept.Warnings.Add($"Deadline lost: Kiln found no plan in which job \"{job.Whole.Id}\" is complete "
            + $"by {loaded.FormatTime(deadline)}. It is planned with that as its due date.");
        return true;
    }

    /// <summary>Whether the time gone by is enough to put a job's deadline out of reach, whatever is frozen.</summary>
    private bool IsOutOfReach(Job job)
    {
        if (job.Deadline is not { } deadline)
        {
            return false;
        }

        var done = Enumerable.Range(1, job.Operations.Length)
            .LastOrDefault(step => kept.ByStep.GetValueOrDefault(new JobStep(job.Id, step))?.HasStarted == true);
        var ready = done == 0 ? job.Release : kept.ByStep[new JobStep(job.Id, done)].Load.End;
        if (done == job.Operations.Length)
        {
            return ready > deadline;
        }

        if (done > 0 && kept.ByStep[new JobStep(job.Id, done)] is { MayStayLonger: true } held)
        {
            ready = held.Load.Start + held.Work;
        }

        var opens = Backdated.Contains(new JobStep(job.Id, done + 1)) ? 0 : past.Opens;
        var earliest = Math.Max(ready, opens - job.Operations[done].MinWait) + ShopIndex.LeastTime(job.Operations.Skip(done));
        var wasNeverInReach = done == 0 && deadline > past.Now && job.Release + ShopIndex.LeastTime(job.Operations) > deadline;
        if (earliest <= deadline || wasNeverInReach)
        {
            return false;
        }

        kept.Warnings.Add($"Already broken: job \"{job.Id}\" cannot be complete before {loaded.FormatTime(earliest)}, "
            + $"after its deadline of {loaded.FormatTime(deadline)}. It is planned with that as its due date.");
        return true;
    }
}
