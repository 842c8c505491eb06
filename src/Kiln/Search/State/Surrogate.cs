using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>
/// What the search adds to the objective in order to steer. Most moves leave a maximum or a count unchanged, so for such terms the
/// guide rewards what makes room for later gains. Plans are never judged by it.
/// </summary>
internal sealed record Surrogate
{
    public static Surrogate None { get; } = new();

    /// <summary>For a search that only wants a valid plan: quick loads leave room.</summary>
    public static Surrogate ForValidity { get; } = new() { Busy = 0.1 };

    /// <summary>The weight on each machine's last end.</summary>
    public double End { get; private init; }

    /// <summary>The weight on each batch's lateness above the evaluator's aim.</summary>
    public double Excess { get; private init; }

    /// <summary>If this is set, the aim is a lateness of 0, and no batch is charged for more than this.</summary>
    public long? ExcessCap { get; private init; }

    private double Busy { get; init; }

    private double Fill { get; init; }

    private double Count { get; init; }

    public static Surrogate For(Instance instance, Level level)
    {
        if (level.Terms.SequenceEqual([Term.TardyJobs]))
        {
            // Being only a little late, and quick loads, are steps towards fewer late jobs.
            var perTick = (double)level[Term.TardyJobs] * instance.Jobs.Average(job => (double)job.Weight) / instance.MeanDuration;
            return new Surrogate { Excess = 0.5 * perTick, ExcessCap = (long)(2 * instance.MeanDuration), Busy = 0.3 * perTick };
        }

        var (makespan, lateness) = ((double)level[Term.Makespan], (double)(level[Term.MaxLateness] + level[Term.MaxTardiness]));
        return new Surrogate
        {
            End = 2 * makespan / instance.Machines.Length,
            Excess = 0.3 * lateness,
            Busy = 0.2 * (makespan + lateness) / instance.Machines.Length,
            Fill = 0.1 * (makespan + lateness) / instance.Machines.Length,
            Count = 0.5 * (double)level[Term.BatchCount],
        };
    }

    /// <summary>Squaring the fill favours a full and a nearly empty batch over two half-full ones: the first step to saving one.</summary>
    public double OfBatch(long duration, long setup, double fill) =>
        (Busy * (duration + setup)) + (((Fill * duration) + Count) * (1 - (fill * fill)));
}
