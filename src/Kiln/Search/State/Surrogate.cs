using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>
/// What the search adds to the objective in order to steer. Most moves leave a maximum or a count unchanged, so for such terms the
/// surrogate rewards what makes room for later gains. Plans are never judged by it.
/// </summary>
internal sealed record Surrogate
{
    // These weights are shares of the weight of the term that they stand in for. They are tuned rather than derived. Those on single
    // batches are well below 1, so that they decide between moves that the objective finds alike but seldom outweigh a real gain.
    private const double BusyShareForValidity = 0.1;
    private const double ExcessShareForTardyJobs = 0.5;
    private const double BusyShareForTardyJobs = 0.3;
    private const double ExcessShareForLateness = 0.3;
    private const double BusyShareForMaxima = 0.2;
    private const double FillShareForMaxima = 0.1;
    private const double FillShareForBatchCount = 0.5;

    /// <summary>The machines' ends together count for more than the makespan, since all of them must fall before it can.</summary>
    private const double EndShareForMakespan = 2;

    /// <summary>A job that is later than this many mean durations is unlikely to be saved, so more lateness is not charged.</summary>
    private const double HopelessLateness = 2;

    public static Surrogate None { get; } = new();

    /// <summary>For a search that only wants a valid plan: quick batches leave room.</summary>
    public static Surrogate ForValidity { get; } = new() { Busy = BusyShareForValidity };

    /// <summary>The weight on each machine's last end.</summary>
    public double End { get; private init; }

    /// <summary>The weight on each batch's lateness above the evaluator's aim.</summary>
    public double Excess { get; private init; }

    /// <summary>If this is set, the aim is a lateness of 0, and no batch is charged for more than this.</summary>
    public long? ExcessCap { get; private init; }

    /// <summary>The weight on each tick for which a machine runs or is set up.</summary>
    private double Busy { get; init; }

    /// <summary>The weight on a batch's unused capacity, for each tick that it runs.</summary>
    private double Fill { get; init; }

    /// <summary>The weight on a batch's unused capacity, however long it runs.</summary>
    private double Count { get; init; }

    public static Surrogate For(Instance instance, Level level)
    {
        if (level.Terms.SequenceEqual([Term.TardyJobs]))
        {
            // Being only a little late, and quick batches, are steps towards fewer late jobs.
            var perTick = (double)level[Term.TardyJobs] * instance.Jobs.Average(job => (double)job.Weight) / instance.MeanDuration;
            return new Surrogate
            {
                Excess = ExcessShareForTardyJobs * perTick,
                ExcessCap = (long)(HopelessLateness * instance.MeanDuration),
                Busy = BusyShareForTardyJobs * perTick,
            };
        }

        var makespan = (double)level[Term.Makespan];
        var lateness = (double)(level[Term.MaxLateness] + level[Term.MaxTardiness]);
        return new Surrogate
        {
            End = EndShareForMakespan * makespan / instance.Machines.Length,
            Excess = ExcessShareForLateness * lateness,
            Busy = BusyShareForMaxima * (makespan + lateness) / instance.Machines.Length,
            Fill = FillShareForMaxima * (makespan + lateness) / instance.Machines.Length,
            Count = FillShareForBatchCount * (double)level[Term.BatchCount],
        };
    }

    /// <summary>Squaring the fill favours a full and a nearly empty batch over two half-full ones: the first step to saving one.</summary>
    public double OfBatch(long duration, long setup, double fill) =>
        (Busy * (duration + setup)) + (((Fill * duration) + Count) * (1 - (fill * fill)));
}
