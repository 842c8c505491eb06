using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Moves;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search;

/// <summary>
/// Simulated annealing with small moves on each machine's sequence of batches. It may pass through plans that miss deadlines, last
/// windows or pins, at a price that rises while it stays among them.
/// </summary>
internal sealed class Annealer : LocalSearch
{
    /// <summary>Smaller changes of energy are rounding.</summary>
    private const double Rounding = 1e-7;

    /// <summary>Up to this many operations, a search that gives up an earlier level's optimum soon finds it again.</summary>
    private const int SmallProblem = 40;

    /// <summary>Drawing a move takes about as long as timing so many batches.</summary>
    private const int WorkPerDraw = 3;

    /// <summary>No move earns more than so many temperatures, so that one lucky move does not decide how often its kind is drawn.</summary>
    private const double LargestReward = 3;

    /// <summary>The surrogate charges the batches that come within this share of a mean duration of the best plan's lateness.</summary>
    private const double LatenessMargin = 0.3;

    /// <summary>A round starts with a tick of violation costing so many temperatures, which makes one rare but not impossible.</summary>
    private const double FirstPenalty = 10;

    /// <summary>The penalty rises faster than it falls, so about four walks in five end in a valid plan.</summary>
    private const double PenaltyRise = 1.2, PenaltyFall = 0.95, LeastPenalty = 1e-3, LargestPenalty = 1e15;

    /// <summary>A missed deadline's weight rises by steps up to a limit, and that of one which is met decays back to 1.</summary>
    private const float WeightStep = 0.2f, LargestWeight = 100, WeightDecay = 0.98f;

    /// <summary>Copies of the best plan are this much work for each operation apart, though a few may come in a burst.</summary>
    private const long WorkBetweenCopies = 2, CopiesInABurst = 8;

    /// <summary>How many moves are sampled for the temperatures of a round, and for each later correction.</summary>
    private const int FirstSample = 1000, LaterSample = 400;

    /// <summary>The first sample may take one part in so many of the round's work.</summary>
    private const int WorkPerFirstSample = 30;

    private readonly Instance instance;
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

    public Annealer(Instance instance, SearchGoal goal, Rng rng)
    {
        var solution = new Solution(instance);
        this.instance = instance;
        this.rng = rng;
        Goal = goal;
        size = instance.Operations.Length;
        margin = 1 + (long)(LatenessMargin * instance.MeanDuration);
        evaluator = Evaluator.For(solution, new CostEvaluator(instance, goal));
        sampler = new CandidateSampler(solution, rng);
        selection = new AdaptiveSelection(evaluator, sampler, rng);
        best = new Snapshot(solution);
    }

    public override SearchGoal Goal { get; }

    public override double Energy => evaluator.Energy;

    public override int Faults => evaluator.Score.Violations;

    public override double Violation => evaluator.Score.Violation;

    public override long Work => evaluator.Work + (WorkPerDraw * Moves);

    private long LatenessAim => evaluator.Costs.Surrogate.ExcessCap is null ? bestLateness - margin : 0;

    /// <summary>It cannot continue from batches that lack an operation or wait for each other in a circle.</summary>
    public override bool Load(PlannedBatch[] batches)
    {
        if (batches.Sum(batch => batch.Operations.Length) < size)
        {
            return false;
        }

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

    public override Cooling PlanCooling(double work)
    {
        var range = Goal.SeeksValidity
            ? AnnealingRange.ForViolation(instance.MeanDuration)
            : SampleRange(FirstSample, (long)(work / WorkPerFirstSample)) ?? AnnealingRange.Flat;
        return new Cooling(range.Hot, range.Knee, range.Cold, work / size);
    }

    public override void BeginRound(Cooling cooling) => evaluator.Penalty = Goal.SeeksValidity ? 1 : FirstPenalty * cooling.Temperature;

    public override void Recalibrate(Cooling cooling, long work)
    {
        if (!Goal.SeeksValidity && SampleRange(LaterSample, work) is { } range)
        {
            cooling.Recalibrate(range.Knee, range.Cold);
        }
    }

    public override double Walk(double temperature, long moves, long work)
    {
        var priced = 0L;
        var climbed = 0.0;
        var lastMove = Moves + moves;
        var lastWork = Work + work;
        var energy = evaluator.Energy;
        while (Moves < lastMove && Work < lastWork)
        {
            Moves++;
            if (!selection.Propose())
            {
                evaluator.Undo();
                continue;
            }

            priced++;
            if (!evaluator.Price(energy - (temperature * Math.Log(rng.Fraction())) + Rounding))
            {
                evaluator.Undo();
                continue;
            }

            evaluator.Keep();
            var change = evaluator.Energy - energy;
            energy += change;
            selection.Reward(Math.Min(Math.Abs(change) / temperature, LargestReward));
            climbed += Math.Max(0, change);
            if (Work >= nextSnapshot)
            {
                RememberIfBest();
            }
        }

        RememberIfBest();
        selection.Learn();
        if (!Goal.SeeksValidity)
        {
            evaluator.Penalty = Math.Clamp(evaluator.Penalty * (Faults > 0 ? PenaltyRise : PenaltyFall), LeastPenalty, LargestPenalty);
        }

        return climbed / temperature / Math.Max(1, priced);
    }

    /// <summary>The rises in cost of some moves, sorted. None is made. The penalty follows the temperature, so it is left out.</summary>
    public List<double> SampleRises(int count, long work)
    {
        var rises = new List<double>(count);
        var before = evaluator.Score.WithSurrogate;
        for (var lastWork = Work + work; rises.Count < count && Work < lastWork; Moves++)
        {
            if (selection.Propose() && evaluator.Price(double.PositiveInfinity))
            {
                var rise = evaluator.Score.WithSurrogate - before;
                if (rise > Rounding && (size <= SmallProblem || rise < Goal.Wall))
                {
                    rises.Add(rise);
                }
            }

            evaluator.Undo();
        }

        rises.Sort();
        return rises;
    }

    public override bool Tidy()
    {
        var isReweighed = Goal.SeeksValidity && WeighDeadlines();
        if (isReweighed || (evaluator.Costs.Surrogate.Excess > 0 && evaluator.LatenessAim != LatenessAim))
        {
            return Load(Current());
        }

        evaluator.Recount();
        sampler.TimeIndex.Survey();
        return true;
    }

    public override Plan? TakeBest()
    {
        var plan = bestIsNew ? best.ToPlan() : null;
        bestIsNew = false;
        return plan;
    }

    public override PlannedBatch[] Current()
    {
        var solution = evaluator.Solution;
        var batches = new List<PlannedBatch>();
        for (var machine = 0; machine < solution.MachineCount; machine++)
        {
            for (var batch = solution.Batches[machine].Next; batch != machine; batch = solution.Batches[batch].Next)
            {
                var members = new List<int>();
                foreach (var member in solution.MembersOf(batch))
                {
                    members.Add(member);
                }

                batches.Add(new PlannedBatch(machine, solution.Times[batch].Start, solution.Times[batch].End, [.. members]));
            }
        }

        return [.. batches];
    }

    private AnnealingRange? SampleRange(int count, long work) =>
        AnnealingRange.FromRises(SampleRises(count, work), evaluator.Score.Value - Goal.Offset, size);

    /// <summary>
    /// Makes the deadlines that are missed now dearer and the others cheaper, so that a miss is passed on until it finds room.
    /// </summary>
    private bool WeighDeadlines()
    {
        var solution = evaluator.Solution;
        foreach (ref var operation in solution.Operations.AsSpan())
        {
            operation.PenaltyWeight = solution.Times[operation.Batch].End > operation.Deadline
                ? Math.Min(LargestWeight, operation.PenaltyWeight + WeightStep)
                : 1 + ((operation.PenaltyWeight - 1) * WeightDecay);
        }

        return instance.Has(Rules.Deadlines);
    }

    /// <summary>Values are whole numbers, so a gain is at least 1 whatever the rounding.</summary>
    private void RememberIfBest()
    {
        if (Faults == 0 && evaluator.Score.Value < bestValue - 0.5)
        {
            bestValue = evaluator.Score.Value;
            bestLateness = evaluator.Score.Lateness;
            bestIsNew = true;
            best.Take();
            var interval = WorkBetweenCopies * size;
            nextSnapshot = Math.Max(nextSnapshot, Work - (CopiesInABurst * interval)) + interval;
        }
    }
}
