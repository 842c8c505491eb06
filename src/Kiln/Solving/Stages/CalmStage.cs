using Kiln.Instances;
using Kiln.Search;
using Kiln.Solving.Splitting;

namespace Kiln.Solving.Stages;

/// <summary>
/// A replan in which few moved steps outrank the objective's later levels. The method first plans afresh, which gives the bound, the value
/// to reach at the leading levels, and a plan to fall back on. <see cref="CalmSearch"/> then reaches that value with few moves.
/// </summary>
internal sealed class CalmStage(StagedRun run)
{
    private const double AfreshShare = 0.4;

    /// <summary>What the search for few moves gets of the time left. The later levels get the rest.</summary>
    private const double MovesShare = 0.85;

    /// <summary>What the former lots get instead, where the fresh plan has other lots, which may have to be searched as well.</summary>
    private const double FormerLotsShare = 0.6;

    private readonly int leadingLevels = Math.Min(run.Options.LevelsBeforeCloseness!.Value, run.Problem.Objective.Levels.Length);

    public SolveResult Solve(IProgress<SolveProgress>? progress)
    {
        var afresh = run.SolveAfresh(AfreshShare, progress);
        if (run.IsCancelled || afresh.Status == SolveStatus.Infeasible || run.Problem.Jobs.IsEmpty)
        {
            return afresh;
        }

        if (afresh.Schedule is null)
        {
            return run.SolveAfresh(share: 1, progress);
        }

        var (withFormerLots, former) = KeepFormerLots(afresh.Schedule);
        var calm = afresh;
        if (withFormerLots is not null && !Lots.In(withFormerLots).ToHashSet().SetEquals(afresh.Schedule.Lots))
        {
            calm = MoveLeast(afresh, withFormerLots.Instance, former, seed: null, FormerLotsShare);
        }

        if (calm == afresh)
        {
            var instance = afresh.Report!.Problem!.Instance;
            calm = MoveLeast(afresh, instance, former, Plan.Of(instance, afresh.Schedule), MovesShare);
        }

        return ImproveLaterLevels(afresh, calm, former) with { Afresh = afresh.Report };
    }

    /// <summary>
    /// The problem with the lots that the former plan had, and for its new orders those of the fresh plan; null if that is beyond Kiln's
    /// limits. The former plan comes with its lots named as in that problem.
    /// </summary>
    private (Problem? Problem, Schedule Former) KeepFormerLots(Schedule fresh)
    {
        var former = run.Former!;
        if (DivisibleOrder.FindAll(run.Problem) is not { Length: > 0 } orders)
        {
            return (run.Problem, former);
        }

        var planned = former.Batches.SelectMany(batch => batch.Operations).Select(step => step.Job).ToHashSet();
        var known = run.Problem.Jobs.Where(job => planned.Contains(job.Id)).Select(job => job.Whole.Id)
            .Concat(former.Lots.Select(lot => lot.Order)).ToHashSet();
        var lots = former.Lots.AddRange(fresh.Lots.Where(lot => !known.Contains(lot.Order)));
        var split = new SplitDraft(orders, former with { Lots = lots }).Finish();
        return (split.ApplyTo(run.Problem), split.Start!);
    }

    /// <summary>The calmest plan of one split; the fresh result itself if none is as good at the leading levels.</summary>
    private SolveResult MoveLeast(SolveResult afresh, Instance instance, Schedule former, Plan? seed, double share)
    {
        var search = new CalmSearch(instance, former, leadingLevels);
        if (seed is not null)
        {
            search.Offer(seed);
        }

        bool IsGoodEnough(Plan plan) => IsAsGoodAs(afresh, instance.ValuesOf(plan.Costs));

        search.MoveLeast(run.RunOn(instance, share), afresh.Schedule!, IsGoodEnough);
        return search.Best is { } best && IsGoodEnough(best) ? run.WithSchedule(afresh, best.ToSchedule()) : afresh;
    }

    /// <summary>A safety margin is among the later levels. Deadlines then guard the real lateness, in the place of its level.</summary>
    private SolveResult ImproveLaterLevels(SolveResult afresh, SolveResult calm, Schedule former)
    {
        var problem = calm.Report!.Problem!;
        var leading = leadingLevels;
        if (problem.Parts.SafetyMargin > 0 && SafetyMargin.LevelOfLateness(problem.Objective) is { } lateness)
        {
            problem = SafetyMargin.Tighten(problem, calm.Report);
            leading = Math.Min(leading, lateness);
        }

        if (Plan.Of(problem.Instance, calm.Schedule!) is not { } plan)
        {
            return calm;
        }

        var search = new CalmSearch(problem.Instance, former, leading);
        search.Offer(plan);
        search.ImproveLaterLevels(run.RunOn(problem.Instance, share: 1));
        var improved = search.Best == plan ? calm : run.WithSchedule(afresh, search.Best!.ToSchedule());
        return improved != afresh && IsAsGoodAs(calm, [.. improved.Report!.Levels]) ? improved : calm;
    }

    private bool IsAsGoodAs(SolveResult result, decimal[] levels) =>
        Costs.Compare(levels[..leadingLevels], [.. result.Report!.Levels.Take(leadingLevels)]) <= 0;
}
