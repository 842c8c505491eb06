using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>
/// Repeats each edit at the job's other steps, as far as the routes involved agree. Nothing makes jobs keep their batches here, but in
/// good plans they often do.
/// </summary>
internal sealed class RouteEditor(Solution solution, CandidateSampler sampler, Rng rng) : Editor(solution)
{
    /// <summary>An edit reaches at most so many steps in each direction, so that a move on a long route stays small.</summary>
    private const int MostSteps = 3;

    private static readonly Direction[] Directions = [Direction.Forward, Direction.Backward];
    private readonly OperationNode[] operations = solution.Operations;
    private readonly BatchNode[] batches = solution.Batches;

    private enum Direction
    {
        Forward,
        Backward,
    }

    public override void Join(int operation, int batch)
    {
        // A batch that this move has emptied still leads where its former members went.
        var emptied = batches[batch].Count == 0;
        var mate = emptied ? Solution.FormerMemberOf(batch) : sampler.AnyMember(batch);
        base.Join(operation, batch);
        if (mate == Solution.None)
        {
            return;
        }

        foreach (var direction in Directions)
        {
            var own = operation;
            var other = mate;
            for (var steps = 0; steps < MostSteps && Step(ref own, direction) && Step(ref other, direction); steps++)
            {
                var target = emptied ? Solution.FormerBatchOf(other) : operations[other].Batch;
                if (!CanShare(own, other, target))
                {
                    break;
                }

                if (target != operations[own].Batch)
                {
                    base.Join(own, target);
                }
            }
        }
    }

    public override int Detach(int operation, int after)
    {
        var shift = Solution.Times[after].End - Solution.Times[operations[operation].Batch].Start;
        foreach (var direction in Directions)
        {
            var own = operation;
            for (var steps = 0; steps < MostSteps && Step(ref own, direction); steps++)
            {
                base.Detach(own, PlaceFor(own, shift));
            }
        }

        return base.Detach(operation, after);
    }

    public override void Shift(int batch, int after)
    {
        // A batch that moves later on its own machine leaves a gap, which those that it passes close.
        var later = batches[after].Machine == batches[batch].Machine && Solution.Times[after].Start > Solution.Times[batch].Start;
        var shift = Solution.Times[after].End - (later ? Solution.Times[batch].End : Solution.Times[batch].Start);
        var member = sampler.AnyMember(batch);
        foreach (var direction in Directions)
        {
            var own = member;
            for (var steps = 0; steps < MostSteps && Step(ref own, direction); steps++)
            {
                base.Shift(operations[own].Batch, PlaceFor(own, shift));
            }
        }

        base.Shift(batch, after);
    }

    public override void Swap(int one, int other)
    {
        var first = sampler.AnyMember(one);
        var second = sampler.AnyMember(other);
        Solution.Swap(one, other);
        foreach (var direction in Directions)
        {
            var own = first;
            var partner = second;
            for (var steps = 0; steps < MostSteps && Step(ref own, direction) && Step(ref partner, direction); steps++)
            {
                if (CanUseMachineOf(own, operations[partner].Batch) && CanUseMachineOf(partner, operations[own].Batch))
                {
                    Solution.Swap(operations[own].Batch, operations[partner].Batch);
                }
            }
        }
    }

    /// <summary>Goes on to the neighbouring step of the route. False if there is none.</summary>
    private bool Step(ref int operation, Direction direction)
    {
        operation = direction == Direction.Forward ? operations[operation].NextStep : operations[operation].PreviousStep;
        return operation != OperationData.None;
    }

    private bool CanUseMachineOf(int operation, int batch) => operations[operation].DurationOn(batches[batch].Machine) > 0;

    private bool CanShare(int own, int other, int batch) =>
        operations[own].Family == operations[other].Family && CanUseMachineOf(own, batch) && sampler.Batches(batches[batch].Machine);

    /// <summary>The place on one of the operation's machines that is nearest to its present start plus a shift.</summary>
    private int PlaceFor(int operation, long shift)
    {
        var batch = operations[operation].Batch;
        var machine = rng.Coin() ? batches[batch].Machine : sampler.AnyMachine(operation);

        // The index finds the last batch that starts by a time, so aiming half a batch off rounds to the nearest gap.
        var half = batches[batch].Duration / 2;
        var movesLaterOnItsMachine = shift > 0 && machine == batches[batch].Machine;
        return sampler.TimeIndex.At(machine, Solution.Times[batch].Start + shift + (movesLaterOnItsMachine ? half : -half));
    }
}
