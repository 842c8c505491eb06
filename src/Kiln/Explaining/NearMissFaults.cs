using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Explaining;

/// <summary>Reads what is wrong with the batches that came nearest to a plan.</summary>
internal static class NearMissFaults
{
    private const int MostExamples = 5;

    public static IEnumerable<int> JobsAtFault(Instance instance, PlannedBatch[] batches) =>
        JobsOf(instance, Violations(instance, batches));

    /// <summary>Gives a run that ended with no plan, no proof and no other reason the faults of its nearest attempt as reasons.</summary>
    public static BestSoFar AddTo(BestSoFar last, Instance instance, PlannedBatch[]? nearest) =>
        last is { Plan: null, Infeasible: false, Reasons: [] } && nearest is not null
            ? last with { Reasons = Describe(instance, nearest) }
            : last;

    /// <summary>Names the jobs that could not be fitted, and gives a few of the broken rules, of as many kinds as there are.</summary>
    private static string[] Describe(Instance instance, PlannedBatch[] batches)
    {
        var violations = Violations(instance, batches);
        if (JobsOf(instance, violations).ToArray() is not { Length: > 0 } jobs)
        {
            return [];
        }

        var examples = violations.GroupBy(violation => violation.Kind).SelectMany(kind => kind.Take(MostExamples).Index())
            .OrderBy(example => example.Index).Take(MostExamples).Select(example => example.Item.Message);
        var count = violations.Length > MostExamples ? $"in {violations.Length} places, among them these" : "as follows";
        return
        [
            "The run ended with neither a schedule nor a proof that there is none. "
                + $"The nearest attempt could not fit {instance.NameJobs(jobs)}; it breaks the rules {count}.",
            .. examples,
        ];
    }

    private static Violation[] Violations(Instance instance, PlannedBatch[] batches) =>
        [.. Checker.Check(instance.Problem, new Plan(instance, batches).ToSchedule()).Violations];

    private static IEnumerable<int> JobsOf(Instance instance, Violation[] violations)
    {
        var ids = violations.Select(violation => violation.Job).ToHashSet();
        return Enumerable.Range(0, instance.Jobs.Length).Where(job => ids.Contains(instance.Problem.Jobs[job].Id));
    }
}
