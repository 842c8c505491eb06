using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>The rules about one machine's batches in their order: overlaps, setups, windows and staffed hours.</summary>
internal sealed class MachineRules
{
    private readonly Machine machine;
    private readonly Shop shop;
    private readonly Findings findings;
    private readonly WindowSet available;
    private readonly WindowSet staffed;

    /// <summary>Null where nothing depends on when exactly the machine works.</summary>
    private readonly WorkingHours? hours;

    private string? family;
    private decimal? temperature;

    /// <summary>Of the batches so far, the one that ends last.</summary>
    private Batch? latest;

    private MachineRules(Machine machine, Shop shop, Findings findings)
    {
        this.machine = machine;
        this.shop = shop;
        this.findings = findings;
        available = new WindowSet(machine.Available);
        staffed = new WindowSet(machine.Staffed);
        hours = machine.Pauses || machine.Power > 0 || !machine.Needs.IsEmpty ? new WorkingHours(machine) : null;
        family = machine.InitialFamily;
        temperature = machine.InitialTemperature;
    }

    public static ImmutableArray<BatchDetail> Check(Problem problem, ResolvedSchedule schedule, ResourceRules resources, Findings findings)
    {
        var shop = new Shop(problem, resources);
        var details = ImmutableArray.CreateBuilder<BatchDetail>(schedule.Batches.Count);
        foreach (var machine in problem.Machines)
        {
            var rules = new MachineRules(machine, shop, findings);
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

    /// <summary>The gaps in the working time of a batch's stay. It is exact if the batch starts and ends in that time.</summary>
    private static decimal Paused(Batch batch, List<Stretch> stay) => stay.Count == 0
        ? Math.Max(0, batch.End - batch.Start)
        : stay.Zip(stay.Skip(1), (before, after) => after.From - before.To).Sum()
            + (stay[0].From - batch.Start) + (batch.End - stay[^1].To);

    private BatchDetail CheckNext(ResolvedBatch resolved)
    {
        var batch = resolved.Batch;
        var stay = hours?.Between(batch.Start, batch.End);
        var work = DurationRules.Check(resolved, machine, machine.Pauses ? Paused(batch, stay!) : 0, findings);
        var fill = BatchRules.CheckCapacity(resolved, machine, findings);
        var underload = BatchRules.CheckMinLoad(resolved, machine, shop.Problem, findings);
        var next = BatchRules.CheckFamily(resolved, findings);
        var setPoint = BatchRules.CheckTemperature(resolved, machine, findings);
        var setup = SetupFor(batch, next);
        var setupTime = Math.Max(setup?.Time ?? 0, RampTo(setPoint));

        // On a machine that pauses, the setup reaches back over the closed hours before the start.
        var lead = machine.Pauses ? hours!.Lead(batch.Start, setupTime) : setupTime;
        CheckRoom(batch, setup, setPoint, lead ?? 0);
        if (machine.Pauses)
        {
            CheckOpen(batch, stay!, hasTimeForSetup: lead is not null, setupTime);
        }
        else
        {
            CheckWindows(batch, setupTime);
        }

        var setupStart = batch.Start - (lead ?? setupTime);
        if (!machine.Needs.IsEmpty)
        {
            shop.Resources.Add(machine, batch, hours!.Between(setupStart, batch.Start), stay!);
        }

        Advance(resolved, next, setPoint);
        return new BatchDetail(batch)
        {
            Family = next,
            SetupTime = setupTime,
            SetupCost = setup?.Cost ?? 0,
            Fill = fill,
            SetupStart = setupStart,
            Work = work,
            WorkEnd = machine.Holds ? batch.Start + work : batch.End,
            SetPoint = setPoint,
            Exact = underload.Sign == 0 && machine is { LoadCost: 0, Power: 0 } ? null : new(RunningCost(stay, work), underload),
        };
    }

    private void Advance(ResolvedBatch resolved, string? nextFamily, decimal? setPoint)
    {
        if (resolved.Members.Count > 0)
        {
            family = nextFamily;
            temperature = setPoint;
        }

        if (latest is null || resolved.Batch.End > latest.End)
        {
            latest = resolved.Batch;
        }
    }

    private Fraction RunningCost(List<Stretch>? stay, decimal work) =>
        machine.Power == 0 ? machine.LoadCost : shop.Prices.Of(machine.Power, WorkingHours.First(stay!, work)) + machine.LoadCost;

    /// <summary>The listed setup before a batch. One that is forbidden is reported, and takes no time.</summary>
    private Setup? SetupFor(Batch batch, string? next)
    {
        if (family is null || next is null || shop.Setups.Count == 0)
        {
            return null;
        }

        var setup = shop.Setups.GetValueOrDefault((machine.Id, family, next))
            ?? shop.Setups.GetValueOrDefault((machine.Group, family, next))
            ?? shop.Setups.GetValueOrDefault((null, family, next));
        if (setup is not { Forbidden: true })
        {
            return setup;
        }

        findings.Add(ViolationKind.ForbiddenSetup, batch, $"has family \"{next}\", which may not directly follow \"{family}\" there");
        return null;
    }

    private decimal RampTo(decimal? setPoint) =>
        setPoint - temperature is { } rise ? Math.Max(rise * machine.Heating, -rise * machine.Cooling) : 0;

    private void CheckRoom(Batch batch, Setup? setup, decimal? setPoint, decimal lead)
    {
        var free = latest?.End ?? 0;
        if (latest is not null && batch.Start < free)
        {
            var other = $"the batch from {findings.At(latest.Start)} to {findings.At(free)}{Findings.Jobs(latest.Operations)}";
            findings.Add(ViolationKind.Overlap, batch, $"overlaps {other}");
        }
        else if (lead > 0 && ExactSum.Compare(free, lead, batch.Start) > 0)
        {
            var ramp = RampTo(setPoint);
            var need = setup is not null && setup.Time >= ramp
                ? $"a setup of {findings.For(setup.Time)} from \"{setup.From}\" to \"{setup.To}\""
                : $"{findings.For(ramp)} to {(setPoint > temperature ? "heat" : "cool")} from {temperature?.Text()} to {setPoint?.Text()}";
            var effect = machine.Pauses
                ? $"which would have to begin at {findings.At(batch.Start - lead)}, but the machine is not free before {findings.At(free)}"
                : $"so it cannot start before {findings.At(free + lead)}";
            findings.Add(ViolationKind.Setup, batch, $"needs {need}, {effect}");
        }
    }

    private void CheckOpen(Batch batch, List<Stretch> stay, bool hasTimeForSetup, decimal setupTime)
    {
        if (batch.Start < batch.End && (stay.Count == 0 || stay[0].From != batch.Start))
        {
            findings.Add(ViolationKind.Availability, batch, "starts while the machine is closed");
        }
        else if (stay.Count > 0 && stay[^1].To != batch.End)
        {
            findings.Add(ViolationKind.Availability, batch, $"ends at {findings.At(batch.End)}, while the machine is closed");
        }

        if (!hasTimeForSetup)
        {
            var fault = $"needs a setup of {findings.For(setupTime)}, but the machine has not been open for that long";
            findings.Add(ViolationKind.Availability, batch, fault);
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

    /// <summary>What the checks of all the machines share.</summary>
    private sealed record Shop(Problem Problem, ResourceRules Resources)
    {
        public Dictionary<(string? On, string From, string To), Setup> Setups { get; } =
            Problem.Setups.ToDictionary(setup => (setup.On, setup.From, setup.To));

        public EnergyPrices Prices => field ??= new EnergyPrices(Problem);
    }
}
