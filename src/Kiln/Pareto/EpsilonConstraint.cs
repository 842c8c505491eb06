using Kiln.Exact.Constraints;
using Kiln.Running;

namespace Kiln.Pareto;

/// <summary>
/// Proves the front point by point: the best plan by the first term and then the second, among those whose second term is below the last
/// point's. Costs are whole numbers, so this misses no point, whether or not a weighting would find it.
/// </summary>
/// <param name="archive">Supplies the plans to beat, and takes every plan that is met.</param>
internal sealed class EpsilonConstraint(Archive archive)
{
    /// <summary>The share of the time left that one point may take. After a failure the thread is of more use to the search.</summary>
    private const double ShareOfOnePoint = 0.5;

    private volatile int proved;
    private volatile bool isComplete;

    /// <summary>How many of the archive's first plans are proved non-dominated, with no point missing before or between them.</summary>
    public int Proved => proved;

    public bool IsComplete => isComplete;

    /// <summary>Works until the front is complete or a point cannot be proved in time. The run's levels are the two terms.</summary>
    public void Prove(Run run)
    {
        var least = run.Incumbent.BestSoFar.Bounds[0];
        var most = run.Instance.Levels[1].Ceiling;
        while (!isComplete)
        {
            var incumbent = new Incumbent(run.Instance, best => archive.Offer(best.Plan));
            incumbent.RaiseBound(0, least, "the point before");
            if (Array.Find(archive.Plans, plan => plan.Costs[1] <= most) is { } known)
            {
                incumbent.Offer(known);
            }

            try
            {
                ConstraintModel.Solve(run.ForShare(ShareOfOnePoint) with { Incumbent = incumbent }, workers: 1, cap: (1, most));
            }
            catch (Exception fault) when (NativeSolvers.AreMissing(fault))
            {
                return;
            }

            switch (incumbent.BestSoFar)
            {
                case { Infeasible: true, Reasons: var reasons }:
                    if (proved == 0)
                    {
                        run.Incumbent.ProveInfeasible(reasons);
                    }

                    isComplete = true;
                    break;
                case { IsSettled: true, Plan: { } point }:
                    least = point.Costs[0] + 1;
                    most = point.Costs[1] - 1;
                    proved++;
                    break;
                default:
                    return;
            }
        }
    }
}
