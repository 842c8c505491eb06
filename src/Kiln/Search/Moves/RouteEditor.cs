using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>
/// Repeats each edit at the job's other steps, as far as the routes involved agree. Nothing makes jobs keep their batches here, but in
/// good plans they often do, and under a waiting limit one step can hardly move without the others.
/// </summary>
internal sealed class RouteEditor(Solution solution, CandidateSampler sampler, Rng rng) : Editor(solution)
{
    /// <summary>An edit reaches at most so many steps in each direction.</summary>
    private const int Reach = 3;

    private static readonly int[] Directions = [1, -1];
    private readonly OperationNode[] operations = solution.Operations;
    private readonly BatchNode[] batches = solution.Batches;

    public override void Join(int operation, int batch)
    {
        // A batch that this move has emptied still leads where its former members went.
        var emptied = batches[batch].Count == 0;
        var guide = emptied ? Solution.FormerMemberOf(batch) : sampler.AnyMember(batch);
        base.Join(operation, batch);
        foreach (var direction in guide == Solution.None ? [] : Directions)
        {
            for (var (own, other, far) = (operation, guide, 0); far < Reach && Step(ref own, direction) && Step(ref other, direction);
                far++)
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
            for (var (own, far) = (operation, 0); far < Reach && Step(ref own, direction); far++)
            {
                base.Detach(own, PlaceFor(own, shift));
            }
        }

        return base.Detach(operation, after);
    }

    public override void Shift(int batch, int after)
    {
        var later = batches[after].Machine == batches[batch].Machine && Solution.Times[after].Start > Solution.Times[batch].Start;
        var shift = Solution.Times[after].End - (later ? Solution.Times[batch].End : Solution.Times[batch].Start);
        var guide = sampler.AnyMember(batch);
        foreach (var direction in Directions)
        {
            for (var (own, far) = (guide, 0); far < Reach && Step(ref own, direction); far++)
            {
                base.Shift(operations[own].Batch, PlaceFor(own, shift));
            }
        }

        base.Shift(batch, after);
    }

    public override void Swap(int one, int other)
    {
        var (first, second) = (sampler.AnyMember(one), sampler.AnyMember(other));
        Solution.Swap(one, other);
        foreach (var direction in Directions)
        {
            for (var (a, b, far) = (first, second, 0); far < Reach && Step(ref a, direction) && Step(ref b, direction); far++)
            {
                if (operations[a].DurationOn(batches[operations[b].Batch].Machine) > 0 && operations[b].DurationOn(batches[operations[a].Batch].Machine) > 0)
                {
                    Solution.Swap(operations[a].Batch, operations[b].Batch);
                }
            }
        }
    }

    private bool Step(ref int operation, int direction)
    {
        var atEnd = direction > 0 ? operations[operation].IsLast : operations[operation].IsFirst;
        operation += direction;
        return !atEnd;
    }

    private bool CanShare(int own, int other, int batch) =>
        operations[own].Family == operations[other].Family && operations[own].DurationOn(batches[batch].Machine) > 0 && sampler.Batches(batches[batch].Machine);

    /// <summary>The place on one of the operation's machines that is nearest to its present start plus a shift.</summary>
    private int PlaceFor(int operation, long shift)
    {
        var batch = operations[operation].Batch;
        var machine = rng.Coin() ? batches[batch].Machine : sampler.AnyMachine(operation);
        var half = batches[batch].Duration / 2;
        return sampler.TimeIndex.At(
            machine, Solution.Times[batch].Start + shift + (shift > 0 && machine == batches[batch].Machine ? half : -half));
    }
}
