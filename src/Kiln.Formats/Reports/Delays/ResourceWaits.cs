using Kiln.Instances;

namespace Kiln.Formats.Reports.Delays;

/// <summary>Tells which starts a load could not have taken for want of a shared resource, with the rest of the plan as it is.</summary>
/// <param name="instance">The problem as the schedule splits it.</param>
/// <param name="report">The checked schedule.</param>
/// <param name="strips">One for each resource, in the problem's order.</param>
internal sealed class ResourceWaits(Instance instance, CheckReport report, Strip[] strips)
{
    private readonly Dictionary<string, ResourceUse[]> usesByHolder =
        report.ResourceUses.OrderBy(use => use.From).GroupBy(use => use.Holder).ToDictionary(uses => uses.Key, uses => uses.ToArray());

    private readonly long lastTick = (long)(report.Figures.Makespan / instance.Tick);

    /// <summary>What a load needs wherever it starts. Empty if it needs nothing.</summary>
    public Claim[] ClaimsOf(int machine, ReportBatch batch)
    {
        var problem = instance.Problem;
        var owner = problem.Machines[machine];
        List<Claim> claims = [];
        foreach (var need in owner.Needs)
        {
            var time = Math.Min(need.Time, batch.Work);
            Stretch? offsets = need.During switch
            {
                NeedPeriod.Run => new(0, batch.Work),
                NeedPeriod.Setup => new(-batch.Setup, 0),
                NeedPeriod.First => new(0, time),

                // A machine that holds its load can wait with the unloading, which therefore does not hold up the start.
                _ => owner.Holds ? null : new(batch.Work - time, batch.Work),
            };
            if (offsets is { } known && known.To > known.From)
            {
                claims.Add(new(StripOf(need.Resource), need.Amount, known, SkipsPauses: owner.Pauses));
            }
        }

        var own = UsesFrom(owner.Id, batch.SetupStart).TakeWhile(use => use.From < batch.End).ToList();
        foreach (var member in batch.Members)
        {
            var job = problem.Jobs[member.Job];
            own.AddRange(UsesFrom(job.Id, batch.Start));
            claims.AddRange(job.Needs.Where(need => (need.FromStep ?? 1) == member.Step).Select(need =>
                new Claim(StripOf(need.Resource), need.Amount, new(0, LeastHold(member, need, batch)), SkipsPauses: false)));
        }

        // Claims that last at least as long as another need their room on top of it.
        return [.. claims.Select(claim => claim with
        {
            Amount = claims.Where(other => other.Covers(claim)).Sum(other => other.Amount),
            Own = [.. own.Where(use => use.Resource == claim.Strip.Name)],
        }).DistinctBy(claim => (claim.Strip.Name, claim.Amount, claim.Offsets, claim.SkipsPauses))];
    }

    /// <summary>A resource that rules out this start and every other before the time given with it; null if none rules it out.</summary>
    public (string Resource, decimal Until)? Obstacle(int machine, Claim[] claims, decimal start)
    {
        foreach (var claim in claims)
        {
            // The load's own clock stands still in pauses, for what the machine needs.
            var clock = claim.SkipsPauses ? instance.Machines[machine].OpenTime : null;
            decimal Elapsed(decimal time) => clock is null ? time : instance.ToTime(clock.Until(Ticks(time)));
            decimal Instant(decimal elapsed) => clock is null
                ? elapsed
                : instance.ToTime(Math.Min(lastTick, clock.OpenInstant(Math.Max(0, Ticks(elapsed)))));

            var from = Elapsed(start) + claim.Offsets.From;
            var to = Elapsed(start) + claim.Offsets.To;
            foreach (var shortage in claim.Shortages(Instant(from), Instant(to)).Reverse())
            {
                if (Math.Max(from, Elapsed(shortage.From)) < Math.Min(to, Elapsed(shortage.To)))
                {
                    return (claim.Strip.Name, Instant(Elapsed(shortage.To) - claim.Offsets.From));
                }
            }
        }

        return null;
    }

    private long Ticks(decimal time) => (long)(time / instance.Tick);

    private ArraySegment<ResourceUse> UsesFrom(string holder, decimal time)
    {
        var uses = usesByHolder.GetValueOrDefault(holder, []);
        return new ArraySegment<ResourceUse>(uses).Slice(uses.FirstWhere(use => use.From >= time));
    }

    private Strip StripOf(string resource) => Array.Find(strips, strip => strip.Name == resource)!;

    /// <summary>How long a job holds a resource if it waits nowhere after this load.</summary>
    private decimal LeastHold(Member member, JobNeed need, ReportBatch batch)
    {
        var job = instance.Jobs[member.Job];
        var laterSteps = instance.Operations[(job.First + member.Step)..(job.First + (need.ToStep ?? job.Steps))];
        return batch.Work + instance.ToTime(laterSteps.Sum(operation => operation.MinWait + operation.Shortest)) + need.After;
    }

    /// <summary>An amount of a resource that a load needs, over a stretch that is counted from its start.</summary>
    internal sealed record Claim(Strip Strip, decimal Amount, Stretch Offsets, bool SkipsPauses)
    {
        /// <summary>What the load and its jobs use in the plan. That would move with the load, so it is not in the way.</summary>
        public ResourceUse[] Own { get; init; } = [];

        public bool Covers(Claim other) => Strip.Name == other.Strip.Name && SkipsPauses == other.SkipsPauses
            && Offsets.From <= other.Offsets.From && Offsets.To >= other.Offsets.To;

        /// <summary>The stretches that meet this one and in which others leave too little, in rising order.</summary>
        public IEnumerable<Stretch> Shortages(decimal from, decimal to)
        {
            var steps = Strip.Steps;
            for (var index = Math.Max(0, steps.FirstWhere(step => step.From > from) - 1);
                index < steps.Length && steps[index].From < to;
                index++)
            {
                var step = steps[index];
                var end = index + 1 < steps.Length ? steps[index + 1].From : to;

                // One holder may hand over to another within a step, so it is cut wherever the load's own use changes.
                var cuts = Own.SelectMany(use => new[] { use.From, use.To }).Where(time => time > step.From && time < end);
                var begin = step.From;
                foreach (var cut in cuts.Append(end).Order())
                {
                    var others = step.Level - Own.Where(use => use.From <= begin && begin < use.To).Sum(use => use.Amount);
                    if (others + Amount > step.Supply)
                    {
                        yield return new(begin, cut);
                    }

                    begin = cut;
                }
            }
        }
    }
}
