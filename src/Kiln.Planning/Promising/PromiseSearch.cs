using System.Collections.Immutable;
using Kiln.Planning.SettingAside;
using Kiln.Solving;
using Kiln.Solving.Splitting;

namespace Kiln.Planning.Promising;

/// <summary>
/// Finds a promise in steps: the present plan, the order fitted into its gaps, and the earliest finish for which other work may move.
/// Where that is not soon proved, it aims at ever earlier targets. Last, it moves back whatever need not have moved.
/// </summary>
internal sealed class PromiseSearch(LoadedProblem loaded, string order, SolveOptions options, CancellationToken cancellationToken)
{
    /// <summary>What each step may take of the time that is left.</summary>
    private const double PresentShare = 0.4, InPlaceShare = 0.08, ProofShare = 0.12, TargetsShare = 0.65;

    /// <summary>What one target may take of the time that is left for all of them. One that is met takes less.</summary>
    private const double TargetShare = 0.4;

    /// <summary>Each target halves the span that is in doubt, so these bring a week down to a few minutes.</summary>
    private const int MostTargets = 10;

    private readonly Problem problem = loaded.Problem;
    private readonly Schedule? former = loaded.Replan?.Former is { Batches.IsEmpty: false } replanned ? replanned : options.Start;
    private readonly SharedTime time = new(options.TimeLimit);

    public Promise Find()
    {
        if (LotObstacles.Find(problem) is { Length: > 0 } obstacles)
        {
            return Refusal(SolveStatus.Infeasible, obstacles);
        }

        var newcomers = Newcomers();
        var present = PresentPlan(problem.Without(newcomers));
        if (present is not { Schedule: { } plan, Report: { } report })
        {
            return Refusal(SolveStatus.Unknown, ["No plan was found for the orders that the shop already has.", .. present.Reasons]);
        }

        var problems = new PromiseProblems(order, Finishes(report));
        var inPlace = newcomers.Count == 0
            ? present
            : Solve(problems.WithOthersInPlace(loaded.WithLotsOf(plan).Problem, plan), options with { Start = plan }, InPlaceShare);
        var fromInPlace = options with { Start = inPlace.Schedule ?? plan };
        var moving = Solve(problems.WithOthersOnTime(problem), fromInPlace, ProofShare);

        // Work moves only for a gain.
        var best = FinishIn(inPlace) is null || FinishIn(moving) < FinishIn(inPlace) ? moving : inPlace;
        if (best.Schedule is null && moving.Status == SolveStatus.Unknown && !cancellationToken.IsCancellationRequested)
        {
            best = moving = Solve(problems.WithOthersOnTime(problem), fromInPlace, TargetsShare);
        }

        if (best.Schedule is null)
        {
            var verdict = moving.Status == SolveStatus.Infeasible ? "It is proved that no plan has" : "No plan was found that has";
            var terms = $"{verdict} order {order} and makes no other order late, or later than it already is.";
            var meaning = "The latest finish that this allows an order counts as its deadline.";
            return Refusal(SolveStatus.Unknown, [terms, meaning, .. moving.Reasons]);
        }

        // From here on, the new orders that wait for this one get no later either.
        problems = new PromiseProblems(order, Finishes(report).UnionBy(Finishes(best.Report!), finish => finish.Key).ToDictionary());
        best = Hasten(problems, best, moving.LowerBound ?? 0);
        var schedule = (FinishIn(best) == FinishIn(inPlace) ? inPlace : MoveBack(problems, best, plan)).Schedule!;
        var result = AsResultOf(problem, schedule);
        Results.Require(result.Report!.IsValid, result.Method, $"its schedule breaks a rule: {result.Report.Violations.FirstOrDefault()}");
        var moves = Moves(report, schedule);
        return new Promise(order, result with { Warnings = moving.Warnings })
        {
            Finish = FinishIn(result),

            // With pauses, the bound holds on a grid of times that the plan may not be on.
            LowerBound = moving.LowerBound <= FinishIn(result) ? moving.LowerBound : null,
            FinishWithNothingMoved = moves.IsEmpty ? FinishIn(result) : FinishIn(inPlace),
            Moves = moves,
        };
    }

    private static Dictionary<string, decimal> Finishes(CheckReport report) =>
        report.Jobs.GroupBy(detail => detail.Job.Whole.Id).ToDictionary(lots => lots.Key, lots => lots.Max(lot => lot.Completion));

    /// <summary>What the present plan has no place for: the order, unless it is planned already, and new orders that wait for it.</summary>
    private HashSet<string> Newcomers()
    {
        var planned = problem.PinnedOrders();
        if (former is not null)
        {
            var split = loaded.WithLotsOf(former).Problem;
            var jobs = former.Batches.SelectMany(batch => batch.Operations).Select(step => step.Job).ToHashSet();
            planned.UnionWith(split.Jobs.Where(job => jobs.Contains(job.Id)).Select(job => job.Whole.Id));
        }

        return planned.Contains(order) ? [] : [.. problem.WithFollowers([order]).Except(planned)];
    }

    /// <summary>The plan that the shop follows, if it still holds. Otherwise the one that solving or replanning would give it.</summary>
    private SolveResult PresentPlan(Problem others)
    {
        if (former is not null && AsResultOf(others, former) is { Report.IsValid: true } followed)
        {
            return followed;
        }

        return Solve(others, loaded.Replan?.Steer(options) ?? options with { StayCloseToStart = former is not null }, PresentShare);
    }

    /// <summary>Bisects between the best finish and a time that is too early, or that the search has failed to reach.</summary>
    private SolveResult Hasten(PromiseProblems problems, SolveResult best, decimal floor)
    {
        var targets = new SharedTime(time.Share(TargetsShare));
        var tick = problem.Instance.Tick;
        for (var count = 0; count < MostTargets && !targets.IsSpent && !cancellationToken.IsCancellationRequested; count++)
        {
            var finish = FinishIn(best)!.Value;
            if (floor >= finish)
            {
                break;
            }

            var target = Math.Floor((floor + finish) / 2 / tick) * tick;
            var run = options with { Start = best.Schedule, TimeLimit = targets.Share(TargetShare) };
            var found = Solver.Solve(problems.WithTarget(problem, target), run, null, cancellationToken);
            if (FinishIn(found) < finish && problems.SparesOthers(problem.Jobs, Finishes(found.Report!)))
            {
                best = found;
            }

            if (FinishIn(best) > target)
            {
                floor = target + tick;
            }
        }

        return best;
    }

    /// <summary>A plan with the same finish or an earlier one that is closer to the present plan.</summary>
    private SolveResult MoveBack(PromiseProblems problems, SolveResult best, Schedule present)
    {
        var run = options with { Start = best.Schedule, Former = present, StayCloseToStart = true, LevelsBeforeCloseness = 1 };
        var calm = Solve(problems.WithTarget(problem, FinishIn(best)!.Value), run, 1);
        return calm.Objective == 0 ? calm : best;
    }

    private SolveResult Solve(Problem derived, SolveOptions run, double share) =>
        Solver.Solve(derived, run with { TimeLimit = time.Share(share) }, null, cancellationToken);

    private decimal? FinishIn(SolveResult result) => result.Report is { } report ? Finishes(report)[order] : null;

    private ImmutableArray<PlanChange> Moves(CheckReport present, Schedule plan)
    {
        var places = plan.Batches.SelectMany(batch => batch.Operations, (batch, step) => (step, batch)).ToDictionary();
        var others = present.Jobs.Where(detail => detail.Job.Whole.Id != order).Select(detail => detail.Job.Id).ToHashSet();
        return
        [
            .. from before in present.Batches.Select(detail => detail.Batch)
               from step in before.Operations
               let after = places.GetValueOrDefault(step)
               where others.Contains(step.Job) && (after?.Machine != before.Machine || after.Start != before.Start)
               orderby before.Start
               select new PlanChange(ChangeKind.Moved, step.Job, step.Step, before, after),
        ];
    }

    /// <summary>A schedule as the checker prices it. Nothing is claimed about how well it meets the goal.</summary>
    private SolveResult AsResultOf(Problem solved, Schedule schedule)
    {
        var report = Checker.Check(solved, schedule);
        return NewResult(solved) with { Status = SolveStatus.Feasible, Schedule = schedule, Report = report, Objective = report.Levels[0] };
    }

    private Promise Refusal(SolveStatus status, IEnumerable<string> reasons) =>
        new(order, NewResult(problem) with { Status = status, Reasons = [.. reasons], Warnings = [.. Caveats.OfInput(problem)] });

    private SolveResult NewResult(Problem solved) => new() { Problem = solved, Method = "promise", Elapsed = time.Elapsed };
}
