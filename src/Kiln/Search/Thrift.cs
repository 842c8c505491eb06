using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>
/// The last pass over a plan. Among the plans that are as good at every level of the objective, it looks for one with fewer batches, and
/// then with less setup time.
/// </summary>
internal static class Thrift
{
    /// <summary>The most of a run's time that it gets.</summary>
    private const double Share = 0.03;

    /// <summary>The sweeps take about this long to start, and for each operation.</summary>
    private const double SecondsToStart = 0.02, SecondsPerOperation = 1e-4;

    /// <summary>Emptying one batch makes room for emptying another, but seldom more than a few times over.</summary>
    private const int MostSweeps = 4;

    /// <summary>After the sweeps each operation gets this much work in random moves, which also reorder batches to save setups.</summary>
    private const int WorkPerOperation = 10_000;

    /// <summary>It stays brief at any size: this much work takes a few tenths of a second.</summary>
    private const long MostWork = 40_000_000;

    /// <summary>The clock is read after this much work.</summary>
    private const long WorkPerWalk = 100_000;

    /// <summary>Whether plans of one cost can differ in their batches or setups at all.</summary>
    public static bool Suits(Instance instance) =>
        instance.Jobs.Length > 1 && (instance.Has(Rules.Setups | Rules.Ramps) || instance.Machines.Any(machine => machine.Batches));

    /// <summary>How much of a run of so many seconds is kept for it.</summary>
    public static double Seconds(Instance instance, double seconds) =>
        Math.Min(Share * seconds, SecondsToStart + (SecondsPerOperation * instance.Operations.Length));

    public static void Improve(Run run)
    {
        var instance = run.Instance;
        var search =
            new TimetableSearch(new Shop(instance), SearchGoal.ForThrift(instance, run.Incumbent.BestSoFar), new Rng(run.Options.Seed));
        search.Load(run.Incumbent.Plan!.Batches);
        search.TakeBest();
        bool MustStop() => run.TimeLimit.HasPassed || search.Work > MostWork;

        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var hasGained = search.DissolveBatches(Extent.Step, MustStop);
            if (instance.Has(Rules.MaxWait))
            {
                hasGained |= search.DissolveBatches(Extent.TiedSteps, MustStop);
            }

            if (!hasGained)
            {
                break;
            }
        }

        var lastWork = search.Work + ((long)WorkPerOperation * instance.Operations.Length);
        var lastMove = search.Moves + (long)(Share * run.Options.Iterations ?? long.MaxValue / 4);
        while (search.Work < lastWork && search.Moves < lastMove && !MustStop() && instance.Has(Rules.Setups | Rules.Ramps | Rules.Routes))
        {
            search.Walk(temperature: 0, lastMove - search.Moves, WorkPerWalk);
        }

        if (search.TakeBest() is { } plan)
        {
            run.Incumbent.Prefer(plan);
        }
    }
}
