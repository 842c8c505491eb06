namespace Kiln.Planning.Promising;

/// <summary>The problems whose best plans answer when an order can be finished. Each plan of theirs is one of the real problem.</summary>
/// <param name="order">The order that is asked about.</param>
/// <param name="present">Each order's finish in the present plan. The others that it lacks are new, and wait for the order.</param>
internal sealed class PromiseProblems(string order, IReadOnlyDictionary<string, decimal> present)
{
    /// <summary>So much more does another order's lateness count than a missed target, so that the best plan seldom has any.</summary>
    private const decimal WeightOfOthers = 8;

    /// <summary>Minimises the order's finish, while no other order may end after both its due time and its present finish.</summary>
    public Problem WithOthersOnTime(Problem problem)
    {
        // Only the order has a weight, and only the new orders that wait for it keep a due time.
        var jobs = Restate(problem, job => (job.Whole.Id == order, LatestFinish(job)) switch
        {
            (true, _) => job with { Weight = 1, Due = null },
            (_, { } latest) => job with { Weight = 0, Due = null, Deadline = Math.Min(latest, job.Deadline ?? latest) },
            _ => job with { Weight = 0 },
        });
        var objective = Minimize(Term.TotalCompletion, problem);
        return Variant(problem, jobs, jobs.Any(job => job.Due is not null) ? objective.Then(Term.MaxTardiness) : objective);
    }

    /// <summary>The same with every batch of the present plan pinned. The problem must have that plan's lots.</summary>
    public Problem WithOthersInPlace(Problem problem, Schedule plan)
    {
        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).ToHashSet();
        var pins = plan.Batches.Where(batch => !batch.Operations.Any(pinned.Contains))
            .Select(batch => new PinnedBatch(batch.Machine, batch.Start, batch.Operations));
        return WithOthersOnTime(problem.With(problem.Parts with { Pinned = [.. problem.Pinned, .. pins] }));
    }

    /// <summary>
    /// Minimises lateness, where the order is due at a target and each other one at the latest that it may finish. The search does far
    /// better here than under deadlines, as it can pass through plans in which others are late.
    /// </summary>
    public Problem WithTarget(Problem problem, decimal target)
    {
        var jobs = Restate(problem, job => job.Whole.Id == order
            ? job with { Weight = 1, Due = target }
            : job with { Weight = WeightOfOthers, Due = LatestFinish(job) });
        return Variant(problem, jobs, Minimize(Term.TotalTardiness, problem));
    }

    /// <summary>Whether a plan makes no other order late, or later than it already is.</summary>
    public bool SparesOthers(IEnumerable<Job> jobs, IReadOnlyDictionary<string, decimal> finishes) =>
        !jobs.Any(job => job.Whole.Id != order && finishes[job.Whole.Id] > LatestFinish(job));

    /// <summary>Naming the shortfall, even without weight, is what keeps minimum loads soft.</summary>
    private static Objective Minimize(Term term, Problem problem) => problem.Objective.AllowsUnderload
        ? Objective.Minimize(new WeightedTerm(term, 1), new WeightedTerm(Term.Underload, 0))
        : Objective.Minimize(term);

    private static Problem Variant(Problem problem, Job[] jobs, Objective objective) =>
        problem.With(problem.Parts with { Jobs = [.. jobs], Objective = objective, SafetyMargin = 0 }, longestIdleWait: null);

    /// <summary>Changes every job, and in the same way the whole order that its lots share.</summary>
    private static Job[] Restate(Problem problem, Func<Job, Job> change)
    {
        var orders = problem.Jobs.Select(job => job.Order).OfType<Job>().DistinctBy(whole => whole.Id)
            .ToDictionary(whole => whole.Id, change);
        return [.. problem.Jobs.Select(job => change(job) with { Order = job.Order is null ? null : orders[job.Order.Id] })];
    }

    /// <summary>Null for an order that cannot be late, or is not in the present plan.</summary>
    private decimal? LatestFinish(Job job) =>
        job.Whole.Due is { } due && present.TryGetValue(job.Whole.Id, out var finish) ? Math.Max(due, finish) : null;
}
