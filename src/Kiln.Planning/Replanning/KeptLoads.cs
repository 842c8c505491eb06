using System.Collections.Immutable;
using Kiln.Checking;

namespace Kiln.Planning.Replanning;

/// <summary>A load of the earlier plan that stays.</summary>
/// <param name="Load">The load, with any members that were cancelled after it started.</param>
/// <param name="Members">Those that the problem still has.</param>
/// <param name="HasStarted">If so it is a fact, whatever the problem now says; if not it is frozen, and keeps every rule.</param>
/// <param name="Faults">The kinds of rule that it breaks.</param>
internal sealed record KeptLoad(Batch Load, ImmutableArray<JobStep> Members, bool HasStarted, ViolationKind[] Faults)
{
    /// <summary>Its family and set point, or neither if the next load started without the setup from them.</summary>
    public MachineState State { get; set; }

    /// <summary>How long its machine works on it, without pauses and holds.</summary>
    public decimal Work { get; init; }

    /// <summary>Whether it is in a machine that holds, and has yet to be unloaded.</summary>
    public bool MayStayLonger { get; init; }

    /// <summary>The length of the setup before it.</summary>
    public decimal Setup { get; init; }
}

/// <summary>Decides, in the order of their starts, which loads of the earlier plan stay, and says why any other does not.</summary>
internal sealed class KeptLoads
{
    private readonly ShopIndex shop;
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly IReadOnlySet<Concession> conceded;
    private readonly Dictionary<string, KeptLoad> latest = [];
    private readonly Dictionary<JobStep, Batch> former;

    public KeptLoads(ShopIndex shop, bool isRecorded, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        this.conceded = conceded;
        loaded = shop.Loaded;
        past = shop.Past;
        former = ShopIndex.ByStep(shop.Links.Length > 0 ? past.Loads : []);
        var assumed = new AssumedLoads(shop, conceded);
        Warnings.AddRange(assumed.Warnings);
        Batch[] loads = [.. assumed.Started
            .Concat(shop.Planned.Where(load => load.Start >= past.Now))
            .Concat(shop.Pins.Where(pin => pin.End > pin.Start && pin.Start >= 0 && pin.End <= Limits.Magnitude))
            .OrderBy(load => load.Start)];
        var report = Checker.Check(shop.Problem, new Schedule([.. loads
            .Select(load => load with { Operations = [.. load.Operations.Where(shop.IsKnown)] }).Where(load => !load.Operations.IsEmpty)]));
        var faults = report.Violations.Where(IsOfTheLoad).ToLookup(violation => (violation.Machine, violation.Time));
        var settingUp = report.Batches.Where(detail => detail.SetupStart < past.Now)
            .Select(detail => (detail.Batch.Machine, detail.Batch.Start)).ToHashSet();
        foreach (var load in loads.Where(load =>
            isRecorded || load.Start < past.FrozenUntil || settingUp.Contains((load.Machine, load.Start))))
        {
            Consider(load, [.. faults[(load.Machine, load.Start)]]);
        }
    }

    public List<KeptLoad> All { get; } = [];

    public Dictionary<JobStep, KeptLoad> ByStep { get; } = [];

    /// <summary>The machines whose initial family or temperature would need a setup that the past had no room for.</summary>
    public HashSet<string> Reset { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Null for a step that is frozen or still to be planned.</summary>
    public Batch? StartedLoadOf(JobStep step) => ByStep.GetValueOrDefault(step) is { HasStarted: true } load ? load.Load : null;

    /// <summary>Setups are judged here, between the loads that stay. The rest concerns the plan as a whole.</summary>
    private static bool IsOfTheLoad(Violation violation) => violation.Kind is not (ViolationKind.MissingOperation or ViolationKind.Setup
        or ViolationKind.Pinned or ViolationKind.SameBatches or ViolationKind.SameOrder
        or ViolationKind.ForbiddenSetup or ViolationKind.Resource or ViolationKind.Link);

    private static string Clause(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..];

    private void Consider(Batch load, Violation[] faults)
    {
        var hasStarted = load.Start < past.Now;
        var isPin = shop.PinOf(load.Operations[0]) is not null;
        var machine = shop.MachineOf(load);
        var name = shop.Name(load);

        // A pin in the past is a fact, even where the steps before it are not known to have run.
        ImmutableArray<JobStep> unready = isPin && hasStarted
            ? []
            : [.. load.Operations.Where(member => shop.IsKnown(member) && !IsReady(member, load))];
        ImmutableArray<JobStep> members = [.. load.Operations.Where(shop.IsKnown).Except(unready)];
        var state = shop.StateOf(machine, members);
        var before = latest.GetValueOrDefault(load.Machine);
        var stateBefore = before?.State ?? new MachineState(machine?.InitialFamily, machine?.InitialTemperature);
        var setup = shop.SetupTime(load, stateBefore, state);
        var isForbidden = shop.IsForbidden(load, stateBefore, state);
        var isCramped = shop.HoursOf(load).SetupStart(load.Start, setup) < (before?.Load.End ?? 0);
        var obstacle = hasStarted ? Interruption(load, machine)
            : !unready.IsEmpty ? "an earlier step is planned anew"
            : faults.Length > 0 ? Clause(faults[0].Message)[..^1]
            : isCramped || !shop.HoursOf(load).Fits(load, setup) ? "there is no time for its setup"
            : isForbidden ? "its family may not follow that of the load before it"
            : conceded.Contains(Concession.OfLoad(ConcessionKind.FrozenLoad, load))
                ? "Kiln found no plan that leaves it frozen and keeps the waiting limits, deadlines, pins and other rules"
            : null;
        if (obstacle is not null || (members.IsEmpty && !hasStarted))
        {
            // A pin stays in the problem whatever stands in its way.
            if (!isPin && load.Operations.Any(shop.IsKnown))
            {
                Warnings.Add($"{name}{Findings.Jobs(load.Operations)} {(hasStarted ? "must be redone" : "is planned anew")}: {obstacle}.");
            }

            return;
        }

        Report(name, load, unready, faults);
        if (isForbidden || (isCramped && setup > 0))
        {
            var fault = isForbidden ? "followed a family that it may not" : $"started without its setup of {loaded.FormatLength(setup)}";
            Warnings.Add($"Already broken: {Clause(name)} {fault}.");
            Forget(before, load.Machine);
        }

        var kept = load with { Operations = hasStarted ? load.Operations.RemoveRange(unready) : members };
        Keep(new KeptLoad(kept, members, hasStarted, [.. faults.Select(fault => fault.Kind)])
        {
            State = state,
            Setup = isCramped || isForbidden ? 0 : setup,
            Work = shop.WorkAsTimed(load),
            MayStayLonger = machine?.Holds == true && load.End > past.Now,
        });
    }

    private void Report(string name, Batch load, ImmutableArray<JobStep> unready, Violation[] faults)
    {
        if (!unready.IsEmpty)
        {
            Warnings.Add($"{name} ran without some of its work{Findings.Jobs(unready)}, whose earlier step is not done.");
        }

        // A load may well outlast the members that are left in it and have held more, and a finished one's machine may be gone.
        var isShort = !load.Operations.All(shop.IsKnown);
        Warnings.AddRange(faults
            .Where(fault => fault.Kind != ViolationKind.UnknownMachine)
            .Where(fault => !(isShort && fault.Kind is ViolationKind.Duration or ViolationKind.MinLoad))
            .Select(fault => $"Already broken: {Clause(fault.Message)}"));
    }

    /// <summary>Without a family or a set point before it, a load needs no setup.</summary>
    private void Forget(KeptLoad? before, string machine)
    {
        if (before is null)
        {
            Reset.Add(machine);
        }
        else
        {
            before.State = default;
        }
    }

    private void Keep(KeptLoad kept)
    {
        if (kept.Load.Operations.IsEmpty)
        {
            return;
        }

        All.Add(kept);
        foreach (var member in kept.Members)
        {
            ByStep[member] = kept;
            latest[kept.Load.Machine] = kept;
        }
    }

    private bool IsReady(JobStep member, Batch load) => !ByStep.ContainsKey(member)
        && (member.Step == 1 || ByStep.GetValueOrDefault(member with { Step = member.Step - 1 })?.Load.End <= load.Start)
        && shop.LinksInto(member).All(pair => IsMet(pair, load));

    /// <summary>A link that the earlier plan did not keep is new, and cannot undo a load that has started.</summary>
    private bool IsMet(LinkedSteps pair, Batch load)
    {
        var wait = load.Start - ByStep.GetValueOrDefault(pair.From)?.Load.End;
        return load.Start < past.Now
            ? wait >= 0 || !(former.GetValueOrDefault(pair.From)?.End <= former.GetValueOrDefault(pair.To)?.Start)
            : wait >= pair.Link.MinWait;
    }

    /// <summary>Why a load that has started does not count; null if it does.</summary>
    private string? Interruption(Batch load, Machine? machine)
    {
        if (machine is null)
        {
            return load.End > past.Now ? "its machine is no longer in the problem" : null;
        }

        // On a machine that pauses, downtime only delays a load that can still be finished.
        var fits = shop.HoursOf(load).Fits(load);
        var downtime = machine.Pauses && fits ? null : loaded.Calendars?.DowntimeOf(machine);
        foreach (var down in downtime?.Where(down => down.Overlaps(load.Start, load.End)) ?? [])
        {
            return $"its machine is down from {loaded.FormatTime(down.From)}";
        }

        return load.End > past.Now && !fits ? "its machine is not available for the whole of it" : null;
    }
}
