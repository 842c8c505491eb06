namespace Kiln;

/// <summary>How one job, or one order with all its lots, fares in a schedule.</summary>
public sealed class JobDetail
{
    internal JobDetail(Job job) => Job = job;

    /// <summary>The job.</summary>
    public Job Job { get; }

    /// <summary>When its first step starts.</summary>
    public decimal Start { get; internal init; }

    /// <summary>When its last step ends.</summary>
    public decimal Completion { get; internal init; }

    /// <summary>The time that it spends in machines: the sum of its batches' durations.</summary>
    public decimal ProcessingTime { get; internal init; }

    /// <summary>The time from its start to its completion.</summary>
    public decimal LeadTime => Completion - Start;

    /// <summary>Completion minus due time, so negative when early. Null if it has no due time.</summary>
    public decimal? Lateness => Completion - Job.Due;
}
