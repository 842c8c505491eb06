using System.Numerics;
using Kiln.Instances;

namespace Kiln.Pareto;

/// <summary>Tells which points of a front a weighted sum can find.</summary>
internal static class ConvexHull
{
    /// <summary>The plans on the lower convex hull, its straight stretches included, of plans that rise in the first cost.</summary>
    public static HashSet<Plan> Of(Plan[] front)
    {
        var hull = new List<Plan>();
        foreach (var plan in front)
        {
            while (hull.Count >= 2 && LiesAbove(hull[^1], hull[^2], plan))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(plan);
        }

        return [.. hull];
    }

    private static bool LiesAbove(Plan point, Plan from, Plan to)
    {
        BigInteger Rise(Plan plan, int level) => plan.Costs[level] - from.Costs[level];

        return Rise(point, 1) * Rise(to, 0) > Rise(to, 1) * Rise(point, 0);
    }
}
