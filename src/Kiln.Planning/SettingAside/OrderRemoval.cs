using System.Collections.Immutable;

namespace Kiln.Planning.SettingAside;

/// <summary>Takes orders out of a problem, with their lots, their links and their places in pinned batches.</summary>
internal static class OrderRemoval
{
    /// <summary>The ids of a problem's orders, in the problem's order.</summary>
    public static IEnumerable<string> OrderIds(this Problem problem) => problem.Jobs.Select(job => job.Whole.Id).Distinct();

    /// <summary>The orders that have a step in a pinned batch. In a replan these include the ones that have started.</summary>
    public static HashSet<string> PinnedOrders(this Problem problem)
    {
        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).Select(step => step.Job).ToHashSet();
        return [.. problem.Jobs.Where(job => pinned.Contains(job.Id)).Select(job => job.Whole.Id)];
    }

    /// <summary>These orders and all that wait for them, directly or through others.</summary>
    public static HashSet<string> WithFollowers(this Problem problem, IEnumerable<string> orders)
    {
        var followers = problem.Links.ToLookup(link => link.From.Job, link => link.To.Job);
        var found = orders.ToHashSet();
        var open = new Queue<string>(found);
        while (open.TryDequeue(out var order))
        {
            foreach (var follower in followers[order].Where(found.Add))
            {
                open.Enqueue(follower);
            }
        }

        return found;
    }

    /// <summary>Why an order must go with some others; null if it waits for none of them.</summary>
    public static string? WaitsForOneOf(this Problem problem, string order, IReadOnlySet<string> others) =>
        problem.Links.FirstOrDefault(link => link.To.Job == order && link.From.Job != order && others.Contains(link.From.Job)) is { } wait
            ? $"It waits for order {wait.From.Job}, which is set aside."
            : null;

    public static Problem Without(this Problem problem, IReadOnlySet<string> orders) => problem.With(PartsWithout(problem, orders));

    /// <summary>The problem without these orders and those that wait for them. An order that it does not have is passed over.</summary>
    /// <param name="loaded">The problem. A replan is made anew.</param>
    /// <param name="orders">What to leave out.</param>
    /// <param name="replanLimit">The time for making it anew; null for as much as it had at first.</param>
    public static LoadedProblem SettingAside(this LoadedProblem loaded, IEnumerable<SetAsideOrder> orders, TimeSpan? replanLimit = null)
    {
        var problem = loaded.Problem;
        var known = problem.OrderIds().ToHashSet();
        SetAsideOrder[] named = [.. orders.Where(order => known.Contains(order.Order)).DistinctBy(order => order.Order)];
        if (named.Length == 0)
        {
            return loaded;
        }

        if (loaded.Replan is { WithoutOrders: { } redo })
        {
            // What had to give way may have done so for these orders alone.
            var replanned = redo(named, replanLimit).WithGoalOf(loaded);
            replanned.Replan?.Jobs.UnionWith(loaded.Replan.Jobs);
            return replanned;
        }

        var gone = problem.WithFollowers(named.Select(order => order.Order));
        var followers = problem.OrderIds().Where(gone.Contains).Except(named.Select(order => order.Order))
            .Select(order => new SetAsideOrder(order, problem.WaitsForOneOf(order, gone)!));
        var narrowed = loaded with { SetAside = [.. loaded.SetAside, .. named, .. followers] };
        return narrowed with
        {
            Problem = new Problem(PartsWithout(problem, gone))
            {
                Phrasing = problem.Phrasing,
                LongestIdleWait = problem.LongestIdleWait,
                InputWarnings = [.. narrowed.SetAsideWarnings(), .. loaded.Warnings],
            },
            Lots = loaded.Lots.Where(lot => !gone.Contains(lot.Value.Order)).ToDictionary(),
        };
    }

    /// <summary>A sentence for each order that is set aside, and one that limits the verdict to the others.</summary>
    public static ImmutableArray<string> SetAsideWarnings(this LoadedProblem loaded) => loaded.SetAside.IsEmpty ? [] :
    [
        .. loaded.SetAside.Select(order => order.ToString()),
        "What is set aside is not in this plan. The figures, the bound and any proof concern the other orders only.",
    ];

    private static ProblemParts PartsWithout(Problem problem, IReadOnlySet<string> orders)
    {
        var jobs = problem.Jobs.Where(job => orders.Contains(job.Whole.Id)).Select(job => job.Id).Concat(orders).ToHashSet();
        var pins = problem.Pinned.Select(pin => pin with { Operations = [.. pin.Operations.Where(step => !jobs.Contains(step.Job))] });
        return problem.Parts with
        {
            Jobs = [.. problem.Jobs.Where(job => !jobs.Contains(job.Id))],
            Pinned = [.. pins.Where(pin => !pin.Operations.IsEmpty)],
            Links = [.. problem.Links.Where(link => !jobs.Contains(link.From.Job) && !jobs.Contains(link.To.Job))],
        };
    }
}
