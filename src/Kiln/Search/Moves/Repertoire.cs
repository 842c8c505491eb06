using Kiln.Instances;
using Kiln.Search.State;
using Kiln.Search.Steadying;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>Lists the moves that can change a problem of this structure.</summary>
internal static class Repertoire
{
    public static IEnumerable<Move> For(Evaluator evaluator, Scout scout, Rng rng)
    {
        var (layout, instance) = (evaluator.Layout, evaluator.Layout.Instance);
        var single = new Workbench(layout, scout, new Editor(layout), rng);
        var loads = instance.Has(Rules.SameBatches) ? new LoadEditor(layout, scout.TimeIndex) : null;
        var bench = loads is null ? single : single with { Editor = loads };
        var choice = instance.Operations.Any(operation => operation.Machines.Length > 1);
        var moves = Basic(bench, instance);
        if (loads is null && instance.Has(Rules.Routes))
        {
            var unbound = scout.Unbound();
            moves = moves.Concat(Basic(new Workbench(layout, unbound, new ConvoyEditor(layout, unbound, rng), rng), instance));
        }

        foreach (var move in moves)
        {
            yield return move;
        }

        if (choice)
        {
            yield return new SwapStretches(single);
        }

        if (loads is not null)
        {
            yield return new Reorder(bench, loads);
            if (choice || !instance.Has(Rules.SameOrder) || RevisitsMachines(layout))
            {
                yield return new Relocate(single, Reach.Near);
                yield return new SwapBatches(single, Reach.Near);
            }
        }
        else if (instance.Has(Rules.Routes))
        {
            yield return new Reroute(bench, whole: true);
            yield return new Reroute(bench, whole: false);
        }

        if (evaluator.Pricing.Former is { } former)
        {
            yield return new Rehold(single, former);

            // It is the one move that aims at the goal, so it gets many lots. It would tear loads apart, though.
            for (var copy = 0; copy < 8 && loads is null; copy++)
            {
                yield return new GoHome(single, former);
            }
        }

        if (evaluator.Pricing.PricesEarliness)
        {
            yield return new Idle(single);
        }
    }

    private static IEnumerable<Move> Basic(Workbench bench, Instance instance)
    {
        var batching = instance.Machines.Any(machine => machine.Batches);
        foreach (var reach in Enum.GetValues<Reach>())
        {
            if (batching)
            {
                yield return new Transfer(bench, reach);
                yield return new Exchange(bench, reach);
                yield return new Displace(bench, reach);
                yield return new Dissolve(bench, reach);
            }

            // A place beside a like operation is only worth seeking where it spares a setup.
            if (reach != Reach.Alike || instance.Has(Rules.Setups))
            {
                yield return new Relocate(bench, reach);
                yield return new SwapBatches(bench, reach);
                if (batching)
                {
                    yield return new Split(bench, reach);
                }
            }
        }

        yield return new Relocate(bench, instance.Has(Rules.Setups) ? Reach.Alike : Reach.Near, asRun: true);
    }

    private static bool RevisitsMachines(Layout layout) => layout.Instance.Operations
        .Select(operation => (Machine: operation.Machines[0], operation.Step)).Distinct().CountBy(use => use.Machine)
            .Any(use => use.Value > 1);
}
