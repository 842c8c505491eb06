using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>An earlier schedule that a shop is compiled to match: in its start, its unit and, for a replan, its lots.</summary>
/// <param name="Plan">The schedule.</param>
/// <param name="Now">When the replan takes place; null if there is none.</param>
/// <param name="Freeze">For how long after that the schedule stays as it is.</param>
internal sealed record Past(ShopPlan Plan, Moment? Now = null, Length Freeze = default)
{
    /// <summary>Whether this rebuilds the replan that the schedule records, in order to check it.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>Whether it is a replan without a stated time, which takes place at the plan's start or the latest reported start.</summary>
    public bool FollowsProgress { get; init; }

    /// <summary>Whether the shop is compiled by itself, so that an earlier plan and the time of a replan may be still to come.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>How many seconds time 0 is moved back, to make room for what happened before it.</summary>
    public decimal LeadSeconds { get; init; }

    public bool IsReplan => Now is not null || FollowsProgress;
}

/// <summary>A <see cref="Past"/> in the numbers of the new problem.</summary>
/// <param name="Batches">The schedule's batches.</param>
/// <param name="Loads">The same with the members that earlier replans cancelled; of a recorded replan, only the loads that it kept.</param>
/// <param name="Now">When the replan takes place.</param>
/// <param name="FrozenUntil">Loads that start before this stay.</param>
/// <param name="Opens">Nothing else starts before this: now, or the plan's start if that is later.</param>
internal sealed record CarriedPast(Batch[] Batches, Batch[] Loads, decimal Now, decimal FrozenUntil, decimal Opens)
{
    /// <summary>The plan's start, which is after time 0 if the past reaches further back.</summary>
    public decimal PlanStart { get; private init; }

    /// <summary>The schedule's time 0.</summary>
    public decimal Offset { get; private init; }

    /// <summary>The lots of the schedule.</summary>
    public ImmutableArray<Lot> Lots { get; private init; } = [];

    /// <summary>The shop's progress.</summary>
    public ProgressRow[] Progress { get; private init; } = [];

    public ImmutableArray<ScrappedPieces> Scrapped { get; init; } = [];

    /// <inheritdoc cref="Past.IsProvisional"/>
    public bool IsProvisional { get; private init; }

    /// <summary>When the replan that made the schedule took place; null if none did.</summary>
    public decimal? ConfirmedAt { get; private init; }

    /// <summary>The numbers of the schedule's batches, by their places, which stay when a changed route takes members away.</summary>
    public ILookup<(string Machine, decimal Start), int>? Numbers { get; private init; }

    private HashSet<(string Machine, decimal Start)> Confirmed { get; init; } = [];

    /// <summary>Whether progress stated a load for the earlier replan, so that it is more than an assumption.</summary>
    public bool IsConfirmed(Batch load) => Confirmed.Contains((load.Machine, load.Start));

    public static CarriedPast From(Past past, Timeline timeline, ProgressRow[] progress)
    {
        var saved = past.Plan;
        var offset = timeline.Clock is { } clock && saved.StartIn(clock.PlantZone) is { } start
            ? timeline.Of(start)
            : timeline.Start - (saved.Record is { Lead: > 0 and var lead } ? timeline.Of(new Length(lead, saved.Unit)) : 0);
        decimal Carry(decimal time) => Math.Abs(time) > Limits.Magnitude ? time : offset + timeline.Of(new Length(time, saved.Unit));
        Batch[] CarryAll(IEnumerable<Batch> batches) =>
            [.. batches.Select(batch => batch with { Start = Carry(batch.Start), End = Carry(batch.End) })];

        var (batches, kept) = (CarryAll(saved.Schedule.Batches), CarryAll(saved.Record?.Kept ?? []));
        CarriedPast At(decimal now, decimal until, Batch[] loads) => new(batches, loads, now, until, Math.Max(now, timeline.Start))
        {
            PlanStart = timeline.Start,
            Offset = offset,
            Lots = saved.Lots,
            Numbers = batches.Zip(saved.Numbers.Numbers).ToLookup(load => (load.First.Machine, load.First.Start), load => load.Second),
            Progress = progress,
            IsProvisional = past.IsProvisional,
            ConfirmedAt = saved.Record is null ? null : Carry(saved.Record.Now),
            Confirmed = [.. (saved.Record?.Confirmed ?? []).Select(index => (kept[index].Machine, kept[index].Start))],
        };

        if (past.IsRecorded)
        {
            return At(Carry(saved.Record!.Now), Carry(saved.Record.FrozenUntil), kept);
        }

        var now = past.FollowsProgress
            ? progress.Select(row => row.Started).Append(timeline.Start).Max()!.Value
            : timeline.Of(past.Now, default, "") ?? 0;
        var places = kept.Select(batch => (batch.Machine, batch.Start)).ToHashSet();

        // A kept load that was still in a machine that holds is unloaded when the schedule says.
        var ends = batches.DistinctBy(batch => (batch.Machine, batch.Start))
            .ToDictionary(batch => (batch.Machine, batch.Start), batch => batch.End);
        var unloaded = kept.Select(load => load with { End = ends.GetValueOrDefault((load.Machine, load.Start), load.End) });
        Batch[] loads = [.. unloaded, .. batches.Where(batch => !places.Contains((batch.Machine, batch.Start)))];
        return At(now, now + timeline.Of(past.Freeze), loads);
    }
}
