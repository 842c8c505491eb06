using Kiln.Exact.Constraints;
using Kiln.Instances;

namespace Kiln.Planning.Replanning;

/// <summary>
/// Makes sure that what a replan keeps leaves a plan. It gives up ever more until there is one. With that plan in hand it takes back
/// all that it can, the most serious first, so that each concession that remains is needed beside the others.
/// </summary>
/// <param name="shop">The problem and the earlier plan.</param>
/// <param name="saved">That plan as it was given.</param>
/// <param name="timeLimit">The longest that the search may take.</param>
/// <param name="build">Builds the replan that makes some concessions.</param>
internal sealed class ConcessionSearch(
    ShopIndex shop, ShopPlan saved, TimeSpan timeLimit, Func<IReadOnlySet<Concession>, LoadedProblem> build)
{
    /// <summary>Under these rules alone, open work can always wait until the loads that stay are over.</summary>
    private const Rules Harmless = Rules.Routes | Rules.Releases | Rules.Families | Rules.Setups | Rules.MinWait | Rules.MaxDuration
        | Rules.Dimensions | Rules.PerPiece | Rules.Holds | Rules.Temperatures | Rules.Ramps | Rules.Tariff | Rules.Orders;

    /// <summary>The share of the time for each of the first two tries, which give up nothing but what is certainly lost.</summary>
    private const double FirstTryShare = 0.25;

    /// <summary>The share of the time left for taking back one kind of concession, if there are more to come.</summary>
    private const double KindShare = 0.5;

    private static readonly ConcessionKind[] Kinds = Enum.GetValues<ConcessionKind>();

    private readonly PlanProbe probe = new(new Schedule([.. shop.Past.Batches]), timeLimit);
    private readonly PossibleConcessions possible = new(shop);

    /// <summary>The replan that gives up the least.</summary>
    public LoadedProblem Find()
    {
        var strict = Build([]);
        if (shop.Problem.Instance.HasOnly(Harmless))
        {
            return strict;
        }

        probe.Allot(FirstTryShare);
        var status = probe.Ask(strict.Problem);
        if (status == SolveStatus.Feasible)
        {
            return WithFeasiblePlan(strict);
        }

        // The first replan that is not proved infeasible is left to the solver if no plan turns up here.
        var undecided = status == SolveStatus.Unknown ? strict : null;
        var refuted = strict;
        probe.Allot(FirstTryShare);
        var ordinary = OrdinaryConcessions();
        var certain = ordinary.Length == 0 ? [] : possible.CertainLosses(Build(ordinary).Problem, ordinary);
        foreach (var conceded in Escalation(certain, ordinary))
        {
            // What is taken to have happened is only ever doubted on a proof.
            var rewritesPast = conceded[^1].Kind >= ConcessionKind.AssumedLoad;
            if (rewritesPast && undecided is not null)
            {
                break;
            }

            var replan = Build(conceded);
            probe.Allot(conceded.Length < ordinary.Length ? FirstTryShare : 1);
            status = probe.Ask(replan.Problem);
            if (status == SolveStatus.Feasible)
            {
                return WithFeasiblePlan(Build(Reduce(conceded, rewritesPast ? [] : certain)));
            }

            if (status == SolveStatus.Unknown)
            {
                undecided ??= replan;
                continue;
            }

            undecided = null;
            if (!rewritesPast || shop.Pins.Length > 0)
            {
                refuted = replan;
            }
        }

        // Giving way does not help. The solver gets the loosened problem, so that its reasons name the user's own statements.
        return undecided ?? strict with { Problem = refuted.Problem };
    }

    /// <summary>
    /// The replan that a schedule records. The loads that it kept are in the record. A limit that it breaks counts as lost, unless a
    /// plan that keeps it is readily found, so that a check still catches a careless edit.
    /// </summary>
    public LoadedProblem Reconstruct()
    {
        var strict = Build([]);
        ConcessionKind[] limits =
        [
            ConcessionKind.Deadline, ConcessionKind.WaitingLimit, ConcessionKind.LinkLimit, ConcessionKind.HeldResource,
            ConcessionKind.Backdating,
        ];
        var conceded = possible.UsedBy(probe.Plan, limits.SelectMany(possible.Of));
        bool IsEasy(Problem problem) => probe.FindsQuickly(problem, moves: 0);

        if (conceded.Length == 0 || Checker.Check(strict.Problem, probe.Plan).IsValid || IsEasy(strict.Problem))
        {
            return strict;
        }

        // In a large problem the replan may have run out of time before it had tried each limit by itself.
        if (ConstraintModel.Suits(strict.Problem.Instance))
        {
            foreach (var concession in conceded.ToArray())
            {
                Concession[] fewer = [.. conceded.Except([concession])];
                if (!probe.IsSpent && IsEasy(Build(fewer).Problem))
                {
                    conceded = fewer;
                }
            }
        }

        return Build(conceded);
    }

    private LoadedProblem Build(Concession[] conceded) => build(conceded.ToHashSet());

    private LoadedProblem WithFeasiblePlan(LoadedProblem replan)
    {
        replan.Replan!.FeasiblePlan = probe.WasHard ? probe.Plan : null;
        return replan;
    }

    /// <summary>All that may give way without changing what is taken to have happened.</summary>
    private Concession[] OrdinaryConcessions() => [.. Kinds.Where(kind => kind < ConcessionKind.AssumedLoad).SelectMany(possible.Of)
        .Except(possible.ImpossibleDeadlines(probe, followsReplan: saved.Record is not null))];

    /// <summary>Ever more serious sets of concessions. Those that change the past come last in their sets.</summary>
    private IEnumerable<Concession[]> Escalation(Concession[] certain, Concession[] ordinary)
    {
        if (certain.Length > 0)
        {
            yield return certain;
        }

        if (ordinary.Length > certain.Length)
        {
            yield return ordinary;
        }

        // Work that is planned anew needs room of its own, so giving up more of the past can do harm. The latest loads go first.
        var assumed = possible.Of(ConcessionKind.AssumedLoad);
        for (var count = 1; count < 2 * assumed.Length; count *= 2)
        {
            yield return [.. ordinary, .. assumed.TakeLast(count)];
        }

        if (possible.Of(ConcessionKind.Backdating) is { Length: > 0 } backdating)
        {
            yield return [.. ordinary, .. backdating];
            for (var count = 1; count < 2 * assumed.Length; count *= 2)
            {
                yield return [.. ordinary, .. assumed.TakeLast(count), .. backdating];
            }
        }
    }

    /// <summary>Takes back what it can of some concessions that leave a plan, apart from those that are certain to be needed.</summary>
    private Concession[] Reduce(Concession[] conceded, Concession[] certain)
    {
        var kinds = conceded.Except(certain).GroupBy(concession => concession.Kind).OrderByDescending(kind => kind.Key).ToArray();
        Concession[] Unused(IEnumerable<Concession> some) => [.. some.Intersect(conceded).Except(possible.UsedBy(probe.Plan, some))];

        foreach (var kind in kinds)
        {
            probe.Allot(kind == kinds[^1] ? 1 : KindShare);
            if (kind.Key is ConcessionKind.FrozenLoad or ConcessionKind.AssumedLoad)
            {
                // Loads rest on those before them, so they are taken back in their order.
                conceded = TakeBack(conceded, [.. kind]);
            }
            else
            {
                // The more important jobs come first. Among equals, what the plan in hand does not use costs no search.
                var ranks = kind.GroupBy(concession => shop.JobOf(concession.Subject).Whole.Weight).OrderByDescending(rank => rank.Key);
                foreach (var rank in ranks.TakeWhile(_ => !probe.IsSpent))
                {
                    conceded = TakeBack(conceded, Unused(rank));
                    conceded = TakeBack(conceded, [.. rank.Intersect(conceded)]);
                }
            }

            // Without time to search, the plan in hand still shows what is not needed.
            if (probe.IsSpent)
            {
                conceded = TakeBack(conceded, Unused(kind));
            }
        }

        return conceded;
    }

    /// <summary>Takes back a whole group if that leaves a plan, and otherwise tries its halves in turn.</summary>
    private Concession[] TakeBack(Concession[] conceded, Concession[] group)
    {
        Concession[] fewer = [.. conceded.Except(group)];
        if (group.Length == 0 || probe.Ask(Build(fewer).Problem) == SolveStatus.Feasible)
        {
            return fewer;
        }

        if (group.Length == 1 || probe.IsSpent)
        {
            return conceded;
        }

        var half = group.Length / 2;
        return TakeBack(TakeBack(conceded, group[..half]), group[half..]);
    }
}
