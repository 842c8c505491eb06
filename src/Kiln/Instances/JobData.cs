namespace Kiln.Instances;

/// <summary>A <see cref="Job"/> in whole numbers.</summary>
/// <param name="First">The index of its first operation.</param>
/// <param name="Last">The index of its last operation.</param>
/// <param name="Release">Its earliest start.</param>
/// <param name="Due"><see cref="Instance.Never"/> if it has none.</param>
/// <param name="Deadline"><see cref="Instance.Never"/> if it has none.</param>
/// <param name="Weight">In units of the greatest common divisor of all weights.</param>
/// <param name="DesiredStart">0 if it has none.</param>
/// <param name="EarlinessWeight">In units of the greatest common divisor of all earliness weights.</param>
internal sealed record JobData(
    int First, int Last, long Release, long Due, long Deadline, long Weight, long DesiredStart, long EarlinessWeight)
{
    /// <summary>Its entry in <see cref="Instance.Orders"/>. A lot has its order's due time, desired start and whole weights.</summary>
    public int Order { get; init; }

    public JobNeedData[] Needs { get; init; } = [];

    public int Steps => Last - First + 1;

    public bool HasDue => Due != Instance.Never;
}
