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

    /// <summary>Whether progress has stated it, now or for an earlier replan.</summary>
    public bool IsConfirmed { get; init; }

    /// <summary>The length of the setup before it.</summary>
    public decimal Setup { get; init; }
}

/// <summary>Decides, in the order of their starts, which loads of the earlier plan stay, and says why any other does not.</summary>
internal sealed class KeptLoads
{
    private readonly ShopIndex shop;
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly bool isRecorded;
    private readonly IReadOnlySet<Concession> conceded;
    private readonly Dictionary<string, KeptLoad> latest = [];
    private readonly Dictionary<JobStep, Batch> former;
    private readonly HashSet<Batch> facts;

    /// <summary>The places of the planned loads that progress has taken members from.</summary>
    private readonly HashSet<(string, decimal)> thinned;

    public KeptLoads(ShopIndex shop, bool isRecorded, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        this.isRecorded = isRecorded;
        this.conceded = conceded;
        loaded = shop.Loaded;
        past = shop.Past;
        former = ShopIndex.ByStep(shop.Links.Length > 0 ? past.Loads : []);
        var assumed = new AssumedLoads(shop, conceded);
        facts = [.. shop.Facts.Loads];
        thinned = [.. past.Loads.Where(load => shop.Facts.LeftOf(load).Length < load.Operations.Length)
            .Select(load => (load.Machine, load.Start))];
        Warnings.AddRange(shop.Facts.Warnings);
        Warnings.AddRange(assumed.Warnings);
        Batch[] loads = [.. shop.Facts.Loads.Concat(assumed.Started)
            .Concat(shop.Planned.Where(load => load.Start >= past.Now))
            .Concat(shop.Pins.Where(pin => pin.End > pin.Start && pin.Start >= 0 && pin.End <= Limits.Magnitude))
            .OrderBy(load => load.Start)];
        var report = Checker.Check(shop.Problem, new Schedule([.. loads
            .Select(load => load with { Operations = [.. load.Operations.Where(shop.IsKnown)] }).Where(load => !load.Operations.IsEmpty)]));
        var faults = report.Violations.Where(IsOfTheLoad).ToLookup(violation => (violation.Machine, violation.Time));
        var settingUp = report.Batches.Where(detail => detail.SetupStart < past.Now)
            .Select(detail => (detail.Batch.Machine, detail.Batch.Start)).ToHashSet();
        foreach (var load in loads.Where(load =>
            isRecorded || facts.Contains(load) || load.Start < past.FrozenUntil || settingUp.Contains((load.Machine, load.Start))))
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
        var isFact = facts.Contains(load);
        var isConfirmed = isFact || past.IsConfirmed(load);
        var hasStarted = isConfirmed || load.Start < past.Now;
        var isPin = shop.PinOf(load.Operations[0]) is not null;
        var machine = shop.MachineOf(load);
        var name = shop.Name(load);

        // A pin in the past is a fact, even where the steps before it are not known to have run.
        ImmutableArray<JobStep> unready = isPin && hasStarted
            ? []
            : [.. load.Operations.Where(member => shop.IsKnown(member) && !shop.Facts.IsCertain(member) && !IsReady(member, load))];
        ImmutableArray<JobStep> members = [.. load.Operations.Where(shop.IsKnown).Except(unready)];
        var state = load.Machine == ReportedLoad.Elsewhere ? default : shop.StateOf(machine, members);
        var before = latest.GetValueOrDefault(load.Machine);
        var stateBefore = before?.State ?? new MachineState(machine?.InitialFamily, machine?.InitialTemperature);
        var setup = shop.SetupTime(load, stateBefore, state);
        var isForbidden = shop.IsForbidden(load, stateBefore, state);
        var isCramped = shop.HoursOf(load).SetupStart(load.Start, setup) < (before?.Load.End ?? 0);
        var obstacle = isFact ? null
            : hasStarted ? Interruption(load, machine)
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

        Report(name, load, unready, isConfirmed ? [.. faults.Where(fault => IsWorthTelling(fault, load))] : faults);
        if (isForbidden || (isCramped && setup > 0))
        {
            // Where a reported load is the first that Kiln knows of, it may have been set up before time 0.
            if (isForbidden || !isConfirmed || before is not null)
            {
                var fault = isForbidden
                    ? "followed a family that it may not"
                    : $"started without its setup of {loaded.FormatLength(setup)}";
                Warnings.Add($"Already broken: {Clause(name)} {fault}.");
            }

            Forget(before, load.Machine);
        }

        var keepsCancelled = hasStarted && load.Machine != ReportedLoad.Elsewhere;
        var kept = load with { Operations = keepsCancelled ? load.Operations.RemoveRange(unready) : members };
        Keep(new KeptLoad(kept, members, hasStarted, [.. faults.Select(fault => fault.Kind)])
        {
            State = state,
            Setup = isCramped || isForbidden ? 0 : setup,
            IsConfirmed = isConfirmed,
            Work = isFact && machine?.Holds == true && load.End > past.Now ? load.End - load.Start : shop.WorkAsTimed(load),
            MayStayLonger = machine?.Holds == true && load.End > past.Now,
        });
    }

    /// <summary>That a reported load had other times than the rules say is no news. What it held, or will run into, may be.</summary>
    private bool IsWorthTelling(Violation fault, Batch load) => fault.Kind switch
    {
        ViolationKind.Capacity or ViolationKind.Family or ViolationKind.Temperature or ViolationKind.WrongMachine
            or ViolationKind.MaxDuration or ViolationKind.MaxWait or ViolationKind.Deadline =>
            load.Machine != ReportedLoad.Elsewhere && !(load.End <= past.ConfirmedAt && past.IsConfirmed(load)),
        ViolationKind.Availability or ViolationKind.Staffing => load.End > past.Now,
        _ => false,
    };

    private void Report(string name, Batch load, ImmutableArray<JobStep> unready, Violation[] faults)
    {
        if (!unready.IsEmpty)
        {
            var cause = unready.Any(member => shop.IsUnreleased(member, load.Start))
                ? "which was not ready by then"
                : "whose earlier step is not done";
            Warnings.Add(unready.Length == load.Operations.Length
                ? $"{name} has not run, and its work{Findings.Jobs(unready)}, {cause}, is planned anew."
                : $"{name} ran without some of its work{Findings.Jobs(unready)}, {cause}.");
        }

        // A load may well outlast the members that are left in it and have held more, and a finished one's machine may be gone.
        var isShort = !load.Operations.All(shop.IsKnown) || !unready.IsEmpty || thinned.Contains((load.Machine, load.Start));
        Warnings.AddRange(faults
            .Where(fault => fault.Kind != ViolationKind.UnknownMachine && !unready.Any(member => member.Job == fault.Job))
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
        && (isRecorded || load.Start >= past.Now || past.IsConfirmed(load) || !shop.IsUnreleased(member, load.Start))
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

        if (past.IsConfirmed(load) && load.End <= past.ConfirmedAt)
        {
            return null;
        }

        // On a machine that pauses, downtime only delays a load that can still be finished.
        var fits = shop.HoursOf(load).Fits(load);
        var downtime = machine.Pauses && fits ? null : loaded.Calendars?.DowntimeOf(machine);
        var unconfirmed = past.IsConfirmed(load) ? past.ConfirmedAt!.Value : load.Start;
        foreach (var down in downtime?.Where(down => down.Overlaps(unconfirmed, load.End)) ?? [])
        {
            return $"its machine is down from {loaded.FormatTime(down.From)}";
        }

        return load.End > past.Now && !fits && !past.IsConfirmed(load) ? "its machine is not available for the whole of it" : null;
    }
}
