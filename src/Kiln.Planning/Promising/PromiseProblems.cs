namespace Kiln.Planning.Promising;

/// <summary>The problems whose best plans answer when an order can be finished. Each plan of theirs is one of the real problem.</summary>
/// <param name="order">The order that is asked about.</param>
/// <param name="present">Each order's finish in the present plan. The others that it lacks are new, and wait for the order.</param>
internal sealed class PromiseProblems(string order, IReadOnlyDictionary<string, decimal> present)
{
    /// <summary>Minimises the order's finish, while no other order may end after both its due time and its present finish.</summary>
    public Problem WithOthersOnTime(Problem problem)
    {
        var orders = problem.Jobs.Select(job => job.Order).OfType<Job>().DistinctBy(whole => whole.Id)
            .ToDictionary(whole => whole.Id, Restate);
        Job[] jobs = [.. problem.Jobs.Select(job => Restate(job) with { Order = job.Order is null ? null : orders[job.Order.Id] })];

        // Naming the shortfall, even without weight, is what keeps minimum loads soft.
        WeightedTerm[] shortfall = problem.Objective.AllowsUnderload ? [new(Term.Underload, 0)] : [];
        var objective = Objective.Minimize([new WeightedTerm(Term.TotalCompletion, 1), .. shortfall]);
        if (jobs.Any(job => job.Due is not null))
        {
            objective = objective.Then(Term.MaxTardiness);
        }

        return problem.With(problem.Parts with { Jobs = [.. jobs], Objective = objective });
    }

    /// <summary>The same with every batch of the present plan pinned. The problem must have that plan's lots.</summary>
    public Problem WithOthersInPlace(Problem problem, Schedule plan)
    {
        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).ToHashSet();
        var pins = plan.Batches.Where(batch => !batch.Operations.Any(pinned.Contains))
            .Select(batch => new PinnedBatch(batch.Machine, batch.Start, batch.Operations));
        return WithOthersOnTime(problem.With(problem.Parts with { Pinned = [.. problem.Pinned, .. pins] }));
    }

    /// <summary>Only the order has a weight, and only the new orders that wait for it keep a due time.</summary>
    private Job Restate(Job job)
    {
        var whole = job.Whole;
        if (whole.Id == order)
        {
            return job with { Weight = 1, Due = null };
        }

        if (whole.Due is not { } due || !present.TryGetValue(whole.Id, out var finish))
        {
            return job with { Weight = 0 };
        }

        var latest = Math.Max(due, finish);
        return job with { Weight = 0, Due = null, Deadline = Math.Min(latest, job.Deadline ?? latest) };
    }
}
