using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>First plans from the rules that suit a problem, the most promising first. They may overrun; the search mends that.</summary>
internal static class FirstPlans
{
    public static IEnumerable<PlannedBatch[]> For(Instance instance, Rng rng)
    {
        var orders = new List<int[]>();
        var centres = instance.Has(Rules.MaxWait | Rules.SameBatches) ? null : new WorkCentres(instance);
        foreach (var order in new Priorities(instance).Orders())
        {
            orders.Add(order);
            var plan = centres is null
                ? RoutePlacer.Build(instance, order, rng)
                : Dispatcher.Build(instance, centres, new DispatchRule(order, Foresight: 0, StaysInFamily: false));
            if (plan is not null)
            {
                yield return plan;
            }
        }

        if (centres is null)
        {
            yield break;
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
            if (RoutePlacer.Build(instance, order, rng) is { } plan)
            {
                yield return plan;
            }
        }
    }
}
