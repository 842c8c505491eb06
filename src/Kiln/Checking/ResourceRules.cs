using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Collects what batches and jobs hold of the shared resources, and checks that there is always enough.</summary>
internal sealed class ResourceRules(Problem problem, Findings findings)
{
    private const int HoldersNamed = 4;

    private readonly List<Holding> holdings = [];

    /// <summary>Notes what a machine needs for one batch.</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="batch">The batch.</param>
    /// <param name="setup">The working time of its setup.</param>
    /// <param name="stay">The working time from its start to its end.</param>
    public void Add(Machine machine, Batch batch, List<Stretch> setup, List<Stretch> stay)
    {
        foreach (var need in machine.Needs)
        {
            var stretches = need.During switch
            {
                NeedPeriod.Setup => setup,
                NeedPeriod.First => WorkingHours.First(stay, need.Time),
                NeedPeriod.Last => WorkingHours.Last(stay, need.Time),
                _ => stay,
            };
            holdings.AddRange(stretches.Select(stretch =>
                new Holding(new ResourceUse(need.Resource, stretch.From, stretch.To, need.Amount, machine.Id), batch, Step: null)));
        }
    }

    /// <summary>Adds what the jobs hold, checks every resource, and returns all the uses by resource and then by time.</summary>
    public ImmutableArray<ResourceUse> Check(ResolvedSchedule schedule)
    {
        if (problem.Resources.IsEmpty)
        {
            return [];
        }

        for (var job = 0; job < problem.Jobs.Length; job++)
        {
            Add(problem.Jobs[job], schedule.Route(job));
        }

        var uses = ImmutableArray.CreateBuilder<ResourceUse>(holdings.Count);
        var byResource = holdings.OrderBy(holding => holding.Use.From).ToLookup(holding => holding.Use.Resource);
        foreach (var resource in problem.Resources)
        {
            Holding[] held = [.. byResource[resource.Id]];
            Sweep(resource, held);
            uses.AddRange(held.Select(holding => holding.Use));
        }

        return uses.MoveToImmutable();
    }

    private void Add(Job job, ReadOnlySpan<ResolvedBatch?> route)
    {
        foreach (var need in job.Needs)
        {
            var step = new JobStep(job.Id, need.FromStep ?? 1);
            if (route[step.Step - 1] is { IsTimed: true, Batch: var first }
                && route[(need.ToStep ?? route.Length) - 1] is { IsTimed: true, Batch: var last }
                && first.Start < last.End + need.After)
            {
                var use = new ResourceUse(need.Resource, first.Start, last.End + need.After, need.Amount, job.Id);
                holdings.Add(new Holding(use, first, step));
            }
        }
    }

    /// <summary>Only a use that begins or a change of supply can cause a shortage, so those times are visited in order.</summary>
    private void Sweep(Resource resource, Holding[] byStart)
    {
        var supply = resource.Steps();
        var ends = new PriorityQueue<int, decimal>();
        var active = new SortedSet<int>();
        var begun = 0;
        var supplied = 0;
        var inUse = 0m;
        foreach (var time in byStart.Select(holding => holding.Use.From).Union(supply.Select(step => step.From)).Order())
        {
            while (ends.TryPeek(out var ended, out var end) && end <= time)
            {
                active.Remove(ends.Dequeue());
                inUse -= byStart[ended].Use.Amount;
            }

            for (; begun < byStart.Length && byStart[begun].Use.From <= time; begun++)
            {
                active.Add(begun);
                ends.Enqueue(begun, byStart[begun].Use.To);
                inUse += byStart[begun].Use.Amount;
            }

            while (supplied < supply.Count && supply[supplied].From <= time)
            {
                supplied++;
            }

            var amount = supplied == 0 ? 0 : supply[supplied - 1].Amount;
            if (inUse > amount)
            {
                Report(time, inUse, amount, [.. active.Reverse().Take(HoldersNamed).Select(index => byStart[index])], active.Count);
            }
        }
    }

    /// <summary>The shortage is laid to the use that began last, which is the first of the <paramref name="latest"/>.</summary>
    private void Report(decimal time, decimal inUse, decimal amount, Holding[] latest, int count)
    {
        var (use, batch, step) = latest[0];
        var fault = $"needs {use.Amount.Text()} of \"{use.Resource}\" at {findings.At(time)}, when there is {amount.Text()}";
        if (count > 1)
        {
            var others = string.Join(", ", latest.Skip(1).Select(other => other.Holder));
            var rest = count > latest.Length ? $" and {count - latest.Length} more" : "";
            fault += $" and {(inUse - use.Amount).Text()} is already held by {others}{rest}";
        }

        if (step is { } held)
        {
            findings.Add(ViolationKind.Resource, held, batch, fault);
        }
        else
        {
            findings.Add(ViolationKind.Resource, batch, fault);
        }
    }

    /// <param name="Use">What is held.</param>
    /// <param name="Batch">The batch for which a machine holds it, or with which a job takes it.</param>
    /// <param name="Step">The step with which a job takes it; null if a machine holds it.</param>
    private sealed record Holding(ResourceUse Use, Batch Batch, JobStep? Step)
    {
        public string Holder => $"{(Step is null ? "machine" : "job")} \"{Use.Holder}\"";
    }
}
