using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Stability;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>Lists the moves that can change a problem of this structure.</summary>
internal static class Neighbourhoods
{
    public static IEnumerable<Move> For(Evaluator evaluator, CandidateSampler sampler, Rng rng)
    {
        var (solution, instance) = (evaluator.Solution, evaluator.Solution.Instance);
        var single = new MoveContext(solution, sampler, new Editor(solution), rng);
        var loads = instance.Has(Rules.SameBatches) ? new SameBatchesEditor(solution, sampler.TimeIndex) : null;
        var context = loads is null ? single : single with { Editor = loads };
        var choice = instance.Operations.Any(operation => operation.Machines.Length > 1);
        var moves = Basic(context, instance);
        if (loads is null && instance.Has(Rules.Routes))
        {
            var unbound = sampler.Unbound();
            moves = moves.Concat(Basic(new MoveContext(solution, unbound, new RouteEditor(solution, unbound, rng), rng), instance));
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
            yield return new Reorder(context, loads);
            if (choice || !instance.Has(Rules.SameOrder) || RevisitsMachines(solution))
            {
                yield return new Relocate(single, Reach.Near);
                yield return new SwapBatches(single, Reach.Near);
            }
        }
        else if (instance.Has(Rules.Routes))
        {
            yield return new Reroute(context, whole: true);
            yield return new Reroute(context, whole: false);
        }

        if (evaluator.Costs.Former is { } former)
        {
            yield return new RestoreStart(single, former);

            // It is the one move that aims at the goal, so it gets many lots. It would tear loads apart, though.
            for (var copy = 0; copy < 8 && loads is null; copy++)
            {
                yield return new RestoreBatch(single, former);
            }
        }

        if (evaluator.Costs.PricesEarliness)
        {
            yield return new ShiftStart(single);
        }
    }

    private static IEnumerable<Move> Basic(MoveContext context, Instance instance)
    {
        var batching = instance.Machines.Any(machine => machine.Batches);
        foreach (var reach in Enum.GetValues<Reach>())
        {
            if (batching)
            {
                yield return new Transfer(context, reach);
                yield return new Exchange(context, reach);
                yield return new Displace(context, reach);
                yield return new Dissolve(context, reach);
            }

            // A place beside a like operation is only worth seeking where it spares a setup.
            if (reach != Reach.Alike || instance.Has(Rules.Setups))
            {
                yield return new Relocate(context, reach);
                yield return new SwapBatches(context, reach);
                if (batching)
                {
                    yield return new Split(context, reach);
                }
            }
        }

        yield return new Relocate(context, instance.Has(Rules.Setups) ? Reach.Alike : Reach.Near, asRun: true);
    }

    private static bool RevisitsMachines(Solution solution) => solution.Instance.Operations
        .Select(operation => (Machine: operation.Machines[0], operation.Step)).Distinct().CountBy(use => use.Machine)
            .Any(use => use.Value > 1);
}
