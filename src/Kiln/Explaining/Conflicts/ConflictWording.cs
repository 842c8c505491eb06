using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>Says in one sentence which jobs clash, where and under which rules.</summary>
internal static class ConflictWording
{
    public static string Describe(Subproblem conflict)
    {
        var instance = conflict.Instance;
        var jobs = Array.ConvertAll(conflict.Jobs, job => instance.Jobs[job]);
        var dated = conflict.Keeps(Rules.Deadlines) && jobs.All(job => job.Deadline != Instance.Never);
        var aim = (jobs.Length, dated) switch
        {
            (1, true) => "meet its deadline",
            (1, false) => "be scheduled",
            _ => (jobs.Length == 2 ? "both " : "all ") + (dated ? "meet their deadlines" : "be scheduled"),
        };

        // Without its longest stay, an operation may fit machines that the instance leaves out.
        var steps = conflict.Jobs.SelectMany(job => instance.Problem.Jobs[job].Operations);
        var places = Naming.List([.. steps.SelectMany(step => step.On).Select(on => on.Name).Distinct()], "and");
        var unnamed = (dated ? Rules.Deadlines : Rules.None) | (conflict.Keeps(Rules.SameOrder) ? Rules.SameBatches : Rules.None);
        var named = Subproblem.Optional.Reverse().Where(entry => conflict.Keeps(entry.Rule & ~unnamed));
        string[] rules = [.. named.Select(entry => entry.Name)];
        var clause = $"{instance.NameJobs(conflict.Jobs)} cannot {aim} on {places}"
            + (rules.Length > 0 ? $", given {Naming.List(rules, "and")}" : "");

        // Under a non-monotone rule the subproblem proves nothing about these jobs among others; the whole problem has its own proof.
        return jobs.Length < instance.Jobs.Length && conflict.Keeps(NonMonotoneRules.Of(instance))
            ? Naming.Sentence($"with no other job in the shop, {clause}") + " With the others there is no schedule either."
            : Naming.Sentence(clause);
    }
}
