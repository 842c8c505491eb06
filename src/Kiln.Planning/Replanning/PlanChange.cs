namespace Kiln.Formats;

/// <summary>One difference between a plan and the one that it replaces.</summary>
/// <param name="Kind">What has changed.</param>
/// <param name="Job">The job's id.</param>
/// <param name="Step">The step, counted from 1: the first of a new or cancelled job, the last where lateness has changed.</param>
/// <param name="Before">Its batch in the earlier plan, if it had one.</param>
/// <param name="After">Its batch in the new plan, if it has one.</param>
public sealed record PlanChange(ChangeKind Kind, string Job, int Step, Batch? Before, Batch? After);

/// <summary>The ways in which plans differ.</summary>
public enum ChangeKind
{
    /// <summary>The job is late, and was not or is new.</summary>
    NowLate,

    /// <summary>The job was late and is not.</summary>
    NoLongerLate,

    /// <summary>The job, or this step of it, was not in the earlier plan.</summary>
    New,

    /// <summary>The job is no longer in the problem.</summary>
    Cancelled,

    /// <summary>The step has another machine or start.</summary>
    Moved,
}
