using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>First plans from the rules that suit a problem, the most promising first. They may overrun; the search mends that.</summary>
internal static class FirstPlans
{
    public static IEnumerable<PlannedBatch[]> For(Instance instance, Rng rng) =>
        (instance.Has(Rules.MaxWait | Rules.SameBatches) ? Placed(instance, rng) : Dispatched(instance, rng)).OfType<PlannedBatch[]>();

    /// <summary>The same, after the user's own schedule with whatever it lacks filled in.</summary>
    public static IEnumerable<PlannedBatch[]> For(Instance instance, Schedule? start, Rng rng) =>
        start is not null && Completed(instance, start, rng) is { } plan ? For(instance, rng).Prepend(plan) : For(instance, rng);

    public static PlannedBatch[]? Completed(Instance instance, Schedule start, Rng rng)
    {
        var plan = RoutePlacer.Build(instance, new Priorities(instance).Orders().First(), instance.Has(Rules.SameBatches) ? 24 : 0, rng, StartingPlan.Salvage(instance, start));
        return plan is not null && (!instance.Has(Rules.SameBatches) || StartingPlan.KeepsLoads(instance, plan)) ? plan : null;
    }

    private static IEnumerable<PlannedBatch[]?> Placed(Instance instance, Rng rng)
    {
        // A choice of 0 sends each job alone, which is the likeliest to keep every rule.
        int[] choices = [24, 0, 400, 100, 12, 50];
        return new Priorities(instance).Orders().SelectMany(_ => choices, (order, choice) => RoutePlacer.Build(instance, order, choice, rng));
    }

    private static IEnumerable<PlannedBatch[]?> Dispatched(Instance instance, Rng rng)
    {
        var (orders, centres) = (new List<int[]>(), new WorkCentres(instance));
        foreach (var order in new Priorities(instance).Orders())
        {
            orders.Add(order);
            yield return Dispatcher.Build(instance, centres, new DispatchRule(order, Foresight: 0, StaysInFamily: false));
        }

        var duration = (long)Math.Ceiling(instance.Operations.Average(operation => (double)operation.Shortest));
        long[] foresights = instance.Has(Rules.Releases | Rules.Routes) ? [0, duration / 4, duration, 4 * duration] : [0];
        bool[] stays = instance.Has(Rules.Setups) ? [false, true] : [false];
        var rules = from foresight in foresights.Distinct()
                    from stay in stays
                    where foresight > 0 || stay
                    from order in orders
                    select new DispatchRule(order, foresight, stay);
        foreach (var rule in rules)
        {
            yield return Dispatcher.Build(instance, centres, rule);
        }

        foreach (var order in instance.Has(Rules.Routes | Rules.Pins) ? orders : [])
        {
            yield return RoutePlacer.Build(instance, order, choice: 0, rng);
        }
    }
}
