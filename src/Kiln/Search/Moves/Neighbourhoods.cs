using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Stability;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>Lists the moves that can change a problem of this structure.</summary>
internal static class Neighbourhoods
{
    /// <summary>Restoring a batch is the one move that aims at stability, so it is listed often enough to get many draws.</summary>
    private const int RestoreBatchCopies = 8;

    public static List<Move> For(Evaluator evaluator, CandidateSampler sampler, Rng rng)
    {
        var solution = evaluator.Solution;
        var instance = solution.Instance;
        var singleStep = new MoveContext(solution, sampler, new Editor(solution), rng);
        List<Move> moves = [.. instance.Has(Rules.SameBatches) ? ForSameBatches(singleStep) : ForFreeFlow(singleStep)];
        if (evaluator.Costs.Former is { } former)
        {
            moves.AddRange(ForReplanning(singleStep, former));
        }

        if (evaluator.Costs.PricesEarliness)
        {
            moves.Add(new ShiftStart(singleStep));
        }

        return moves;
    }

    private static List<Move> ForFreeFlow(MoveContext singleStep)
    {
        var instance = singleStep.Solution.Instance;
        List<Move> moves = [.. Basic(singleStep, instance)];
        if (instance.Has(Rules.Routes))
        {
            var sampler = singleStep.Sampler.Unbound();
            var editor = new RouteEditor(singleStep.Solution, sampler, singleStep.Rng);
            moves.AddRange(Basic(singleStep with { Sampler = sampler, Editor = editor }, instance));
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

        return moves;
    }

    private static List<Move> ForSameBatches(MoveContext singleStep)
    {
        var instance = singleStep.Solution.Instance;
        var editor = new SameBatchesEditor(singleStep.Solution, singleStep.Sampler.TimeIndex);
        var everyStep = singleStep with { Editor = editor };
        List<Move> moves = [.. Basic(everyStep, instance)];
        if (HasChoiceOfMachines(instance))
        {
            moves.Add(new SwapStretches(singleStep));
        }

        moves.Add(new Reorder(everyStep, editor));
        if (HasChoiceOfMachines(instance) || !instance.Has(Rules.SameOrder) || RevisitsMachines(instance))
        {
            moves.Add(new Relocate(singleStep, Reach.Near));
            moves.Add(new SwapBatches(singleStep, Reach.Near));
        }

        return moves;
    }

    private static IEnumerable<Move> ForReplanning(MoveContext singleStep, FormerPlan former)
    {
        yield return new RestoreStart(singleStep, former);

        // Restoring a batch at one step would part jobs that must keep their batches.
        if (!singleStep.Solution.Instance.Has(Rules.SameBatches))
        {
            for (var copy = 0; copy < RestoreBatchCopies; copy++)
            {
                yield return new RestoreBatch(singleStep, former);
            }
        }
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

    private static bool RevisitsMachines(Instance instance) => instance.Operations
        .Select(operation => (Machine: operation.Machines[0], operation.Step))
        .Distinct()
        .CountBy(use => use.Machine)
        .Any(use => use.Value > 1);
}
