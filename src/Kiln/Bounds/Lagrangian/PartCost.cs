using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>The objective (9), with Kiln's other terms that are sums over the parts. Any further term of the level counts as 0.</summary>
internal sealed class PartCost(Instance instance, Level level) : IPartCost
{
    private readonly JobData[] jobs = instance.Jobs;
    private readonly double completion = (double)level[Term.TotalCompletion];
    private readonly double tardy = (double)level[Term.TardyJobs];
    private readonly double tardiness = (double)level[Term.TotalTardiness];
    private readonly double squaredTardiness = (double)level[Term.SquaredTardiness];
    private readonly double squaredEarliness = (double)level[Term.SquaredEarliness];

    public static Term[] Terms { get; } =
        [Term.SquaredTardiness, Term.SquaredEarliness, Term.TotalTardiness, Term.TotalCompletion, Term.TardyJobs];

    public double OfBeginning(int part, long time)
    {
        double early = Math.Max(0, jobs[part].DesiredStart - time);
        return squaredEarliness * jobs[part].EarlinessWeight * early * early;
    }

    public double OfCompletion(int part, long time)
    {
        double late = time - jobs[part].Due;
        return jobs[part].Weight * ((completion * time) + (late > 0 ? tardy + (late * (tardiness + (late * squaredTardiness))) : 0));
    }
}
