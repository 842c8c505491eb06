using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>Lists the moves that can change a problem of this structure.</summary>
internal static class Neighbourhoods
{
    public static List<Move> For(Evaluator evaluator, CandidateSampler sampler, Rng rng)
    {
        var solution = evaluator.Solution;
        var instance = solution.Instance;
        var singleStep = new MoveContext(solution, sampler, new Editor(solution), rng);
        List<Move> moves = [.. Basic(singleStep, instance)];
        if (instance.Has(Rules.Routes))
        {
            var unbound = sampler.Unbound();
            moves.AddRange(Basic(singleStep with { Sampler = unbound, Editor = new RouteEditor(solution, unbound, rng) }, instance));
        }

        if (HasChoiceOfMachines(instance))
        {
            moves.Add(new SwapStretches(singleStep));
        }

        if (instance.Has(Rules.Routes))
        {
            moves.Add(new Reroute(singleStep, whole: true));
            moves.Add(new Reroute(singleStep, whole: false));
        }

        if (evaluator.Costs.PricesEarliness)
        {
            moves.Add(new ShiftStart(singleStep));
        }

        return moves;
    }

    /// <summary>The moves that every problem has, made through the context's editor.</summary>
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

    private static bool HasChoiceOfMachines(Instance instance) => instance.Operations.Any(operation => operation.Machines.Length > 1);
}
