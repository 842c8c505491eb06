using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>
/// Starts a step later where its job would otherwise wait long for the next one. No job ends at another time, no other step moves, and
/// the plan gets no dearer at any level, nor in batches or setup time.
/// </summary>
internal sealed class JustInTime
{
    /// <summary>A step that has moved may free a place for another, but seldom more than a few times over.</summary>
    private const int MostSweeps = 3;

    private readonly Run run;
    private readonly Instance instance;
    private readonly TimetableSearch search;
    private readonly long longestWait;
    private readonly Func<int, bool> mayMove;

    private JustInTime(Run run, Plan plan, long longestWait, Schedule? start)
    {
        this.run = run;
        this.longestWait = longestWait;
        instance = run.Instance;
        var goal = SearchGoal.ForThrift(instance, run.Incumbent.BestSoFar with { Plan = plan });
        search = new TimetableSearch(new Shop(instance), goal, new Rng(run.Options.Seed));
        search.Load(plan.Batches);
        var unmoved = start is null ? [] : new FormerPlan(instance, start).Unmoved(plan).ToHashSet();
        mayMove = operation => !instance.Operations[operation].IsLast && !unmoved.Contains(operation);
    }

    /// <summary>Under a flow rule a load's steps cannot move one by one.</summary>
    public static bool Suits(Instance instance) => instance.Has(Rules.Routes) && !instance.Has(Rules.SameBatches | Rules.SameOrder);

    /// <summary>The plan with its waiting steps later; null if none could move.</summary>
    /// <param name="run">Gives the problem and the time.</param>
    /// <param name="plan">A valid plan.</param>
    /// <param name="longestWait">A job that waits no longer than this is left alone.</param>
    /// <param name="start">A former plan. The steps that still have their place in it stay there.</param>
    public static Plan? Postpone(Run run, Plan plan, long longestWait, Schedule? start)
    {
        var pass = new JustInTime(run, plan, longestWait, start);
        var sweeps = 0;
        while (sweeps < MostSweeps && pass.search.Faults == 0 && pass.Sweep())
        {
            sweeps++;
        }

        var later = sweeps == 0 ? null : new Plan(run.Instance, pass.search.Placed());
        return later is null || plan.Beats(later) ? null : later;
    }

    /// <summary>Goes through the plan from its end, so that the steps before one that has moved can follow it.</summary>
    private bool Sweep()
    {
        var hasMoved = false;
        foreach (var batch in search.Placed().OrderByDescending(batch => batch.Start).TakeWhile(_ => !run.TimeLimit.HasPassed))
        {
            hasMoved |= Postpone(batch.Operations, asLoad: true);
            foreach (var operation in batch.Operations)
            {
                hasMoved |= Postpone([operation], asLoad: false);
            }
        }

        return hasMoved;
    }

    /// <summary>Tries to end the wait altogether, then to halve it, and then to shorten it at all.</summary>
    private bool Postpone(int[] operations, bool asLoad)
    {
        if (!Array.TrueForAll(operations, operation => mayMove(operation)))
        {
            return false;
        }

        var wait = operations.Min(search.WaitAfter);
        long[] delays = [wait - longestWait, (wait - longestWait) / 2, 1];
        return wait > longestWait
            && delays.Distinct().Any(delay => delay > 0 && search.TryLater(operations[0], asLoad, delay, lookahead: wait, mayMove));
    }
}
