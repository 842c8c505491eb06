using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>Some of a problem's jobs under some of its rules, with the shop to themselves.</summary>
/// <param name="Instance">The whole problem.</param>
/// <param name="Jobs">The jobs that are kept.</param>
/// <param name="Rules">Which of the <see cref="Optional"/> rules are kept. A pin is kept only with all its jobs.</param>
internal sealed record Subproblem(Instance Instance, int[] Jobs, Rules Rules)
{
    /// <summary>The rules that can be left out, and how a planner knows them. Those that planners can change least come last.</summary>
    public static (Rules Rule, string Name)[] Optional { get; } =
    [
        (Rules.Setups, "the setup times"),
        (Rules.SameOrder, "the rule that batches keep their order"),
        (Rules.SameBatches, "the rule that batches stay together"),
        (Rules.MaxDuration, "the longest stays"),
        (Rules.MaxWait, "the longest waits"),
        (Rules.MinWait, "the shortest waits"),
        (Rules.Staffed, "the staffed hours"),
        (Rules.Available, "the machines' windows"),
        (Rules.Pins, "the pinned batches"),
        (Rules.Releases, "the releases"),
        (Rules.Deadlines, "the deadlines"),
    ];

    public static Subproblem Whole(Instance instance) => new(instance, [.. Enumerable.Range(0, instance.Jobs.Length)], instance.Rules);

    public bool Keeps(Rules rule) => (Rules & rule) != 0;

    /// <summary>Order means nothing unless batches stay together.</summary>
    public Subproblem Without(Rules rules) =>
        this with { Rules = Rules & ~rules & ~(rules.HasFlag(Rules.SameBatches) ? Rules.SameOrder : Rules.None) };

    public Problem ToProblem()
    {
        var problem = Instance.Problem;
        var ids = Jobs.Select(job => problem.Jobs[job].Id).ToHashSet();
        return new Problem(problem.Parts with
        {
            Machines = [.. problem.Machines.Select(Trim)],
            Jobs = [.. Jobs.Order().Select(job => Trim(problem.Jobs[job]))],
            Objective = Objective.Makespan,
            Setups = Keeps(Rules.Setups) ? problem.Setups : [],
            Flow = KeptFlow(),
            Pinned = [.. problem.Pinned.Where(pin => Keeps(Rules.Pins) && pin.Operations.All(step => ids.Contains(step.Job)))],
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

    private Machine Trim(Machine machine) => machine with
    {
        Available = Keeps(Rules.Available) ? machine.Available : null,
        Staffed = Keeps(Rules.Staffed) ? machine.Staffed : null,
    };

    private Job Trim(Job job) => job with
    {
        Release = Keeps(Rules.Releases) ? job.Release : 0,
        Deadline = Keeps(Rules.Deadlines) ? job.Deadline : null,
        Operations = ImmutableArray.CreateRange(job.Operations, operation => operation with
        {
            MaxDuration = Keeps(Rules.MaxDuration) ? operation.MaxDuration : null,
            MinWait = Keeps(Rules.MinWait) ? operation.MinWait : 0,
            MaxWait = Keeps(Rules.MaxWait) ? operation.MaxWait : null,
        }),
    };
}
