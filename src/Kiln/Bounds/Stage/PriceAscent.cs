namespace Kiln.Bounds.Stage;

/// <summary>
/// Seeks the job prices that give the highest bound, by Barahona and Anbil's volume algorithm: from the best prices so far it steps
/// along a running average of how far each job is from being done exactly once.
/// </summary>
internal sealed class PriceAscent
{
    /// <summary>The bound is a difference of large sums; this share of them covers their rounding errors.</summary>
    private const double Slack = 1e-10;

    /// <summary>The most of its range that a price moves in one step.</summary>
    private const double Reach = 0.05;

    /// <summary>How many steps may fail before the stride is shortened.</summary>
    private const int Patience = 6;

    /// <summary>The stride is the share of the bound that a step aims to gain. It is given up once steps are too short to matter.</summary>
    private const double FirstStride = 0.1, LongestStride = 2, ShortestStride = 1e-6;

    /// <summary>The volume algorithm's factors on the stride: after a gain in a confirmed direction, and after a run of failures.</summary>
    private const double StrideGrowth = 1.1, StrideDecay = 0.66;

    /// <summary>The range of the latest subgradient's weight in the direction, which thus averages ten to thirty steps.</summary>
    private const double LeastBlend = 0.03, MostBlend = 0.1;

    /// <summary>A squared length below this counts as 0.</summary>
    private const double ZeroNorm = 1e-12;

    /// <summary>
    /// The first prices can be a corner at which so many batches tie that every short step loses. If none has gained by the time that
    /// the stride is this short, the ascent steps off at a loss, and goes on with a longer one.
    /// </summary>
    private const double StrideInCorner = 1e-3, StrideAfterCorner = 1e-2;

    private readonly StageModel model;
    private readonly BatchKnapsack knapsack;
    private readonly TimedBatches timed;
    private readonly UntimedBatches untimed;
    private readonly double[] lowest;
    private readonly double[] highest;
    private readonly double[] scales;
    private readonly double[] best;
    private readonly double[] trial;
    private readonly double[] direction;
    private readonly int[] counts;
    private double stride = FirstStride;
    private int failures;
    private bool hasMoved;

    /// <summary>The bound that the prices in <see cref="best"/> give.</summary>
    private double height;

    public PriceAscent(StageModel model)
    {
        var jobs = model.Jobs;
        this.model = model;
        knapsack = new BatchKnapsack(jobs, BatchTemplate.MostRoom);
        counts = new int[jobs];
        timed = new(model, knapsack);
        untimed = new(model, knapsack);
        (lowest, highest, best) = PriceRanges(model);
        scales = [.. highest.Zip(lowest, (high, low) => Math.Sqrt(high - low))];
        trial = [.. best];
        height = Evaluate();
        Bound = height;
        direction = Array.ConvertAll(counts, count => 1.0 - count);
    }

    /// <summary>The best bound so far on the terms that the model prices.</summary>
    public double Bound { get; private set; }

    /// <summary>A repeatable measure of the work so far.</summary>
    public long Work => knapsack.Work + timed.Work;

    /// <summary>Tries one more set of prices; false once the prices have come to rest.</summary>
    public bool Step()
    {
        var norm = 0.0;
        for (var job = 0; job < best.Length; job++)
        {
            if (IsFree(job))
            {
                norm += scales[job] * direction[job] * direction[job];
            }
        }

        if (norm < ZeroNorm || stride < ShortestStride)
        {
            return false;
        }

        var length = stride * Math.Max(Math.Abs(height), highest.Max()) / norm;
        for (var job = 0; job < best.Length; job++)
        {
            var reach = (highest[job] - lowest[job]) * Reach;
            var move = Math.Clamp(length * scales[job] * direction[job], -reach, reach);
            trial[job] = Math.Clamp(best[job] + move, lowest[job], highest[job]);
        }

        var bound = Evaluate();
        var agrees = Blend();
        if (bound > height)
        {
            MoveToTrial(bound, agrees ? Math.Min(LongestStride, stride * StrideGrowth) : stride);
        }
        else if (++failures >= Patience)
        {
            failures = 0;
            stride *= StrideDecay;
            if (!hasMoved && stride < StrideInCorner)
            {
                MoveToTrial(bound, StrideAfterCorner);
            }
        }

        return true;
    }

    /// <summary>A job is worth from its least penalty to an overdue batch of its own. It starts with its share of a batch.</summary>
    private static (double[] Lowest, double[] Highest, double[] First) PriceRanges(StageModel model)
    {
        double[] Unknown() => [.. Enumerable.Repeat(double.PositiveInfinity, model.Jobs)];

        double[] lowest = Unknown(), highest = Unknown(), share = Unknown();
        foreach (var kind in model.Machines.SelectMany(machine => machine))
        {
            foreach (var (job, size, penalty, _) in kind.Overdue)
            {
                lowest[job] = Math.Min(lowest[job], penalty);
                highest[job] = Math.Min(highest[job], kind.Cost + penalty);
                share[job] = Math.Min(share[job], kind.Cost * size / Math.Max(1, kind.Room));
            }

            foreach (var stretch in kind.Stretches)
            {
                foreach (var (job, _, penalty, _) in stretch.Timely)
                {
                    lowest[job] = Math.Min(lowest[job], penalty);
                }
            }
        }

        // A job that fits no batch makes the problem infeasible, which is for others to prove.
        static double[] Known(IEnumerable<double> prices) => [.. prices.Select(price => double.IsFinite(price) ? price : 0)];

        return (Known(lowest), Known(highest), Known(lowest.Zip(share, (low, part) => low + part)));
    }

    private void MoveToTrial(double bound, double nextStride)
    {
        height = bound;
        Bound = Math.Max(Bound, bound);
        failures = 0;
        stride = nextStride;
        hasMoved = true;
        trial.CopyTo(best, 0);
    }

    private bool IsFree(int job) => direction[job] > 0 ? best[job] < highest[job] : best[job] > lowest[job];

    private double Evaluate()
    {
        Array.Clear(counts);
        var gain = model.OpeningCredit + untimed.Gain(trial, counts) + model.Machines.Sum(kinds => timed.Gain(kinds, trial, counts));
        var paid = trial.Sum();
        return paid - gain - (Slack * (paid + gain));
    }

    /// <summary>Mixes in as much of the latest shortfall as makes the direction shortest, and says whether the two agreed.</summary>
    private bool Blend()
    {
        double old = 0, mixed = 0, fresh = 0;
        for (var job = 0; job < best.Length; job++)
        {
            var scale = IsFree(job) ? scales[job] : 0;
            var shortfall = 1.0 - counts[job];
            old += scale * direction[job] * direction[job];
            mixed += scale * direction[job] * shortfall;
            fresh += scale * shortfall * shortfall;
        }

        var share = Math.Clamp((old - mixed) / Math.Max(ZeroNorm, old - (2 * mixed) + fresh), LeastBlend, MostBlend);
        for (var job = 0; job < best.Length; job++)
        {
            direction[job] += share * (1 - counts[job] - direction[job]);
        }

        return mixed >= 0;
    }
}
