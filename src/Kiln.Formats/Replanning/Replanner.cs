using Kiln.Formats.Plant;

namespace Kiln.Formats.Replanning;

/// <summary>Rewrites a problem so that the loads which stay are pinned as they ran, and nothing else starts in the past.</summary>
internal sealed class Replanner
{
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly KeptLoads kept;
    private readonly HashSet<JobStep> pinned;

    /// <summary>The steps that were planned for after the frozen hours, and so may not be pulled into them.</summary>
    private readonly HashSet<JobStep> later;

    private Replanner(LoadedProblem loaded, bool isRecorded)
    {
        (this.loaded, past, kept) = (loaded, loaded.Past!, new KeptLoads(loaded, isRecorded));
        pinned = [.. loaded.Problem.Pinned.SelectMany(pin => pin.Operations)];
        later = [.. past.Batches.Where(batch => batch.Start >= past.FrozenUntil).SelectMany(batch => batch.Operations)];
    }

    /// <param name="loaded">The problem, compiled to match the earlier schedule.</param>
    /// <param name="file">That schedule's name.</param>
    /// <param name="isRecorded">Whether this rebuilds the replan that the schedule records.</param>
    public static LoadedProblem Apply(LoadedProblem loaded, string file, bool isRecorded)
    {
        try
        {
            return new Replanner(loaded, isRecorded).Apply();
        }
        catch (InvalidProblemException exception)
        {
            throw new InputException(
                [.. exception.Errors.Select(error => new InputError(file, "", $"does not suit the problem: {error}"))]);
        }
    }

    private LoadedProblem Apply()
    {
        var problem = loaded.Problem;
        var byMachine = kept.All.ToLookup(load => load.Load.Machine);
        var removed = byMachine.ExceptBy(problem.Machines.Select(machine => machine.Id), loads => loads.Key)
            .Where(loads => loads.Any(load => !load.Members.IsEmpty));
        var pins = kept.All.Where(load => !load.Members.IsEmpty && !pinned.Contains(load.Members[0]))
            .Select(load => new PinnedBatch(load.Load.Machine, load.Load.Start, load.Members));
        var replanned = new Problem(
            problem.Machines.Concat(removed.Select(Removed)).Select(machine => Rewrite(machine, [.. byMachine[machine.Id]])),
            problem.Jobs.Select(Rewrite),
            problem.Objective,
            problem.Setups,
            problem.Flow,
            problem.Pinned.Concat(pins))
        { Phrasing = problem.Phrasing };
        return loaded with
        {
            Problem = replanned,
            Replan = new Replan(new Schedule([.. past.Batches]))
            {
                Now = past.Now,
                FrozenUntil = past.FrozenUntil,
                Kept = [.. kept.All.Select(load => load.Load)],
                Warnings = [.. kept.Warnings],
            },
        };
    }

    /// <summary>A machine that is gone, with just enough room for the loads that it finished.</summary>
    private Machine Removed(IGrouping<string, KeptLoad> loads)
    {
        var room = loads
            .SelectMany(load => load.Members.SelectMany(member => kept.SizeOf(member).Dimensions)
                .GroupBy(size => size.Key, size => size.Value))
            .GroupBy(sizes => sizes.Key, sizes => sizes.Sum())
            .Select(sums => (Name: sums.Key, Math.Max(1, sums.Max())))
            .ToArray();
        var capacity = new Amount(room.Where(dimension => room.Length == 1 || dimension.Name.Length > 0));
        return new Machine(loads.Key) { Capacity = loads.Any(load => load.Members.Length > 1) ? capacity : null, Available = [] };
    }

    private Machine Rewrite(Machine machine, KeptLoad[] loads)
    {
        var longestSetup = loaded.Problem.Setups.Where(setup => setup.On is null || setup.On == machine.Id || setup.On == machine.Group)
            .Select(setup => setup.Time).Append(0).Max();
        var opens = past.Opens;
        if (loads.LastOrDefault(load => load.HasStarted) is { Members: [], Load: var cancelled })
        {
            // Its family went with its orders, so any setup may follow it.
            opens = Math.Max(opens, cancelled.End + (loads[^1].HasStarted ? longestSetup : 0));
            var until = $"holds it until {loaded.FormatTime(opens)}{(opens > cancelled.End ? ", allowing for the longest setup" : "")}";
            kept.Warnings.AddRange(opens > past.Opens ? [$"The load on \"{machine.Id}\" is all cancelled, but {until}."] : []);
        }

        // Releases and waits keep batches out of the past. Windows do the same for setups, and make room for the loads that stay.
        var windows = machine.Available ?? [.. Stretches.Always];
        var isCut = longestSetup > 0 || opens > past.Opens;
        TimeWindow[] open = isCut
            ? [.. Stretches.Within(windows, Stretches.Merge([new(0, past.Now)])), .. Stretches.Within(windows, [new(opens, null)])]
            : [.. windows];
        TimeWindow[] room = [.. loads.Where(load => !load.Members.IsEmpty)
            .Select(load => new TimeWindow(load.Load.Start - load.Setup, load.Load.End))
            .Where(needed => !open.Any(window => window.Holds(needed.From, needed.To!.Value)))];
        var unstaffed = loads.Where(load => load.Faults.Contains(ViolationKind.Staffing))
            .SelectMany(load => new TimeWindow[] { new(load.Load.Start, load.Load.Start), new(load.Load.End, load.Load.End) });
        return machine with
        {
            Available = isCut || room.Length > 0 ? [.. open.Concat(room).OrderBy(window => window.From)] : machine.Available,
            Staffed = machine.Staffed?.AddRange(unstaffed),
            InitialFamily = kept.Reset.Contains(machine.Id) ? null : machine.InitialFamily,
        };
    }

    private Job Rewrite(Job job)
    {
        var steps = job.Operations.ToArray();
        var (done, last) = (0, (KeptLoad?)null);
        for (; kept.ByStep.GetValueOrDefault(new JobStep(job.Id, done + 1)) is { } load; done++)
        {
            (steps[done], last) = (load.HasStarted ? AsItRan(steps[done], load, new JobStep(job.Id, done + 1)) : steps[done], load);
            steps[done] = steps[done] with { Family = load.Family };
        }

        var release = done == 0
            ? Math.Max(job.Release, Opening(new JobStep(job.Id, 1)))
            : Math.Min(job.Release, kept.ByStep[new(job.Id, 1)].Load.Start);
        if (last is not null && done < steps.Length)
        {
            steps[done] = Resume(steps[done], new JobStep(job.Id, done + 1), last.Load.End);
        }

        var rewritten = job with { Release = release, Operations = [.. steps] };
        return IsMissed(job, rewritten, done, last)
            ? rewritten with { Deadline = null, Due = job.Due < job.Deadline ? job.Due : job.Deadline }
            : rewritten;
    }

    private Operation AsItRan(Operation step, KeptLoad load, JobStep member) =>
        new(load.Load.Machine, load.Load.End - load.Load.Start)
        {
            Size = load.Faults.Contains(ViolationKind.Capacity)
                ? new Amount(kept.SizeOf(member).Dimensions.Select(dimension => (dimension.Key, 0m)))
                : step.Size,
        };

    /// <summary>The first step that is still to be planned, after one that ended at <paramref name="ready"/>.</summary>
    private Operation Resume(Operation step, JobStep name, decimal ready)
    {
        var waited = past.Opens - ready;
        if (step.MaxWait is { } most && waited > most)
        {
            kept.Warnings.Add($"Already broken: job \"{name.Job}\" step {name.Step} had to start by {loaded.FormatTime(ready + most)}, "
                + $"{loaded.FormatLength(most)} after the step before. "
                + "It is planned without that limit; check whether the work is still good.");
        }

        // A waiting limit that can still be kept outranks the freeze.
        var (least, limit) = (Opening(name) - ready, waited > step.MaxWait ? null : step.MaxWait);
        return step with { MinWait = Math.Max(step.MinWait, least > limit ? waited : least), MaxWait = limit };
    }

    /// <summary>
    /// When a step that is still to be planned may start. New work, and work that lost its place, may use the frozen hours.
    /// </summary>
    private decimal Opening(JobStep step) =>
        later.Contains(step) && !pinned.Contains(step) ? Math.Max(past.Opens, past.FrozenUntil) : past.Opens;

    /// <summary>Whether it is the time gone by that puts a job's deadline out of reach.</summary>
    private bool IsMissed(Job job, Job rewritten, int done, KeptLoad? last)
    {
        static decimal Least(IEnumerable<Operation> steps) => steps.Sum(step => step.MinWait + step.On.Min(on => on.Duration));

        var earliest = (last?.Load.End ?? rewritten.Release) + Least(rewritten.Operations.Skip(done));
        var isMissed = earliest > job.Deadline
            && (done > 0 || job.Deadline <= past.Now || job.Release + Least(job.Operations) <= job.Deadline);
        if (isMissed && done < job.Operations.Length)
        {
            kept.Warnings.Add($"Already broken: job \"{job.Id}\" cannot be complete before {loaded.FormatTime(earliest)}, "
                + $"after its deadline of {loaded.FormatTime(job.Deadline!.Value)}. It is planned with that as its due date.");
        }

        return isMissed;
    }
}
