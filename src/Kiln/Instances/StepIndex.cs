namespace Kiln.Instances;

/// <summary>Finds the operation that a schedule or a pin means by a job's name and a step.</summary>
internal sealed class StepIndex(Problem problem, JobData[] jobs)
{
    private readonly Dictionary<string, JobData> byName =
        Enumerable.Range(0, jobs.Length).ToDictionary(job => problem.Jobs[job].Id, job => jobs[job]);

    /// <summary>Null if the problem has no such step.</summary>
    public int? Find(JobStep step) =>
        step.Job is not null && byName.TryGetValue(step.Job, out var job) && step.Step >= 1 && step.Step <= job.Steps
            ? job.First + step.Step - 1
            : null;
}
