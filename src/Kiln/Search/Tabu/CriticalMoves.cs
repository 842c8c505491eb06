using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Tabu;

/// <summary>
/// The moves that can shorten a critical path: an operation to or from either end of its block on a machine, or to another machine.
/// Undoing a recent move is tabu unless it promises a new best.
/// </summary>
internal sealed class CriticalMoves(Instance instance, ShopGraph graph, Rng rng)
{
    private const int TabuCells = 1 << 16;

    /// <summary>A move stays tabu for one to three times so many moves, and a change of machine somewhat longer.</summary>
    private const int Tenure = 6;

    /// <summary>A move passes at most this many operations, which keeps long blocks from costing their square.</summary>
    private const int LongestJump = 40;

    private readonly ShopGraph.Step[] steps = graph.Steps;
    private readonly int none = graph.None;
    private readonly int[] path = new int[graph.None];
    private readonly long[] heads = new long[LongestJump + 1];
    private readonly long[] tabuUntil = new long[TabuCells];
    private Candidate chosen;
    private long iteration;
    private long record;
    private int ties;
    private bool atRandom;

    public void MakeRandom() => Make(0, random: true);

    /// <param name="best">The makespan that a tabu move must promise to beat.</param>
    public void MakeBest(long best) => Make(best, random: false);

    private void Make(long best, bool random)
    {
        (record, atRandom, ties, chosen) = (best, random, 0, new Candidate(long.MaxValue, none, 0, 0, 0, 0));
        iteration++;
        var length = TracePath();
        for (var (first, last) = (0, 0); first < length; first = ++last)
        {
            while (last + 1 < length && steps[path[last]].After == path[last + 1])
            {
                last++;
            }

            OfferBlock(first, last, opensPlan: steps[path[first]].Start == 0, closesPlan: last == length - 1);
        }

        foreach (var operation in path.AsSpan(0, length))
        {
            foreach (var machine in instance.Operations[operation].Machines)
            {
                if (machine != steps[operation].Machine)
                {
                    OfferMachine(operation, machine);
                }
            }
        }

        if (chosen.Operation != none)
        {
            Forbid(chosen);
            graph.Move(chosen.Operation, chosen.Machine, chosen.After);
        }
    }

    private int TracePath()
    {
        var (operation, count, length) = (none, 0, 0);
        foreach (var job in instance.Jobs)
        {
            operation = steps[job.Last].End == graph.Makespan && rng.OneIn(++count) ? job.Last : operation;
        }

        while (operation != none)
        {
            path[length++] = operation;
            ref var step = ref steps[operation];
            var byMachine = step.Before != none && steps[step.Before].End == step.Start;
            operation = byMachine && (graph.JobHead(step) < step.Start || rng.Coin()) ? step.Before : step.JobBefore;
        }

        path.AsSpan(0, length).Reverse();
        return length;
    }

    /// <summary>A block that opens the plan gains nothing from a new first operation, nor one that closes it from a new last.</summary>
    private void OfferBlock(int first, int last, bool opensPlan, bool closesPlan)
    {
        for (var inner = first; inner < last; inner++)
        {
            if (!closesPlan || inner == first)
            {
                OfferJump(inner, last);
            }

            if ((!opensPlan || inner + 1 == last) && last > first + 1)
            {
                OfferJump(inner + 1, first);
            }

            if (!opensPlan && inner > first + 1)
            {
                OfferJump(first, inner);
            }

            if (!closesPlan && inner > first && inner < last - 1)
            {
                OfferJump(last, inner);
            }
        }
    }

    /// <summary>Takes the operation at one place of the path just past that at another, on the same machine.</summary>
    private void OfferJump(int from, int to)
    {
        unchecked
        {
            var (operation, forward, count) = (path[from], to > from, Math.Abs(to - from) + 1);
            ref var step = ref steps[operation];
            ref var target = ref steps[path[to]];
            var mayCycle = forward
                ? step.JobAfter == path[to] || steps[step.JobAfter].Tail - steps[step.JobAfter].Duration >= target.Tail
                : step.JobBefore == path[to] || steps[step.JobBefore].Start >= target.End;
            if (mayCycle || count > heads.Length)
            {
                return;
            }

            var (low, high, tabu) = (Math.Min(from, to), Math.Max(from, to), false);
            var time = steps[steps[path[low]].Before].End;
            for (var place = 0; place < count; place++)
            {
                var current = At(place);
                tabu |= current != operation && tabuUntil[forward ? Cell(current, operation) : Cell(operation, current)] > iteration;
                heads[place] = Math.Max(time, graph.JobHead(steps[current]));
                time = heads[place] + steps[current].Duration;
            }

            var (tail, estimate) = (steps[steps[path[high]].After].Tail, 0L);
            for (var place = count - 1; place >= 0; place--)
            {
                ref var current = ref steps[At(place)];
                tail = Math.Max(tail, graph.JobTail(current)) + current.Duration;
                estimate = Math.Max(estimate, heads[place] + tail);
            }

            Offer(new Candidate(estimate, operation, step.Machine, forward ? path[to] : target.Before, from, to), tabu);

            int At(int place) =>
                forward ? (place == count - 1 ? operation : path[low + place + 1]) : place == 0 ? operation : path[low + place - 1];
        }
    }

    /// <summary>Offers the best place on another machine among those that the times prove free of cycles.</summary>
    private void OfferMachine(int operation, int machine)
    {
        unchecked
        {
            ref var step = ref steps[operation];
            var (head, tail, least, best) = (graph.JobHead(step), graph.JobTail(step), long.MaxValue, none);
            for (var (after, next) = (none, graph.Firsts[machine]); ; (after, next) = (next, steps[next].After))
            {
                if (after != none && step.JobAfter != none && (after == step.JobAfter || steps[after].Start >= steps[step.JobAfter].End))
                {
                    break;
                }

                var length = Math.Max(head, steps[after].End) + Math.Max(tail, steps[next].Tail);
                if (length < least && (next == none || (next != step.JobBefore && steps[next].End > steps[step.JobBefore].Start)))
                {
                    (least, best) = (length, after);
                }

                if (next == none)
                {
                    break;
                }
            }

            if (least != long.MaxValue)
            {
                var estimate = least + instance.Operations[operation].DurationOn(machine);
                Offer(new Candidate(estimate, operation, machine, best, 0, 0), tabuUntil[Cell(operation, none + machine)] > iteration);
            }
        }
    }

    /// <summary>Tabu moves rank last and alike, so that a random one is made if there is nothing else.</summary>
    private void Offer(Candidate candidate, bool tabu)
    {
        var rank = atRandom || (tabu && candidate.Rank >= record) ? long.MaxValue - 1 : candidate.Rank;
        ties = rank < chosen.Rank ? 0 : ties;
        if (rank <= chosen.Rank && rng.OneIn(++ties))
        {
            chosen = candidate with { Rank = rank };
        }
    }

    private void Forbid(Candidate move)
    {
        var until = iteration + Tenure + rng.Below(2 * Tenure);
        if (move.From == move.To)
        {
            tabuUntil[Cell(move.Operation, none + steps[move.Operation].Machine)] = until + (2 * Tenure);
        }

        for (var place = Math.Min(move.From, move.To); place <= Math.Max(move.From, move.To); place++)
        {
            tabuUntil[move.To > move.From ? Cell(move.Operation, path[place]) : Cell(path[place], move.Operation)] = until;
        }
    }

    /// <summary>Where "this before that" is recorded. A clash only makes some move tabu by chance.</summary>
    private static int Cell(int before, int after) => unchecked((int)((((uint)before * 0x9E3779B1) + ((uint)after * 0x85EBCA77)) >> 16));

    private readonly record struct Candidate(long Rank, int Operation, int Machine, int After, int From, int To);
}
