using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>The rules about one machine's batches in their order: overlaps, setups, windows and staffed hours.</summary>
internal sealed class MachineRules(Machine machine, Dictionary<(string? On, string From, string To), Setup> setups, Findings findings)
{
    private readonly WindowSet available = new(machine.Available);
    private readonly WindowSet staffed = new(machine.Staffed);
    private string? family = machine.InitialFamily;

    /// <summary>Of the batches so far, the one that ends last.</summary>
    private Batch? latest;

    public static ImmutableArray<BatchDetail> Check(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        var setups = new Dictionary<(string? On, string From, string To), Setup>();
        foreach (var setup in problem.Setups)
        {
            setups[(setup.On, setup.From, setup.To)] = setup;
        }

        var details = ImmutableArray.CreateBuilder<BatchDetail>(schedule.Batches.Count);
        foreach (var machine in problem.Machines)
        {
            var rules = new MachineRules(machine, setups, findings);
            foreach (var resolved in ByStart(schedule.ByMachine[machine.Id]))
            {
                details.Add(rules.CheckNext(resolved));
            }
        }

        return details.DrainToImmutable();
    }

    /// <summary>Kiln's own schedules are in order already, and checking them counts against the time limit.</summary>
    private static IEnumerable<ResolvedBatch> ByStart(List<ResolvedBatch> batches)
    {
        for (var index = 1; index < batches.Count; index++)
        {
            if (batches[index].Batch.Start < batches[index - 1].Batch.Start)
            {
                return batches.OrderBy(resolved => resolved.Batch.Start);
            }
        }

        return batches;
    }

    private BatchDetail CheckNext(ResolvedBatch resolved)
    {
        var batch = resolved.Batch;
        BatchRules.CheckDuration(resolved, machine, findings);
        var fill = BatchRules.CheckCapacity(resolved, machine, findings);
        var next = BatchRules.CheckFamily(resolved, findings);
        var setup = SetupFor(next);
        var setupTime = setup?.Time ?? 0;
        CheckRoom(batch, setup);
        CheckWindows(batch, setupTime);
        if (resolved.Members.Count > 0)
        {
            family = next;
        }

        if (latest is null || batch.End > latest.End)
        {
            latest = batch;
        }

        return new BatchDetail(batch) { Family = next, SetupTime = setupTime, SetupCost = setup?.Cost ?? 0, Fill = fill };
    }

    private Setup? SetupFor(string? next) => family is null || next is null || setups.Count == 0
        ? null
        : setups.GetValueOrDefault((machine.Id, family, next))
            ?? setups.GetValueOrDefault((machine.Group, family, next))
            ?? setups.GetValueOrDefault((null, family, next));

    private void CheckRoom(Batch batch, Setup? setup)
    {
        var free = latest?.End ?? 0;
        if (latest is not null && batch.Start < free)
        {
            var other = $"the batch from {findings.At(latest.Start)} to {findings.At(free)}{Findings.Jobs(latest.Operations)}";
            findings.Add(ViolationKind.Overlap, batch, $"overlaps {other}");
        }
        else if (setup is { Time: > 0 } && ExactSum.Compare(free, setup.Time, batch.Start) > 0)
        {
            var need = $"needs a setup of {findings.For(setup.Time)} from \"{setup.From}\" to \"{setup.To}\"";
            findings.Add(ViolationKind.Setup, batch, $"{need}, so it cannot start before {findings.At(free + setup.Time)}");
        }
    }

    private void CheckWindows(Batch batch, decimal setupTime)
    {
        if (machine.Available is not null && !available.Holds(setupTime, batch.Start, batch.End))
        {
            var span = $"from {findings.At(batch.Start - setupTime)} to {findings.At(batch.End)}{(setupTime > 0 ? " with its setup" : "")}";
            findings.Add(ViolationKind.Availability, batch, $"needs the machine {span}, which is not inside one of its available windows");
        }

        if (machine.Staffed is not null && !staffed.Holds(batch.Start))
        {
            findings.Add(ViolationKind.Staffing, batch, "starts outside staffed hours");
        }

        if (machine.Staffed is not null && !staffed.Holds(batch.End))
        {
            findings.Add(ViolationKind.Staffing, batch, $"ends at {findings.At(batch.End)}, outside staffed hours");
        }
    }
}
