using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Construction;

/// <summary>First plans from the rules that suit a problem, the most promising first. They may overrun; the search mends that.</summary>
internal static class FirstPlans
{
    /// <summary>
    /// Among how many jobs a load chooses its members. With 0 each job goes alone, which is the likeliest to keep every rule.
    /// </summary>
    private static readonly int[] Choices = [24, 0, 400, 100, 12, 50];

    /// <summary>Ways to build a plan, each of which may fail. The user's own schedule, completed, comes first.</summary>
    public static IEnumerable<Func<PlannedBatch[]?>> Builders(Instance instance, Schedule? start, Rng rng)
    {
        var builders = instance.Has(Rules.MaxWait | Rules.SameBatches) ? Placed(instance, rng) : Dispatched(instance, rng);
        return start is null ? builders : builders.Prepend(() => StartingPlan.Complete(instance, start, rng));
    }

    private static IEnumerable<Func<PlannedBatch[]?>> Placed(Instance instance, Rng rng) =>
        from order in new Priorities(instance).Orders()
        from choice in Choices
        select (Func<PlannedBatch[]?>)(() => RoutePlacer.Build(instance, order, choice, rng));

    private static IEnumerable<Func<PlannedBatch[]?>> Dispatched(Instance instance, Rng rng)
    {
        var (orders, centres) = (new List<int[]>(), new WorkCentres(instance));
        foreach (var order in new Priorities(instance).Orders())
        {
            orders.Add(order);
            yield return () => Dispatcher.Build(instance, centres, new DispatchRule(order, Foresight: 0, StaysInFamily: false));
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
            yield return () => Dispatcher.Build(instance, centres, rule);
        }

        foreach (var order in instance.Has(Rules.Routes | Rules.Pins) ? orders : [])
        {
            yield return () => RoutePlacer.Build(instance, order, choice: 0, rng);
        }
    }
}
