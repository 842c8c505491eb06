namespace Kiln.Validation;

/// <summary>Checks that a problem is well formed. Whether it has a schedule is for the solver to say.</summary>
internal sealed class ProblemValidator
{
    private readonly Problem problem;
    private readonly Findings findings = new();
    private readonly ResourceValidator resources;
    private readonly MachineValidator machines;
    private readonly JobValidator jobs;

    private ProblemValidator(Problem problem)
    {
        this.problem = problem;
        resources = new ResourceValidator(findings);
        machines = new MachineValidator(findings, resources);
        jobs = new JobValidator(findings, machines, resources);
    }

    /// <exception cref="InvalidProblemException">It is not.</exception>
    public static void Validate(Problem problem) => new ProblemValidator(problem).Validate();

    private static int StepsOf(Job? job) => job is { Operations.IsDefault: false } ? job.Operations.Length : 0;

    private static long PeriodsOf(Resource? resource) => resource is { Supply.IsDefault: false } ? resource.Supply.Length : 0;

    private void Validate()
    {
        findings.AtMost(new Place("machines"), "", "machines", problem.Machines.Length, Limits.Machines);
        findings.AtMost(new Place("jobs"), "", "jobs", problem.Jobs.Length, Limits.Jobs);
        findings.AtMost(new Place("jobs"), "", "operations", problem.Jobs.Sum(job => (long)StepsOf(job)), Limits.Operations);
        findings.AtMost(new Place("objective"), "", "levels", problem.Objective.Levels.Length, Limits.Levels);
        findings.AtMost(new Place("resources"), "", "resources", problem.Resources.Length, Limits.Resources);
        findings.AtMost(new Place("resources"), "", "periods", problem.Resources.Sum(PeriodsOf), Limits.SupplyPeriods);
        findings.AtMost(new Place("links"), "", "links", problem.Links.Length, Limits.Links);
        findings.AtMost(new Place("tariff"), "", "prices", problem.Tariff.Length, Limits.TariffSteps);
        findings.ThrowIfAny();

        resources.Check(problem.Resources);
        machines.Check(problem.Machines);
        CheckSetups();
        var beforeJobs = findings.Errors.Count;
        jobs.Check(problem.Jobs);
        if (!problem.Links.IsEmpty && findings.Errors.Count == beforeJobs)
        {
            new LinkValidator(findings, problem.Jobs).Check(problem.Links);
        }

        CheckTariff();
        findings.Number(new Place("safetyMargin"), "", problem.Parts.SafetyMargin);
        CheckFlow();
        CheckPins();
        CheckObjective();
        findings.ThrowIfAny();
    }

    private void CheckSetups()
    {
        var seen = new Dictionary<(string From, string To, string? On), int>(problem.Setups.Length);
        for (var index = 0; index < problem.Setups.Length; index++)
        {
            var place = new Place("setups", index);
            var setup = problem.Setups[index];
            if (!findings.Present(place, setup))
            {
                continue;
            }

            var key = (setup.From, setup.To, setup.On);
            if ((findings.Name(place, "from", setup.From) & findings.Name(place, "to", setup.To)) && !seen.TryAdd(key, index))
            {
                findings.Add(place, "", $"the setup from {key.From.Quoted()} to {key.To.Quoted()} is already given by setups[{seen[key]}]");
            }

            findings.Number(place, "time", setup.Time);
            findings.Number(place, "cost", setup.Cost);
            if (setup.On is not null)
            {
                machines.Find(place, "on", setup.On);
            }
        }
    }

    private void CheckTariff()
    {
        findings.Number(new Place("pricedTime"), "", problem.Parts.PricedTime, Sign.Positive);
        foreach (var (index, step) in problem.Tariff.Index())
        {
            var place = new Place("tariff", index);
            findings.Number(place, "", step.From, Sign.Any);
            findings.Number(place, "", step.Price, Sign.Any);
            if (index == 0 && step.From != 0)
            {
                findings.Add(place, "", $"the first price must begin at time 0, not at {step.From.Text()}");
            }
            else if (index > 0 && problem.Tariff[index - 1].From is var previous && step.From <= previous)
            {
                findings.Add(place, "", $"the times must rise, but {step.From.Text()} follows {previous.Text()}");
            }
        }
    }

    private void CheckFlow()
    {
        if (problem.Flow == Flow.Free)
        {
            return;
        }

        if (!Enum.IsDefined(problem.Flow))
        {
            findings.Add(new Place("flow"), "", $"{problem.Flow} is not a flow rule");
            return;
        }

        var lengths = problem.Jobs.Select(StepsOf).Index().Where(job => job.Item > 0).DistinctBy(job => job.Item).Take(2).ToArray();
        if (lengths is [var first, var other])
        {
            findings.Add(
                new Place("jobs", other.Index),
                "operations",
                $"the flow rule needs routes of equal length, but this has {other.Item} steps and jobs[{first.Index}] has {first.Item}");
        }
    }

    private void CheckPins()
    {
        var pinnedBy = new Dictionary<JobStep, int>();
        foreach (var (index, pin) in problem.Pinned.Index())
        {
            var place = new Place("pinned", index);
            if (!findings.Present(place, pin))
            {
                continue;
            }

            machines.RequireId(place, "machine", pin.Machine);
            findings.Number(place, "start", pin.Start);
            if (pin.Operations.IsDefaultOrEmpty)
            {
                findings.Add(place, "operations", "a pinned batch needs at least one operation");
                continue;
            }

            foreach (var (position, member) in pin.Operations.Index())
            {
                var inner = place.Inner("operations", position);
                if (Exists(inner, member) && !pinnedBy.TryAdd(member, index))
                {
                    findings.Add(inner, "", $"step {member.Step} of {member.Job.Quoted()} is already in pinned[{pinnedBy[member]}]");
                }
            }
        }
    }

    private bool Exists(in Place place, JobStep member)
    {
        if (!findings.Name(place, "job", member.Job))
        {
            return false;
        }

        if (!jobs.Ids.TryGetValue(member.Job, out var job))
        {
            findings.Add(place, "job", $"there is no job {member.Job.Quoted()}{Suggestions.Hint(member.Job, jobs.Ids.Keys)}");
            return false;
        }

        var steps = StepsOf(problem.Jobs[job]);
        if (member.Step < 1 || member.Step > steps)
        {
            findings.Add(place, "step", FormattableString.Invariant($"{member.Job.Quoted()} has steps 1 to {steps}, not {member.Step}"));
            return false;
        }

        return true;
    }

    private void CheckObjective()
    {
        var levels = problem.Objective.Levels;
        foreach (var (index, level) in levels.Index())
        {
            var place = new Place("objective", levels.Length == 1 ? -1 : index);
            if (level.IsEmpty)
            {
                findings.Add(place, "", "needs at least one term, such as makespan");
            }

            var seen = new bool[Terms.Count];
            foreach (var (term, weight) in level)
            {
                if (!Enum.IsDefined(term))
                {
                    findings.Add(place, "", $"{term} is not a term");
                    continue;
                }

                findings.Number(place, term.Name(), weight);
                if (seen[(int)term])
                {
                    findings.Add(place, term.Name(), "is given twice");
                }

                seen[(int)term] = true;
            }
        }
    }
}
