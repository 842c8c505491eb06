using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>Some of a problem's jobs under some of its rules, with the shop to themselves.</summary>
/// <param name="Instance">The whole problem.</param>
/// <param name="Jobs">The jobs that are kept, each with all the other lots of its order.</param>
/// <param name="Rules">Which of the <see cref="Optional"/> rules are kept. A pin is kept only with all its jobs.</param>
internal sealed record Subproblem(Instance Instance, int[] Jobs, Rules Rules)
{
    /// <summary>The rules that can be left out, and how a planner knows them. Those that planners can change least come last.</summary>
    public static (Rules Rule, string Name)[] Optional { get; } =
    [
        (Rules.MinLoads, "the minimum loads"),
        (Rules.Setups, "the setup times"),
        (Rules.Ramps, "the times to heat and cool"),
        (Rules.ForbiddenSetups, "the forbidden changes"),
        (Rules.Temperatures, "the temperatures"),
        (Rules.MachineNeeds, "the machines' needs"),
        (Rules.JobNeeds, "the jobs' needs"),
        (Rules.SameOrder, "the rule that batches keep their order"),
        (Rules.SameBatches, "the rule that batches stay together"),
        (Rules.MaxDuration, "the longest stays"),
        (Rules.MaxWait, "the longest waits"),
        (Rules.MinWait, "the shortest waits"),
        (Rules.Links, "the links"),
        (Rules.Staffed, "the staffed hours"),
        (Rules.Available, "the machines' windows"),
        (Rules.Pins, "the pinned batches"),
        (Rules.Releases, "the releases"),
        (Rules.Deadlines, "the deadlines"),
    ];

    /// <summary>A minimum load that the objective pays for is no rule.</summary>
    public static Subproblem Whole(Instance instance) => new(
        instance,
        [.. Enumerable.Range(0, instance.Jobs.Length)],
        instance.AllowsUnderload ? instance.Rules & ~Rules.MinLoads : instance.Rules);

    public bool Keeps(Rules rule) => (Rules & rule) != 0;

    /// <summary>Order means nothing unless batches stay together, and heating nothing without temperatures.</summary>
    public Subproblem Without(Rules rules)
    {
        rules |= rules.HasFlag(Rules.SameBatches) ? Rules.SameOrder : Rules.None;
        rules |= rules.HasFlag(Rules.Temperatures) ? Rules.Ramps : Rules.None;
        return this with { Rules = Rules & ~rules };
    }

    /// <summary>The same rules for these jobs and the other lots of their orders.</summary>
    public Subproblem Around(IEnumerable<int> jobs) =>
        this with { Jobs = [.. jobs.SelectMany(job => Instance.Orders[Instance.Jobs[job].Order]).Distinct()] };

    public Problem ToProblem()
    {
        var problem = Instance.Problem;
        var jobs = Jobs.Order().Select(job => problem.Jobs[job]).ToArray();
        var ids = jobs.Select(job => job.Id).Concat(jobs.Select(job => job.Order?.Id)).ToHashSet();
        var orders = jobs.Select(job => job.Order).OfType<Job>().DistinctBy(order => order.Id).ToDictionary(order => order.Id, Trim);
        return new Problem(problem.Parts with
        {
            Machines = [.. problem.Machines.Select(Trim)],
            Jobs = [.. jobs.Select(job => Trim(job) with { Order = job.Order is { } order ? orders[order.Id] : null })],
            Objective = Objective.Makespan,
            Setups = Keeps(Rules.Setups | Rules.ForbiddenSetups) ? [.. problem.Setups.Select(Trim)] : [],
            Flow = KeptFlow(),
            Pinned = [.. problem.Pinned.Where(pin => Keeps(Rules.Pins) && pin.Operations.All(step => ids.Contains(step.Job)))],
            Links = [.. problem.Links.Where(link => Keeps(Rules.Links) && ids.Contains(link.From.Job) && ids.Contains(link.To.Job))
                .Select(Trim)],
            Tariff = [],
        });
    }

    private Flow KeptFlow()
    {
        if (Keeps(Rules.SameOrder))
        {
            return Flow.SameOrder;
        }

        return Keeps(Rules.SameBatches) ? Flow.SameBatches : Flow.Free;
    }

    private Machine Trim(Machine machine)
    {
        var trimmed = machine with
        {
            Available = Keeps(Rules.Available) ? machine.Available : null,
            Staffed = Keeps(Rules.Staffed) ? machine.Staffed : null,
            MinLoad = Keeps(Rules.MinLoads) ? machine.MinLoad : null,
            Temperature = Keeps(Rules.Temperatures) ? machine.Temperature : null,
            Heating = Keeps(Rules.Ramps) ? machine.Heating : 0,
            Cooling = Keeps(Rules.Ramps) ? machine.Cooling : 0,
            Needs = Keeps(Rules.MachineNeeds) ? machine.Needs : [],
        };

        // Pauses stretch a batch and interrupt its needs. Without its windows, the machine must still allow whatever it allowed before.
        var losesPauses = machine is { Pauses: true, Available: not null } && !Keeps(Rules.Available);
        return losesPauses ? trimmed with { Pauses = false, Holds = true, Needs = [] } : trimmed;
    }

    private Link Trim(Link link) =>
        link with { MinWait = Keeps(Rules.MinWait) ? link.MinWait : 0, MaxWait = Keeps(Rules.MaxWait) ? link.MaxWait : null };

    /// <summary>An entry stays even if nothing is left of it, as it hides a more general one.</summary>
    private Setup Trim(Setup setup) => setup with
    {
        Time = Keeps(Rules.Setups) && !setup.Forbidden ? setup.Time : 0,
        Forbidden = Keeps(Rules.ForbiddenSetups) && setup.Forbidden,
    };

    private Job Trim(Job job) => job with
    {
        Release = Keeps(Rules.Releases) ? job.Release : 0,
        Deadline = Keeps(Rules.Deadlines) ? job.Deadline : null,
        Needs = Keeps(Rules.JobNeeds) ? job.Needs : [],
        Operations = ImmutableArray.CreateRange(job.Operations, operation => operation with
        {
            MaxDuration = Keeps(Rules.MaxDuration) ? operation.MaxDuration : null,
            MinWait = Keeps(Rules.MinWait) ? operation.MinWait : 0,
            MaxWait = Keeps(Rules.MaxWait) ? operation.MaxWait : null,
            Temperature = Keeps(Rules.Temperatures) ? operation.Temperature : null,
            MinLoad = Keeps(Rules.MinLoads) ? operation.MinLoad : null,
        }),
    };
}
