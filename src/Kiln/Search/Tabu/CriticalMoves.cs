using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Tabu;

/// <summary>
/// The moves that can shorten a critical path: an operation to or from either end of its block on a machine, or to another machine.
/// Undoing a recent move is tabu unless it promises a new best.
/// </summary>
internal sealed class CriticalMoves(Instance instance, ShopGraph graph, Rng rng)
{
    /// <summary>The tabu list is a hash table with 2 to this power cells, far more than the pairs that are tabu at one time.</summary>
    private const int TabuBits = 16;

    /// <summary>The rank of a tabu move: behind every estimate, but ahead of having no move.</summary>
    private const long LastRank = long.MaxValue - 1;

    /// <summary>A move stays tabu for one to three times so many moves, and a change of machine somewhat longer.</summary>
    private const int Tenure = 6;

    /// <summary>A move passes at most this many operations, which keeps long blocks from costing their square.</summary>
    private const int LongestJump = 40;

    private readonly ShopGraph.Step[] steps = graph.Steps;
    private readonly int none = graph.None;
    private readonly int[] path = new int[graph.None];
    private readonly long[] heads = new long[LongestJump + 1];
    private readonly long[] tabuUntil = new long[1 << TabuBits];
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
        record = best;
        atRandom = random;
        ties = 0;
        chosen = new Candidate(Rank: long.MaxValue, Operation: none, Machine: 0, After: 0, From: 0, To: 0);
        iteration++;
        var length = TracePath();
        var first = 0;
        while (first < length)
        {
            // A block is a stretch of the path whose operations follow each other on one machine.
            var last = first;
            while (last + 1 < length && steps[path[last]].After == path[last + 1])
            {
                last++;
            }

            OfferBlock(first, last, opensPlan: steps[path[first]].Start == 0, closesPlan: last == length - 1);
            first = last + 1;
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

    /// <summary>Finds one critical path, choosing at random where there are several, and returns its length.</summary>
    private int TracePath()
    {
        var operation = none;
        var count = 0;
        var length = 0;
        foreach (var job in instance.Jobs)
        {
            if (steps[job.Last].End == graph.Makespan && rng.OneIn(++count))
            {
                operation = job.Last;
            }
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
            var operation = path[from];
            var forward = to > from;
            var count = Math.Abs(to - from) + 1;
            ref var step = ref steps[operation];
            ref var target = ref steps[path[to]];
            var mayCycle = forward
                ? step.JobAfter == path[to] || steps[step.JobAfter].Tail - steps[step.JobAfter].Duration >= target.Tail
                : step.JobBefore == path[to] || steps[step.JobBefore].Start >= target.End;
            if (mayCycle || count > heads.Length)
            {
                return;
            }

            var low = Math.Min(from, to);
            var high = Math.Max(from, to);
            var tabu = false;

            // The estimate times only the operations that change places: their heads forwards, and then their tails backwards.
            var time = steps[steps[path[low]].Before].End;
            for (var place = 0; place < count; place++)
            {
                var current = At(place);
                tabu |= current != operation && tabuUntil[forward ? Cell(current, operation) : Cell(operation, current)] > iteration;
                heads[place] = Math.Max(time, graph.JobHead(steps[current]));
                time = heads[place] + steps[current].Duration;
            }

            var tail = steps[steps[path[high]].After].Tail;
            var estimate = 0L;
            for (var place = count - 1; place >= 0; place--)
            {
                ref var current = ref steps[At(place)];
                tail = Math.Max(tail, graph.JobTail(current)) + current.Duration;
                estimate = Math.Max(estimate, heads[place] + tail);
            }

            Offer(new Candidate(estimate, operation, step.Machine, forward ? path[to] : target.Before, from, to), tabu);

            // The operation that is at a place of the stretch after the jump.
            int At(int place)
            {
                if (forward)
                {
                    return place == count - 1 ? operation : path[low + place + 1];
                }

                return place == 0 ? operation : path[low + place - 1];
            }
        }
    }

    /// <summary>Offers the best place on another machine among those that the times prove free of cycles.</summary>
    private void OfferMachine(int operation, int machine)
    {
        unchecked
        {
            ref var step = ref steps[operation];
            var head = graph.JobHead(step);
            var tail = graph.JobTail(step);
            var least = long.MaxValue;
            var best = none;
            var after = none;
            var next = graph.Firsts[machine];
            while (true)
            {
                // From here on the operation might follow its own job's next step.
                if (after != none && step.JobAfter != none && (after == step.JobAfter || steps[after].Start >= steps[step.JobAfter].End))
                {
                    break;
                }

                var length = Math.Max(head, steps[after].End) + Math.Max(tail, steps[next].Tail);
                if (length < least && (next == none || (next != step.JobBefore && steps[next].End > steps[step.JobBefore].Start)))
                {
                    least = length;
                    best = after;
                }

                if (next == none)
                {
                    break;
                }

                after = next;
                next = steps[next].After;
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
        var rank = atRandom || (tabu && candidate.Rank >= record) ? LastRank : candidate.Rank;
        if (rank < chosen.Rank)
        {
            ties = 0;
        }

        // Taking the nth of equal candidates one time in n gives each the same chance.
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
            // This is a change of machine. In the tabu list, machines are numbered after the operations.
            tabuUntil[Cell(move.Operation, none + steps[move.Operation].Machine)] = until + (2 * Tenure);
        }

        for (var place = Math.Min(move.From, move.To); place <= Math.Max(move.From, move.To); place++)
        {
            tabuUntil[move.To > move.From ? Cell(move.Operation, path[place]) : Cell(path[place], move.Operation)] = until;
        }
    }

    /// <summary>Where "this before that" is recorded. A clash only makes some move tabu by chance.</summary>
    private static int Cell(int before, int after)
    {
        // Large odd multipliers spread neighbouring indices over the high bits.
        const uint BeforeMultiplier = 0x9E3779B1;
        const uint AfterMultiplier = 0x85EBCA77;
        return unchecked((int)((((uint)before * BeforeMultiplier) + ((uint)after * AfterMultiplier)) >> (32 - TabuBits)));
    }

    /// <summary>A move with its estimated makespan as its rank. From and To are places on the path, equal for a new machine.</summary>
    private readonly record struct Candidate(long Rank, int Operation, int Machine, int After, int From, int To);
}
