using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Kiln.Planning.Replanning;
using Kiln.Solving.Splitting;

namespace Kiln.Planning.SettingAside;

/// <summary>
/// Chooses the orders to leave out of a problem that has no plan. It takes suspects out until the rest can be planned, and then puts back
/// every one that fits, the most important first. Suspicion is only a guess. The reason that is given for an order comes from the failed
/// attempt to put it back, so it also holds under rules such as minimum loads, where one order can make room for another.
/// </summary>
internal sealed class OrderSieve(Problem problem, SolveOptions options, SharedTime time, CancellationToken cancellationToken)
{
    /// <summary>What one search may take of the time that is left.</summary>
    private const double SearchShare = 0.3;

    private const string Unproved = "The orders cannot all be planned. No plan was found that has this one beside those that are kept, "
        + "though a longer time limit may find one.";

    private readonly string[] byImportance = Rank(problem);
    private readonly Dictionary<string, string> reasons = [];
    private HashSet<string> aside = [];

    /// <summary>The last plan that was found, which is one of the orders that are kept; null if none was found in time.</summary>
    public Schedule? Plan { get; private set; }

    /// <param name="obstacles">Why the whole problem has no plan.</param>
    public SetAsideOrder[] Sift(ImmutableArray<string> obstacles)
    {
        while (!obstacles.IsEmpty && aside.Count < byImportance.Length)
        {
            aside = problem.WithFollowers(aside.Concat(Suspects(obstacles)));
            obstacles = Ask(aside) is { Status: SolveStatus.Infeasible } answer ? answer.Reasons : [];
        }

        int before;
        do
        {
            before = aside.Count;
            PutBack([.. byImportance.Where(aside.Contains)]);
        }
        while (aside.Count < before);

        return [.. problem.OrderIds().Where(aside.Contains)
            .Select(order => new SetAsideOrder(order, problem.WaitsForOneOf(order, aside) ?? reasons.GetValueOrDefault(order, Unproved)))];
    }

    /// <summary>Orders that are pinned or have started come first, then the heavier ones, and then those that are listed earlier.</summary>
    private static string[] Rank(Problem problem)
    {
        var pinned = problem.PinnedOrders();
        return [.. problem.Jobs.Select(job => job.Whole).DistinctBy(order => order.Id)
            .OrderByDescending(order => pinned.Contains(order.Id)).ThenByDescending(order => order.Weight).Select(order => order.Id)];
    }

    private static bool Names(string sentence, string id) => sentence.Contains(id, StringComparison.Ordinal)
        && Regex.IsMatch(sentence, $@"(\b[Jj]obs?|\band|,) {Regex.Escape(id)}($|[ ,;:]|\.$)", RegexOptions.CultureInvariant);

    /// <summary>The orders that the reasons name or, if they name none, the less important half.</summary>
    private string[] Suspects(ImmutableArray<string> obstacles)
    {
        Job[] kept = [.. problem.Jobs.Where(job => !aside.Contains(job.Whole.Id))];
        string[] named = [.. kept.Where(job => obstacles.Any(sentence => Names(sentence, job.Id) || Names(sentence, job.Whole.Id)))
            .Select(job => job.Whole.Id)];
        return named.Length > 0 ? named : [.. byImportance.Except(aside).Skip((byImportance.Length - aside.Count) / 2)];
    }

    /// <summary>Tries them all at once, and then by halves.</summary>
    private void PutBack(string[] orders)
    {
        var fewer = problem.WithFollowers(aside.Except(orders));
        if (fewer.Count == aside.Count)
        {
            return;
        }

        // The whole problem is known to have no plan, and is asked about again only for the reason of a single order.
        var answer = fewer.Count == 0 && orders.Length > 1 ? new SolveResult { Status = SolveStatus.Infeasible } : Ask(fewer);

        // While there is no plan to lose, only a proof keeps an order out.
        if (answer.Schedule is not null || (answer.Status == SolveStatus.Unknown && Plan is null && fewer.Count > 0))
        {
            aside = fewer;
        }
        else if (orders.Length > 1)
        {
            PutBack(orders[..(orders.Length / 2)]);
            PutBack(orders[(orders.Length / 2)..]);
        }
        else if (answer.Status == SolveStatus.Infeasible)
        {
            reasons[orders[0]] = string.Join(' ', answer.Reasons);
        }
    }

    /// <summary>Whether the problem has a plan without these orders. Once the time is spent, only what needs no search is found.</summary>
    private SolveResult Ask(HashSet<string> without)
    {
        var rest = problem.Without(without);
        if (LotObstacles.Find(rest) is { Length: > 0 } obstacles)
        {
            return new SolveResult { Status = SolveStatus.Infeasible, Reasons = [.. obstacles] };
        }

        if (time.IsSpent || cancellationToken.IsCancellationRequested)
        {
            return new SolveResult();
        }

        var search = new SolveOptions
        {
            Seed = options.Seed,
            Threads = options.Threads,
            Iterations = options.Iterations,
            Start = Plan ?? options.Start,
            TimeLimit = time.Share(SearchShare),
        };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var answer = Solver.Solve(rest, search, new PlanProbe.FirstPlan(stop), stop.Token);
        Plan = answer.Schedule ?? Plan;
        return answer;
    }
}
