namespace Kiln;

/// <summary>
/// How the shop performs under a schedule. A mean or a ratio is null when there is nothing to take it over. Work in process and lead times
/// follow what moves through the shop, so there each lot is a job.
/// </summary>
public sealed record ShopFigures
{
    internal ShopFigures()
    {
    }

    /// <summary>When the last job is complete.</summary>
    public decimal Makespan { get; internal init; }

    /// <summary>How many orders are complete after their due time, whatever their weights and however many lots they have.</summary>
    public int LateJobs { get; internal init; }

    /// <summary>The time worked on batches, without setups, over the time that all machines are available from 0 to the makespan.</summary>
    public double? Utilisation { get; internal init; }

    /// <summary>The mean of <see cref="BatchDetail.Fill"/> over the batches on machines that have a capacity.</summary>
    public double? MeanBatchFill { get; internal init; }

    /// <summary>The number of jobs that are started but not complete, averaged over the time from 0 to the makespan.</summary>
    public double? MeanWorkInProcess { get; internal init; }

    /// <summary>The most jobs that are started but not complete at one time. A job no longer counts at the instant it ends.</summary>
    public int PeakWorkInProcess { get; internal init; }

    /// <summary>The mean time from a job's first start to its completion.</summary>
    public double? MeanLeadTime { get; internal init; }

    /// <summary>The time that all jobs spend in machines over the sum of their lead times: 1 if no job waits between steps.</summary>
    public double? ProcessingOverLeadTime { get; internal init; }
}
