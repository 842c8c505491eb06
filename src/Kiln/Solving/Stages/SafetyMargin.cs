namespace Kiln.Solving.Stages;

/// <summary>What <see cref="ProblemParts.SafetyMargin"/> means: it ranks right after the first level that counts lateness.</summary>
internal static class SafetyMargin
{
    private static readonly Term[] LatenessTerms =
        [Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs, Term.MaxTardiness, Term.MaxLateness];

    /// <summary>The first level that counts lateness; null if none does.</summary>
    public static int? LevelOfLateness(Objective objective) => Enumerable.Range(0, objective.Levels.Length).Cast<int?>()
        .FirstOrDefault(level => objective.Levels[level!.Value].Any(entry => entry.Weight != 0 && LatenessTerms.Contains(entry.Term)));

    /// <summary>
    /// The problem with every order due sooner by the margin. Deadlines keep each order from being really late, or later than in a plan.
    /// </summary>
    public static Problem Tighten(Problem problem, CheckReport plan)
    {
        var completions = plan.Orders.ToDictionary(order => order.Job.Id, order => order.Completion);
        Job Tightened(Job job)
        {
            if (job.Whole.Due is not { } due)
            {
                return job;
            }

            var latest = Math.Max(due, completions[job.Whole.Id]);
            return job with
            {
                Due = Math.Max(-Limits.Magnitude, due - problem.Parts.SafetyMargin),
                Deadline = Math.Min(job.Deadline ?? latest, latest),
                Order = job.Order is null ? null : Tightened(job.Order),
            };
        }

        return problem.With(problem.Parts with { Jobs = [.. problem.Jobs.Select(Tightened)], SafetyMargin = 0 });
    }

    /// <summary>A plan's levels, and among them the weighted sum of the margins that it misses; null without a margin.</summary>
    public static decimal[]? Ranking(CheckReport plan)
    {
        var margin = plan.Problem!.Parts.SafetyMargin;
        if (margin == 0 || LevelOfLateness(plan.Problem.Objective) is not { } level)
        {
            return null;
        }

        var missed = plan.Orders.Sum(order => order.Job.Weight * Math.Max(0, (order.Lateness + margin) ?? 0));
        return [.. plan.Levels.Insert(level + 1, missed)];
    }
}
