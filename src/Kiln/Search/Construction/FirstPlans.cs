using Kiln.Instances;
using Kiln.Search.Timetables;

namespace Kiln.Search.Construction;

/// <summary>The ways to build a first plan that suit a problem. A plan may break deadlines or lack jobs; the search mends that.</summary>
internal sealed class FirstPlans(Instance instance, SearchKinds kinds)
{
    private readonly SearchGoal goal = SearchGoal.ForLevel(instance, 0);
    private readonly Priorities priorities = new(instance);

    private LocalSearch Annealer => field ??= kinds.Create(SearchKind.Annealing, goal);

    /// <summary>
    /// The most promising first, after the user's own schedule with whatever it lacks filled in. Each gives the search that holds its plan,
    /// or null if it fails.
    /// </summary>
    public IEnumerable<Func<LocalSearch?>> Builders(Schedule? start)
    {
        var builders = kinds.ForCost switch
        {
            SearchKind.Annealing => Dispatched().Concat(instance.Has(Rules.Routes | Rules.Pins) ? Inserted() : []),
            SearchKind.Timetable => Inserted(),
            _ => Sequenced(),
        };
        return start is null ? builders
            : builders.Prepend(() => Insert(new FormerPlan(instance, start).Batches, priorities.Orders().First(), tolerance: 0));
    }

    private IEnumerable<Func<LocalSearch?>> Sequenced()
    {
        foreach (var order in priorities.Orders())
        {
            yield return () =>
            {
                var search = kinds.CreateLine(goal);
                search.Build(order);
                return search;
            };
        }
    }

    /// <summary>Letting a job delay others fills the batches better, but risks the deadlines of the jobs that are placed already.</summary>
    private IEnumerable<Func<LocalSearch?>> Inserted()
    {
        foreach (var order in priorities.Orders())
        {
            yield return () => Insert([], order, tolerance: 0);
            yield return () => Insert([], order, tolerance: (long)Math.Ceiling(instance.MeanDuration));
        }
    }

    private TimetableSearch Insert(List<PlannedBatch> given, int[] order, long tolerance)
    {
        var search = kinds.CreateTimetable(goal);
        search.Build(given, order, tolerance);
        return search;
    }

    /// <summary>Each order first as it is, and then with machines that wait for arrivals or stay in their family.</summary>
    private IEnumerable<Func<LocalSearch?>> Dispatched()
    {
        var orders = new List<int[]>();
        var centres = new WorkCentres(instance);
        foreach (var order in priorities.Orders())
        {
            orders.Add(order);
            yield return () => Dispatch(centres, new DispatchRule(order, Foresight: 0, StaysInFamily: false));
        }

        var duration = (long)Math.Ceiling(instance.MeanDuration);
        long[] foresights = instance.Has(Rules.Releases | Rules.Routes) ? [0, duration / 4, duration, 4 * duration] : [0];
        bool[] stays = instance.Has(Rules.Setups) ? [false, true] : [false];
        var rules = from foresight in foresights.Distinct()
                    from stay in stays
                    where foresight > 0 || stay
                    from order in orders
                    select new DispatchRule(order, foresight, stay);
        foreach (var rule in rules)
        {
            yield return () => Dispatch(centres, rule);
        }
    }

    private LocalSearch? Dispatch(WorkCentres centres, DispatchRule rule) =>
        Annealer.Load(Dispatcher.Build(instance, centres, rule)) ? Annealer : null;
}
