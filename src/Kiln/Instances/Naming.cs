namespace Kiln.Instances;

/// <summary>Names the parts of an instance as the planner wrote them.</summary>
internal static class Naming
{
    private const int MostNames = 12;

    public static string Time(this Instance instance, long ticks) => instance.Problem.Phrasing.Instant(instance.ToTime(ticks));

    public static string Length(this Instance instance, long ticks) => instance.Problem.Phrasing.Length(instance.ToTime(ticks));

    public static Job JobOf(this Instance instance, int operation) => instance.Problem.Jobs[instance.Operations[operation].Job];

    public static Operation Stated(this Instance instance, int operation) =>
        instance.JobOf(operation).Operations[instance.Operations[operation].Step];

    public static Amount SizeOf(this Instance instance, int operation) =>
        StepSize.RoundedAt(instance.JobOf(operation), instance.Operations[operation].Step);

    /// <summary>"job 17", or "step 2 of job 17" where the job has several.</summary>
    public static string Name(this Instance instance, int operation) => instance.JobOf(operation) is { Operations.Length: > 1 } job
        ? $"step {instance.Operations[operation].Step + 1} of job {job.Id}"
        : $"job {instance.JobOf(operation).Id}";

    public static string Name(this Instance instance, PlannedBatch pin) =>
        $"the batch pinned at {instance.Time(pin.Start)} on {instance.Problem.Machines[pin.Machine].Id}";

    /// <summary>The operation's duration on a machine that it names, whether or not it fits there; null on any other.</summary>
    public static decimal? DurationOn(this Operation operation, Machine machine)
    {
        decimal? Under(string? name) => operation.On.Where(on => on.Name == name).Select(on => (decimal?)on.Duration).FirstOrDefault();
        return Under(machine.Id) ?? Under(machine.Group);
    }

    public static string Places(this Operation operation) => string.Join(" or ", operation.On.Select(on => on.Name));

    /// <summary>"job 4", or "jobs 4 and 9" in the problem's order.</summary>
    public static string NameJobs(this Instance instance, IEnumerable<int> jobs)
    {
        string[] ids = [.. jobs.Distinct().Order().Select(job => instance.Problem.Jobs[job].Id)];
        return $"{(ids.Length == 1 ? "job" : "jobs")} {List(ids, "and")}";
    }

    public static string NameMachines(this Instance instance, int[] machines, string conjunction) =>
        List([.. machines.Order().Select(machine => instance.Problem.Machines[machine].Id)], conjunction);

    /// <summary>"a, b and c". Of a long list, the first names and how many more there are.</summary>
    public static string List(string[] names, string conjunction) => names.Length switch
    {
        1 => names[0],
        <= MostNames => $"{string.Join(", ", names[..^1])} {conjunction} {names[^1]}",
        _ => $"{string.Join(", ", names[..(MostNames - 2)])} {conjunction} {((decimal)names.Length - MostNames + 2).Text()} more",
    };

    public static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";
}
