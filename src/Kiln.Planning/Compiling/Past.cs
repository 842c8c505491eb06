namespace Kiln.Planning;

/// <summary>An earlier schedule that a shop is compiled to match: in its start, its unit and, for a replan, its lots.</summary>
/// <param name="Plan">The schedule.</param>
/// <param name="Now">When the replan takes place; null if there is none.</param>
/// <param name="Freeze">For how long after that the schedule stays as it is.</param>
internal sealed record Past(ShopPlan Plan, Moment? Now = null, Length Freeze = default)
{
    /// <summary>Whether this rebuilds the replan that the schedule records, in order to check it.</summary>
    public bool IsRecorded { get; init; }
}

/// <summary>A <see cref="Past"/> in the numbers of the new problem.</summary>
/// <param name="Batches">The schedule's batches.</param>
/// <param name="Loads">The same with the members that earlier replans cancelled; of a recorded replan, only the loads that it kept.</param>
/// <param name="Now">When the replan takes place.</param>
/// <param name="FrozenUntil">Loads that start before this stay.</param>
/// <param name="Opens">Nothing else starts before this: now, or the plan's start if that is later.</param>
internal sealed record CarriedPast(Batch[] Batches, Batch[] Loads, decimal Now, decimal FrozenUntil, decimal Opens)
{
    public static CarriedPast From(Past past, Timeline timeline)
    {
        var saved = past.Plan;
        var offset = timeline.Clock is { } clock && saved.StartIn(clock.PlantZone) is { } start ? timeline.Of(start) : timeline.Start;
        decimal Carry(decimal time) => Math.Abs(time) > Limits.Magnitude ? time : offset + timeline.Of(new Length(time, saved.Unit));
        Batch[] CarryAll(IEnumerable<Batch> batches) =>
            [.. batches.Select(batch => batch with { Start = Carry(batch.Start), End = Carry(batch.End) })];

        var (batches, kept) = (CarryAll(saved.Schedule.Batches), CarryAll(saved.Record?.Kept ?? []));
        if (past.IsRecorded)
        {
            var then = Carry(saved.Record!.Now);
            return new(batches, kept, then, Carry(saved.Record.FrozenUntil), Math.Max(then, timeline.Start));
        }

        var now = timeline.Of(past.Now, default, "") ?? 0;
        var places = kept.Select(batch => (batch.Machine, batch.Start)).ToHashSet();

        // A kept load that was still in a machine that holds is unloaded when the schedule says.
        var ends = batches.DistinctBy(batch => (batch.Machine, batch.Start))
            .ToDictionary(batch => (batch.Machine, batch.Start), batch => batch.End);
        var unloaded = kept.Select(load => load with { End = ends.GetValueOrDefault((load.Machine, load.Start), load.End) });
        Batch[] loads = [.. unloaded, .. batches.Where(batch => !places.Contains((batch.Machine, batch.Start)))];
        return new(batches, loads, now, now + timeline.Of(past.Freeze), Math.Max(now, timeline.Start));
    }
}
