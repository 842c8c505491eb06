using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Stage;

/// <summary>
/// A one-step problem as kinds of batch. Every rounding is downwards and every setup is the least into its family, so each real batch
/// appears here, no dearer and no longer than it is.
/// </summary>
internal sealed class StageModel(Instance instance, Level level)
{
    /// <summary>Every pricing visits each member of each template, so this limits the time of a step.</summary>
    private const int MostMembers = 500_000;

    private readonly List<BatchTemplate[]> templates = [];
    private long members;

    /// <summary>The terms that it prices.</summary>
    public static Term[] Terms { get; } =
        [.. JobCost.CompletionTerms, Term.BusyTime, Term.BatchCount, Term.SetupTime, Term.SetupCost];

    public int Jobs => instance.Jobs.Length;

    /// <summary>For each machine, its kinds of batch.</summary>
    public List<BatchKind[]> Machines { get; } = [];

    /// <summary>No timed batch ends after this cell.</summary>
    public int LastCell { get; private set; }

    /// <summary>The most that the machines' first setups can cost less than they are charged.</summary>
    public double OpeningCredit { get; private set; }

    /// <summary>Whether any batch is charged for a setup.</summary>
    public bool ChargesSetups { get; private set; }

    /// <summary>False if the problem is too large, or time runs out.</summary>
    /// <param name="end">How far to time batches where penalties keep rising. Any value is valid, and a good plan's end is tight.</param>
    /// <param name="mostCells">The finest grid to use.</param>
    /// <param name="timeLimit">When to give up.</param>
    public bool TryBuild(long end, int mostCells, TimeLimit timeLimit)
    {
        if (!Enumerable.Range(0, instance.Machines.Length).All(machine => TryAddTemplates(machine, timeLimit)))
        {
            return false;
        }

        Timeline timeline = JobCost.CompletionTerms.Any(term => term != Term.TardyJobs && level[term] > 0)
            ? new RisingTimeline(instance, level, end, mostCells, members)
            : new DueTimeline(instance, level, mostCells);
        LastCell = timeline.LastCell;
        Machines.AddRange(templates.Select(machine => machine.TakeWhile(_ => !timeLimit.HasPassed).Select(timeline.Lay).ToArray()));
        return !timeLimit.HasPassed;
    }

    private bool TryAddTemplates(int index, TimeLimit timeLimit)
    {
        double Price(Changeover setup) => ((double)level[Term.SetupTime] * setup.Time) + ((double)level[Term.SetupCost] * setup.Cost);

        var machine = instance.Machines[index];
        var families = instance.Operations.Where(operation => operation.DurationOn(index) > 0).ToLookup(operation => operation.Family);
        var found = new List<BatchTemplate>();
        var credit = 0.0;
        foreach (var family in families)
        {
            var opening = machine.Setups[machine.InitialFamily, family.Key];
            Changeover[] entries = [.. families.Select(before => machine.Setups[before.Key, family.Key])];
            var setup = Math.Min(opening.Time, entries.Min(entry => entry.Time));
            var price = entries.Min(Price);
            credit = Math.Max(credit, price - Price(opening));
            ChargesSetups |= price > 0;
            foreach (var duration in family.Select(operation => operation.DurationOn(index)).Distinct())
            {
                var cost = price + (double)level[Term.BatchCount] + ((double)level[Term.BusyTime] * duration);
                if (BatchTemplate.Of(instance, index, family, duration, setup, cost) is { } template)
                {
                    found.Add(template);
                    members += template.Members.Length;
                }

                if (members > MostMembers || timeLimit.HasPassed)
                {
                    return false;
                }
            }
        }

        OpeningCredit += credit;
        templates.Add([.. found]);
        return true;
    }
}
