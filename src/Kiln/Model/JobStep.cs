namespace Kiln;

/// <summary>Names one operation.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Step">The place in the job's route, counted from 1.</param>
public readonly record struct JobStep(string Job, int Step)
{
    /// <summary>For example "shafts step 2".</summary>
    public override string ToString() => FormattableString.Invariant($"{Job} step {Step}");
}
