using Kiln.Bounds;
using Kiln.Exact.Constraints;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Solving.Splitting;

/// <summary>
/// Chooses the lots of a problem's divisible orders, by solving the problem for one split after another. Where the splits are few and the
/// problem is small it goes through them all, which proves its answer. Otherwise it compares a few first splits, gives the best of them
/// most of the time, and then tries changes to it. What a solve proves of one split is never passed on as it stands.
/// </summary>
internal sealed class LotSearch
{
    /// <summary>A trial of a split gets so many seconds, and so many more for each operation.</summary>
    private const double TrialSeconds = 0.01, TrialSecondsPerOperation = 1e-4;

    /// <summary>The most of the run that goes to comparing splits before the first long solve.</summary>
    private const double ComparisonShare = 0.2;

    /// <summary>What the first long solve gets of the time left. In a small problem, changes of the split gain more than it does.</summary>
    private const double SmallProblemShare = 0.3, LargeProblemShare = 0.75;

    /// <summary>The most that one split of a large problem gets of the time left in order to find a first plan.</summary>
    private const double FirstPlanShare = 0.9;

    /// <summary>Up to this many operations, a trial comes close to a split's optimum.</summary>
    private const int MostOperationsOfSmallProblem = 150;

    /// <summary>What changes of the split get of the time after that. The rest goes to a last solve of the best.</summary>
    private const double ResplittingShare = 0.6;

    /// <summary>With time for fewer trials than this, a large problem gains more from one unbroken search.</summary>
    private const int FewestTrialsOfLargeProblem = 12;

    /// <summary>What a solve of the relaxation gets of the time left, once the best split has been solved to its end.</summary>
    private const double RelaxationShare = 0.15;

    /// <summary>When all splits are gone through, the next gets at least this share of the time left, as most end much sooner.</summary>
    private const double LeastProofShare = 0.5;

    /// <summary>It gives up on a split that is solved to its end after so many trials of others in a row have gained nothing.</summary>
    private const int MostFailedTrials = 100;

    /// <summary>It gives up after so many proposals in a row that were not worth a trial.</summary>
    private const int MostIdleProposals = 200;

    /// <summary>Trials of an optimal plan's split can only save lots, and so end sooner.</summary>
    private const int MostFailedTrialsWhenOptimal = 5;

    private readonly LotRun run;
    private readonly Problem problem;
    private readonly DivisibleOrder[] orders;
    private readonly LotRelaxation relaxation;
    private readonly LotIncumbent incumbent;

    /// <summary>The splits that were tried, by their keys.</summary>
    private readonly Dictionary<string, Split> tried = [];

    /// <summary>The split of the schedule that the run starts from, or else the problem's own.</summary>
    private readonly Split first;

    /// <summary>The schedule that the run starts from, with the lots named as in <see cref="first"/>.</summary>
    private readonly Schedule? start;

    private int solves;

    public LotSearch(LotRun run, IProgress<SolveProgress>? progress)
    {
        this.run = run;
        problem = run.Problem;
        orders = run.Orders;
        relaxation = new LotRelaxation(problem, orders, hasPieces: true);
        incumbent = new LotIncumbent(run, relaxation.TrivialBound(), progress);
        first = run.Options.Start is { } given ? new SplitDraft(orders, given).Finish() : Split.Given(orders);
        start = first.Start;
        incumbent.Favourite = run.Options.StayCloseToStart && start is not null ? first : null;
    }

    /// <summary>Only Kiln's own searches are run in brief trials.</summary>
    private bool HasTrials => run.Method is Portfolio or SearchOnly;

    private bool IsSmall => problem.Instance.Operations.Length <= MostOperationsOfSmallProblem;

    private double SecondsOfTrial => TrialSeconds + (TrialSecondsPerOperation * problem.Instance.Operations.Length);

    public SolveResult Solve()
    {
        if (LotObstacles.Find(problem) is { Length: > 0 } obstacles)
        {
            incumbent.ProveInfeasible(obstacles);
            return incumbent.Result([]);
        }

        RaiseQuickBounds();
        var canSplit = orders.All(order => order.CanSplit(order.Pieces))
            && orders.Sum(order => order.FewestLots(order.Pieces)) <= Limits.Jobs;
        if (canSplit && run.Method.Paper is null && (IsSmall || !HasTrials) && AllSplits.Of(orders) is { } all)
        {
            GoThrough([.. WithFirst(all)]);
        }
        else if (canSplit && HasTrials)
        {
            Explore();
        }
        else
        {
            incumbent.Warning = Caveats.OfGivenLots(problem, $"The method {run.Method.Name}");
            Solve(first, run.Left);
        }

        if (incumbent.Warning is null)
        {
            incumbent.JoinLots();
        }

        return run.Log.AddTo(incumbent.Result(ReasonsForNoPlan()));
    }

    /// <summary>The first split, and then the others by rising number of lots.</summary>
    private IEnumerable<Split> WithFirst(IEnumerable<Split> splits) =>
        splits.OrderBy(split => split.LotCount).Prepend(first).DistinctBy(split => split.Key);

    private void RaiseQuickBounds()
    {
        if (relaxation.Build() is { } relaxed && Infeasibility.FindDirect(relaxed.Instance).Length == 0)
        {
            var bounding = run.RunOn(relaxed).ForShare(ComparisonShare);
            LowerBounds.Raise(bounding);
            Raise(relaxed.Instance, bounding.Incumbent.BestSoFar);
        }
    }

    private void Raise(Instance relaxed, BestSoFar best) =>
        incumbent.RaiseBound(relaxation.ToBound(relaxed.ValuesOf(best.Bounds)), best.BoundSource);

    /// <summary>Solves every split until it is settled or cannot gain, the most promising first.</summary>
    private void GoThrough(Split[] all)
    {
        if (HasTrials && all.Length > 1)
        {
            Compare(all);
        }

        Split[] Open() => [.. all.Where(CanGain).OrderBy(split => split.Cost is null).ThenBy(split => split.Cost, Costs.Order)];

        var solved = new HashSet<Split>();
        for (var open = Open(); open.Length > 0 && (solved.Count == 0 || run.Left > TrialSeconds); open = Open())
        {
            foreach (var split in open.Where(CanGain).TakeWhile(_ => solved.Count == 0 || run.Left > 0))
            {
                var waiting = all.Count(other => CanGain(other) && (other == split || !solved.Contains(other)));
                var isLast = waiting == 1 && all.Count(CanGain) == 1;
                Solve(split, run.Share(isLast ? 1 : run.Method is SearchOnly ? 1.0 / Math.Max(2, waiting) : LeastProofShare));
                solved.Add(split);
                RaiseToLeastOf(all);
            }
        }

        // The best split is solved even if a trial has settled it, for the last pass over its plan.
        if (incumbent.Split is { } best && !solved.Contains(best))
        {
            Solve(best, run.Left);
        }

        RaiseToLeastOf(all);
        if (Array.TrueForAll(all, split => split.IsInfeasible))
        {
            incumbent.ProveInfeasible(all.Length == 1 ? first.Reasons : [.. first.Reasons, LotObstacles.NoOtherSplit(orders)]);
        }
    }

    private void RaiseToLeastOf(Split[] all)
    {
        if (all.Where(split => !split.IsInfeasible).MinBy(BoundOf, Costs.Order) is { } weakest)
        {
            incumbent.RaiseBound(BoundOf(weakest), "each split by itself");
        }
    }

    private decimal[] BoundOf(Split split) => Costs.Higher(incumbent.Bound, split.Bound);

    private bool CanGain(Split split) => !split.IsSettled && incumbent.WouldGain(split, BoundOf(split));

    private void Explore()
    {
        Split[] splits = [.. WithFirst(FirstSplits.Of(problem, orders))];
        Split Chosen() => incumbent.Split ?? Array.Find(splits, split => !split.IsSettled) ?? first;

        Compare(splits);
        if (incumbent.Split is null && !IsSmall && tried.Count > 0)
        {
            // A large problem can take most of the run to get any plan, and a search that is begun again loses its headway.
            Solve(Chosen(), new FixedSolve(run.Share(FirstPlanShare)) { EndsAtFirstPlan = true });
            if (incumbent.Split is null)
            {
                Compare([.. splits.Where(split => !tried.ContainsKey(split.Key))], isThorough: true);
            }
        }

        var chosen = Chosen();
        var hasTimeForTrials =
            run.Share((1 - LargeProblemShare) * ResplittingShare) > (IsSmall ? 2 : FewestTrialsOfLargeProblem) * SecondsOfTrial;
        var takesAll = !hasTimeForTrials || (!IsSmall && incumbent.Split is null);
        Solve(chosen, run.Share(takesAll ? 1 : IsSmall ? SmallProblemShare : LargeProblemShare));
        if (chosen.IsSettled && !incumbent.IsOptimal && !SolveRelaxation())
        {
            return;
        }

        if (hasTimeForTrials || chosen.IsSettled)
        {
            Resplit(splits);
        }

        // Once a split has proved to have no plan, the time is better spent on one that may.
        var last = incumbent.Split ?? tried.Values.Where(split => !split.IsSettled).MinBy(split => split.LotCount);
        if (last is not null && (last != chosen || CanGain(last)) && run.Left > 0)
        {
            Solve(last, run.Left);
        }
    }

    /// <summary>Gives each split a trial, as far as a small share of the time goes. The first, which warms the code up, gets two.</summary>
    /// <param name="splits">The splits.</param>
    /// <param name="isThorough">Whether to go on even if a trial shows that the problem is too large for trials to find plans.</param>
    private void Compare(Split[] splits, bool isThorough = false)
    {
        if (run.Share(ComparisonShare) < 2 * SecondsOfTrial || (splits.Length == 1 && !isThorough))
        {
            return;
        }

        var isOver = run.EndOfShare(ComparisonShare);
        foreach (var split in splits.Concat(splits.Take(1)).Where(CanGain).TakeWhile(_ => !isOver()))
        {
            Try(split);
            if (incumbent.Split is null && !split.IsSettled && !IsSmall && !isThorough)
            {
                return;
            }
        }
    }

    /// <summary>Runs the method on the smallest lots alone. False if that proves that no split has a plan.</summary>
    private bool SolveRelaxation()
    {
        if (run.Method is not Portfolio || new LotRelaxation(problem, orders, hasPieces: false).Build() is not { } relaxed
            || !ConstraintModel.Suits(relaxed.Instance))
        {
            return true;
        }

        // A plan of the relaxation that is no dearer than the bound shows that it cannot raise that.
        bool IsUseless(BestSoFar best) =>
            best.Plan is { } plan && Costs.Compare(relaxation.ToBound(relaxed.Instance.ValuesOf(plan.Costs)), incumbent.Bound) <= 0;

        var found = run.Solve(relaxed, new FixedSolve(run.Share(RelaxationShare)), IsUseless);
        if (found.Infeasible)
        {
            incumbent.ProveInfeasible([.. first.Reasons, LotObstacles.NoOtherSplit(orders)]);
            return false;
        }

        Raise(relaxed.Instance, found);
        return true;
    }

    /// <summary>Tries changes to the best plan's split, or to the first splits while there is no plan.</summary>
    private void Resplit(Split[] firstSplits)
    {
        var rng = new Rng(run.Options.Seed);
        var isOver = run.EndOfShare(ResplittingShare);
        Resplitter? resplitter = null;
        var idle = 0;
        var failed = 0;
        bool HasGivenUp() => idle >= MostIdleProposals || (incumbent.IsOptimal
            ? failed >= MostFailedTrialsWhenOptimal
            : failed >= MostFailedTrials && incumbent.Split?.IsSettled != false);

        while (!isOver() && !HasGivenUp())
        {
            var origin = incumbent.Split ?? rng.Pick(firstSplits);
            resplitter ??= origin.ApplyTo(problem) is { } divided
                ? new Resplitter(orders, divided, (origin.Start ?? new Schedule([])) with { Lots = origin.Changed }, rng)
                : null;
            if (resplitter?.Propose() is not { } split || tried.ContainsKey(split.Key) || !CanGain(split))
            {
                idle++;
                continue;
            }

            Try(split);
            idle = 0;
            failed = incumbent.Split == split ? 0 : failed + 1;
            if (incumbent.Split != origin)
            {
                resplitter = null;
            }
        }
    }

    private void Try(Split split) => Solve(split, new FixedSolve(SecondsOfTrial) { IsTrial = true });

    private void Solve(Split split, double seconds) => Solve(split, new FixedSolve(seconds)
    {
        HasLastPass = true,
        Former = incumbent.Favourite is null ? null : run.Options.Former ?? start,
        ExplainsInfeasibility = split == first,
    });

    private void Solve(Split split, FixedSolve task)
    {
        tried[split.Key] = split;
        if (split.ApplyTo(problem) is not { Instance: var instance } divided || run.Method.Refusal(instance, run.Options) is not null)
        {
            split.IsOutOfReach = true;
            return;
        }

        bool IsEnough(BestSoFar best)
        {
            incumbent.Offer(split, instance, best);
            var bound = Costs.Higher(incumbent.Bound, instance.ValuesOf(best.Bounds));
            return (task.EndsAtFirstPlan && best.Plan is not null) || (!best.Infeasible && !incumbent.WouldGain(split, bound));
        }

        task = task with { Start = run.Method.UsesStart ? split.Start ?? start : null, SeedOffset = solves++ };
        var found = run.Solve(divided, task, IsEnough);
        incumbent.Offer(split, instance, found);
        split.IsInfeasible = found.Infeasible;
        split.Reasons = found.Reasons;
        split.Bound = found.Infeasible ? null : Costs.Higher(instance.ValuesOf(found.Bounds), split.Bound);
        if (found.Plan is { } plan && instance.ValuesOf(plan.Costs) is var cost
            && (split.Cost is null || Costs.Compare(cost, split.Cost) <= 0))
        {
            split.Cost = cost;
            split.Start = plan.ToSchedule();
        }
    }

    /// <summary>The reasons of the first split, and what is known of the others.</summary>
    private IEnumerable<string> ReasonsForNoPlan()
    {
        var reasons = first.Reasons.Except([SolveCall.TimeRanOut]).DefaultIfEmpty(Results.NoAnswer).ToList();
        if (first.IsInfeasible)
        {
            reasons.Add($"That holds for one way to split {DivisibleOrder.Name(orders)} into lots. "
                + "Kiln found no schedule with other lots, and no proof that there is none.");
        }

        return run.RanOutOfTime ? reasons.Append(SolveCall.TimeRanOut) : reasons;
    }
}
