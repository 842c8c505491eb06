using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Construction;

/// <summary>Carries a schedule over to a problem that may have changed since: jobs come and gone, machines down, other pins.</summary>
internal static class StartingPlan
{
    /// <summary>An old plan may idle past the horizon, but only as far as no cost can overflow.</summary>
    private const long LatestStart = 100_000_000;

    /// <summary>The schedule with whatever it lacks filled in; null if that fails.</summary>
    public static PlannedBatch[]? Complete(Instance instance, Schedule schedule, Rng rng)
    {
        var (order, inLoads) = (new Priorities(instance).Orders().First(), instance.Has(Rules.SameBatches));
        var plan = RoutePlacer.Build(instance, order, choice: inLoads ? 24 : 0, rng, Salvage(instance, schedule));
        return plan is not null && (!inLoads || KeepsLoads(instance, plan)) ? plan : null;
    }

    /// <summary>
    /// The old batches as far as they can still run and are not pinned. Jobs that lost a step lose all, and are left to be placed.
    /// </summary>
    public static List<OpenBatch> Salvage(Instance instance, Schedule schedule)
    {
        var steps = new StepIndex(instance.Problem, instance.Jobs);
        var machines = instance.Problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var placed = new bool[instance.Operations.Length];
        Array.ForEach(instance.Pins, pin => Array.ForEach(pin.Operations, operation => placed[operation] = true));
        var drafts = new List<OpenBatch>();
        foreach (var batch in schedule.Batches.Where(batch => machines.ContainsKey(batch.Machine)).OrderBy(batch => batch.Start))
        {
            OpenBatch? open = null;
            foreach (var operation in batch.Operations.Select(steps.Find).OfType<int>())
            {
                var home = open ?? new OpenBatch(instance, machines[batch.Machine], instance.Operations[operation].Family);
                if (!placed[operation] && home.Takes(operation))
                {
                    (open, placed[operation]) = (home, true);
                    open.Add(operation);
                }
            }

            if (open is not null)
            {
                open.Start = (long)(Math.Clamp(batch.Start, 0, instance.ToTime(Math.Max(instance.Horizon, LatestStart))) / instance.Tick);
                drafts.Add(open);
            }
        }

        var whole = Array.ConvertAll(instance.Jobs, job => !placed.AsSpan(job.First, job.Steps).Contains(false));
        return [.. drafts.Select(open => (open, Members: open.Members.FindAll(operation => whole[instance.Operations[operation].Job])))
            .Where(entry => entry.Members.Count > 0)
            .Select(entry => OpenBatch.Of(instance, entry.open.Machine, entry.Members, entry.open.Start))];
    }

    /// <summary>Whether every load of these batches is the same at every step, as the flow rules demand.</summary>
    private static bool KeepsLoads(Instance instance, PlannedBatch[] batches)
    {
        var loads = new (int Least, int Count)[instance.Jobs.Length];
        foreach (var batch in batches)
        {
            var (step, load) = (instance.Operations[batch.Operations[0]].Step,
                (batch.Operations.Min(member => instance.Operations[member].Job), batch.Operations.Length));
            foreach (var operation in batch.Operations.Select(member => instance.Operations[member]))
            {
                if (operation.Step != step || (loads[operation.Job].Count > 0 && loads[operation.Job] != load))
                {
                    return false;
                }

                loads[operation.Job] = load;
            }
        }

        return true;
    }
}
