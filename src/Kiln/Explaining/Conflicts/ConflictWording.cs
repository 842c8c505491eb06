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
        string[] rules = [.. named.Select(entry => entry.Name + ResourcesOf(conflict, entry.Rule))];
        var clause = $"{instance.NameJobs(conflict.Jobs)} cannot {aim} on {places}"
            + (rules.Length > 0 ? $", given {Naming.List(rules, "and")}" : "");

        // Under a non-monotone rule the subproblem proves nothing about these jobs among others; the whole problem has its own proof.
        // Minimum loads are an exception, as whatever could fill these jobs' batches has been kept.
        return jobs.Length < instance.Jobs.Length && conflict.Keeps(NonMonotoneRules.Of(instance) & ~Rules.MinLoads)
            ? Naming.Sentence($"with no other job in the shop, {clause}") + " With the others there is no schedule either."
            : Naming.Sentence(clause);
    }

    /// <summary>" for crew and crane", where the rule is about needs.</summary>
    private static string ResourcesOf(Subproblem conflict, Rules rule)
    {
        var instance = conflict.Instance;
        var jobs = conflict.Jobs.Select(job => instance.Jobs[job]);
        var machines = jobs.SelectMany(job => instance.Operations[job.First..(job.Last + 1)]).SelectMany(step => step.Machines).Distinct();
        var resources = rule switch
        {
            Rules.JobNeeds => jobs.SelectMany(job => job.Needs).Select(need => need.Resource),
            Rules.MachineNeeds => machines.SelectMany(machine => instance.Machines[machine].Needs).Select(need => need.Resource),
            _ => [],
        };
        string[] names = [.. resources.Distinct().Order().Select(resource => instance.Problem.Resources[resource].Id)];
        return names.Length == 0 ? "" : $" for {Naming.List(names, "and")}";
    }
}
