using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// Breaks a symmetry of <see cref="ConstraintModel"/>: jobs that differ only in name can swap places in any plan, so one order of them is
/// enough. Whatever a rule or a term reads of a job must be part of its description here.
/// </summary>
internal static class IdenticalJobs
{
    private const int NoSharedOrder = -1;

    public static void StartInOrder(ModelVariables variables)
    {
        var instance = variables.Instance;
        var unpinned = instance.Jobs.Where(job => variables.Times.Pins[job.First..(job.Last + 1)].All(pin => pin is null));
        var alike = unpinned.GroupBy(job => (Numbers(instance, job), Needs(job), Route(instance, job)));
        foreach (var (one, next) in alike.SelectMany(identical => identical.Zip(identical.Skip(1))))
        {
            variables.Model.Add(variables.Start[one.First] <= variables.Start[next.First]);
        }
    }

    /// <summary>A lot can swap only with a lot of its own order.</summary>
    private static JobData Numbers(Instance instance, JobData job) =>
        job with { First = 0, Last = 0, Needs = [], Order = instance.Orders[job.Order].Length > 1 ? job.Order : NoSharedOrder };

    private static string Needs(JobData job) =>
        string.Join(' ', job.Needs.Select(need => need with { From = need.From - job.First, To = need.To - job.First }));

    private static string Route(Instance instance, JobData job) => string.Join(' ',
        from index in Enumerable.Range(job.First, job.Steps)
        let step = instance.Operations[index]
        let times = string.Join(',', step.Machines.Select(machine => (machine, step.DurationOn(machine), step.PieceTimeOn(machine))))
        let amounts = (string.Join(',', step.Size), string.Join(',', step.MinLoad ?? []))
        let arcs = (Arcs(job, instance.Precedences.Into(index)), Arcs(job, instance.Precedences.OutOf(index)))
        select (step.Family, step.MaxDuration, step.Temperatures.Lowest, step.Temperatures.Highest, times, amounts, arcs));

    /// <summary>The job's own steps are numbered from -1 down, and the steps of other jobs keep their indices.</summary>
    private static string Arcs(JobData job, ReadOnlySpan<Arc> arcs)
    {
        int Number(int operation) => operation >= job.First && operation <= job.Last ? job.First - operation - 1 : operation;

        return string.Join(',', arcs.ToArray().Select(arc => arc with { From = Number(arc.From), To = Number(arc.To) }));
    }
}
