using Google.OrTools.Sat;

namespace Kiln.Exact.Constraints;

/// <summary>The minimum loads of <see cref="ConstraintModel"/>: a rule, or a shortfall that the objective pays for.</summary>
internal static class MinimumLoads
{
    public static void Require(ModelVariables variables)
    {
        foreach (var minimum in Minima(variables))
        {
            foreach (var (least, applies) in minimum.Demands)
            {
                variables.Model.Add(minimum.Load >= least * applies);
            }
        }
    }

    /// <summary>At least the sum of the shortfalls, in units of the term.</summary>
    public static LinearExpr Underload(ModelVariables variables)
    {
        var sum = LinearExpr.NewBuilder();
        foreach (var minimum in Minima(variables))
        {
            var shortfall = variables.Model.NewIntVar(0, minimum.Demands.Max(demand => demand.Least), "");
            foreach (var (least, applies) in minimum.Demands)
            {
                variables.Model.Add(shortfall + minimum.Load >= least * applies);
            }

            sum.AddTerm(shortfall, variables.Instance.UnderloadUnits[minimum.Dimension]);
        }

        return sum;
    }

    private static IEnumerable<Minimum> Minima(ModelVariables variables)
    {
        var instance = variables.Instance;
        foreach (var batch in variables.AllBatches)
        {
            for (var dimension = 0; dimension < instance.Dimensions; dimension++)
            {
                long MinLoadOf(int operation) => instance.Operations[operation].MinLoad?[dimension] ?? 0;

                var always = Math.Max(instance.Machines[batch.Machine].MinLoad?[dimension] ?? 0, MinLoadOf(batch.Leader));
                var demands = batch.Followers.Select(follower => (Least: MinLoadOf(follower.Operation), follower.Joins))
                    .Where(demand => demand.Least > always).ToList();
                if (always > instance.Operations[batch.Leader].Size[dimension])
                {
                    demands.Add((always, batch.Runs));
                }

                if (demands.Count > 0)
                {
                    var sizes = batch.Members.Select(member => instance.Operations[member.Operation].Size[dimension] * member.IsIn);
                    yield return new Minimum(dimension, LinearExpr.Sum([.. sizes]), demands);
                }
            }
        }
    }

    /// <summary>A batch's load in one dimension, and the least loads that it may have to reach.</summary>
    private sealed record Minimum(int Dimension, LinearExpr Load, List<(long Least, BoolVar Applies)> Demands);
}
