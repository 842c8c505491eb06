using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Explaining.Conflicts;

/// <summary>Cuts a conflict down to the jobs and rules that it needs. Each cut is proved anew, so it can stop at any moment.</summary>
internal static class ConflictShrinker
{
    private const double MostSeconds = 3;
    private const int MostTrials = 200;

    /// <summary>Reports that the run's problem has no plan, and why. The conflict must be proved, and imply that.</summary>
    public static void Report(Run run, Excerpt conflict)
    {
        // A proof ends the run, so it is held back meanwhile; half of the time left keeps it safe.
        var timeLimit = run.Options.Iterations is null
            ? run.TimeLimit.Within(Math.Min(MostSeconds, run.TimeLimit.SecondsLeft / 2))
            : run.TimeLimit;
        run.Incumbent.ProveInfeasible(ConflictWording.Describe(Shrink(conflict, new ExcerptJudge(timeLimit, MostTrials))));
    }

    public static Excerpt Shrink(Excerpt conflict, ExcerptJudge judge)
    {
        // Under a fragile rule, jobs may clash only for want of the others, so those rules go first if they can.
        conflict = DropRules(conflict, FragileRules.Of(conflict.Instance), judge);
        for (Excerpt? before = null; conflict != before;)
        {
            before = conflict;
            conflict = DropRules(DropJobs(conflict, judge), ~Rules.None, judge);
        }

        return conflict;
    }

    /// <summary>Many at a time at first, as most jobs have no part in it.</summary>
    private static Excerpt DropJobs(Excerpt conflict, ExcerptJudge judge)
    {
        for (var size = Math.Max(1, conflict.Jobs.Length / 2); size > 0; size /= 2)
        {
            foreach (var jobs in conflict.Jobs.Reverse().Chunk(size).ToArray())
            {
                var fewer = conflict with { Jobs = [.. conflict.Jobs.Except(jobs)] };
                conflict = judge.RulesOut(fewer) ? fewer : conflict;
            }
        }

        return conflict;
    }

    private static Excerpt DropRules(Excerpt conflict, Rules candidates, ExcerptJudge judge)
    {
        foreach (var (rule, _) in Excerpt.Optional)
        {
            conflict = conflict.Keeps(rule & candidates) && judge.RulesOut(conflict.Without(rule)) ? conflict.Without(rule) : conflict;
        }

        return conflict;
    }
}
