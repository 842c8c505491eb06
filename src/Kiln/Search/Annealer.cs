using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Moves;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search;

/// <summary>
/// One thread's walk through the plans: it proposes moves, accepts them by the Metropolis rule and remembers its best plan.
/// </summary>
internal sealed class Annealer
{
    /// <summary>Smaller changes of energy are rounding.</summary>
    private const double Noise = 1e-7;

    /// <summary>Up to this many operations, a search that gives up an earlier level's optimum soon finds it again.</summary>
    private const int Small = 40;

    private readonly Evaluator evaluator;
    private readonly CandidateSampler sampler;
    private readonly AdaptiveSelection selection;
    private readonly Snapshot best;
    private readonly Rng rng;
    private readonly int size;
    private readonly long margin;
    private double bestValue = double.PositiveInfinity;
    private long bestLateness = Instance.Never;
    private bool bestIsNew;
    private long nextSnapshot;

    public Annealer(Instance instance, CostEvaluator costs, Rng rng)
    {
        var solution = new Solution(instance);
        this.rng = rng;
        size = solution.Operations.Length;
        margin = 1 + (long)(0.3 * instance.MeanDuration);
        evaluator = Evaluator.For(solution, costs);
        sampler = new CandidateSampler(solution, rng);
        selection = new AdaptiveSelection(evaluator, sampler, rng);
        best = new Snapshot(solution);
    }

    public Evaluator Evaluator => evaluator;

    /// <summary>The present cost at the level being searched.</summary>
    public double OwnValue => evaluator.Score.Value - evaluator.Costs.Offset;

    /// <summary>How many moves it has drawn.</summary>
    public long Moves { get; private set; }

    /// <summary>Effort so far, in units that take about equally long.</summary>
    public long Work => evaluator.Work + (3 * Moves);

    private long LatenessAim => evaluator.Costs.Surrogate.ExcessCap is null ? bestLateness - margin : 0;

    /// <summary>Continues from these batches. False if they contradict each other, and then it must not walk.</summary>
    public bool Load(PlannedBatch[] batches)
    {
        evaluator.LatenessAim = LatenessAim;
        if (!evaluator.Load(batches))
        {
            evaluator.Undo();
            return false;
        }

        sampler.TimeIndex.Survey();
        RememberIfBest();
        return true;
    }

    /// <summary>Walks at one temperature until it has drawn so many moves or done so much work.</summary>
    /// <returns>The agitation: the uphill steps that it took, measured in temperatures, for each move priced.</returns>
    public double Walk(double temperature, long moves, long work)
    {
        var (priced, climbed) = (0L, 0.0);
        var (lastMove, lastWork, energy) = (Moves + moves, Work + work, evaluator.Energy);
        while (Moves < lastMove && Work < lastWork)
        {
            Moves++;
            if (!selection.Propose())
            {
                evaluator.Undo();
                continue;
            }

            priced++;
            if (!evaluator.Price(energy - (temperature * Math.Log(rng.Fraction())) + Noise))
            {
                evaluator.Undo();
                continue;
            }

            evaluator.Keep();
            var change = evaluator.Energy - energy;
            energy += change;
            selection.Reward(Math.Min(Math.Abs(change) / temperature, 3));
            climbed += Math.Max(0, change);
            if (Work >= nextSnapshot)
            {
                RememberIfBest();
            }
        }

        RememberIfBest();
        selection.Learn();
        return climbed / temperature / Math.Max(1, priced);
    }

    /// <summary>The rises in cost of some moves, none of which is made. The penalty follows the temperature, so it is left out.</summary>
    public List<double> SampleRises(int count, long work)
    {
        var (rises, before, lastWork) = (new List<double>(count), evaluator.Score.WithSurrogate, Work + work);
        for (; rises.Count < count && Work < lastWork; Moves++)
        {
            if (selection.Propose() && evaluator.Price(double.PositiveInfinity)
                && evaluator.Score.WithSurrogate - before is > Noise and var rise
                && (size <= Small || rise < evaluator.Costs.Wall))
            {
                rises.Add(rise);
            }

            evaluator.Undo();
        }

        rises.Sort();
        return rises;
    }

    /// <summary>Refreshes what drifts during a walk. Takes time in proportion to the plan. False as for <see cref="Load"/>.</summary>
    public bool Tidy()
    {
        var reweighed = evaluator.Costs.IgnoresObjective && WeighDeadlines();
        if (reweighed || (evaluator.Costs.Surrogate.Excess > 0 && evaluator.LatenessAim != LatenessAim) || evaluator.LeavesSlack)
        {
            return Load(Current());
        }

        evaluator.Recount();
        sampler.TimeIndex.Survey();
        return true;
    }

    /// <summary>Its best valid plan, if it has not been handed out before.</summary>
    public Plan? TakeBest()
    {
        var plan = bestIsNew ? best.ToPlan() : null;
        bestIsNew = false;
        return plan;
    }

    /// <summary>Where it stands now, valid or not.</summary>
    public PlannedBatch[] Current()
    {
        var solution = evaluator.Solution;
        var batches = new List<PlannedBatch>();
        for (var machine = 0; machine < solution.MachineCount; machine++)
        {
            for (var batch = solution.Batches[machine].Next; batch != machine; batch = solution.Batches[batch].Next)
            {
                var (members, count) = (new int[solution.Batches[batch].Count], 0);
                foreach (var member in solution.MembersOf(batch))
                {
                    members[count++] = member;
                }

                batches.Add(new PlannedBatch(machine, solution.Times[batch].Start, solution.Times[batch].End, members));
            }
        }

        return [.. batches];
    }

    /// <summary>
    /// Makes the deadlines that are missed now dearer and the others cheaper, so that a miss is passed on until it finds room.
    /// </summary>
    private bool WeighDeadlines()
    {
        var solution = evaluator.Solution;
        foreach (ref var item in solution.Operations.AsSpan())
        {
            var missed = solution.Times[item.Batch].End > item.Deadline;
            item.PenaltyWeight = missed ? Math.Min(100, item.PenaltyWeight + 0.2f) : 1 + ((item.PenaltyWeight - 1) * 0.98f);
        }

        return solution.Instance.Has(Rules.Deadlines);
    }

    private void RememberIfBest()
    {
        if (evaluator.Score.Violations == 0 && evaluator.Score.Value < bestValue - 0.5)
        {
            (bestValue, bestLateness, bestIsNew) = (evaluator.Score.Value, evaluator.Score.Lateness, true);
            best.Take();

            // Copies may take a small share of the effort, and a few may come in a burst.
            nextSnapshot = Math.Max(nextSnapshot, Work - (16L * size)) + (2L * size);
        }
    }
}
