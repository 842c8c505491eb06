using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Explaining.Conflicts;

/// <summary>Cuts a conflict down to the jobs and rules that it needs. Each cut is proved anew, so it can stop at any moment.</summary>
internal static class ConflictShrinker
{
    /// <summary>The answer is known by now, so the user should not wait long for a shorter reason.</summary>
    private const double MostSeconds = 3;

    /// <summary>Ends the shrinking in a run that is paced by counted work, and has no clock to stop it.</summary>
    private const int MostTrials = 200;

    /// <summary>Says why the run's problem has no plan, which must have been proved.</summary>
    public static string Explain(Run run) => Explain(run, Subproblem.Whole(run.Instance));

    /// <summary>The same, starting from a subproblem that is proved to have no plan, and implies that the whole has none.</summary>
    public static string Explain(Run run, Subproblem conflict)
    {
        // A proof ends the run, so it is held back meanwhile; half of the time left keeps it safe.
        var timeLimit = run.Options.Iterations is null
            ? run.TimeLimit.Within(Math.Min(MostSeconds, run.TimeLimit.SecondsLeft / 2))
            : run.TimeLimit;
        return ConflictWording.Describe(Shrink(conflict, new InfeasibilityOracle(timeLimit, MostTrials)));
    }

    public static Subproblem Shrink(Subproblem conflict, InfeasibilityOracle oracle)
    {
        // Under a non-monotone rule, jobs may clash only for want of the others, so those rules go first if they can.
        conflict = DropRules(conflict, NonMonotoneRules.Of(conflict.Instance), oracle);
        for (Subproblem? before = null; conflict != before;)
        {
            before = conflict;
            conflict = DropRules(DropJobs(conflict, oracle), ~Rules.None, oracle);
        }

        return conflict;
    }

    /// <summary>Many at a time at first, as most jobs have no part in it.</summary>
    private static Subproblem DropJobs(Subproblem conflict, InfeasibilityOracle oracle)
    {
        var groups = Inseparable(conflict);
        for (var size = Math.Max(1, conflict.Jobs.Length / 2); size > 0; size /= 2)
        {
            foreach (var chunk in conflict.Jobs.Select(job => groups[job]).Distinct().Reverse().Chunk(size).ToArray())
            {
                var dropped = chunk.ToHashSet();
                var fewer = conflict with { Jobs = [.. conflict.Jobs.Where(job => !dropped.Contains(groups[job]))] };
                if (oracle.RulesOut(fewer))
                {
                    conflict = fewer;
                }
            }
        }

        return conflict;
    }

    /// <summary>
    /// For each job, a number that it shares with those that must stay or go with it: the lots of its order, and under minimum loads the
    /// jobs that could fill its batches. Without those, almost any job would be a conflict by itself.
    /// </summary>
    private static int[] Inseparable(Subproblem conflict)
    {
        var instance = conflict.Instance;
        var orders = new DisjointSets(instance.Orders.Length);
        var fillers = new Dictionary<int, int>();
        foreach (var operation in conflict.Keeps(Rules.MinLoads) ? instance.Operations : [])
        {
            var order = instance.Jobs[operation.Job].Order;
            fillers.TryAdd(operation.Family, order);
            orders.Join(fillers[operation.Family], order);
        }

        return Array.ConvertAll(instance.Jobs, job => orders.Root(job.Order));
    }

    private static Subproblem DropRules(Subproblem conflict, Rules candidates, InfeasibilityOracle oracle)
    {
        foreach (var (rule, _) in Subproblem.Optional)
        {
            if (conflict.Keeps(rule & candidates) && oracle.RulesOut(conflict.Without(rule)))
            {
                conflict = conflict.Without(rule);
            }
        }

        return conflict;
    }
}
