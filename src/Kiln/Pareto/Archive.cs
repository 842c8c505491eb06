using Kiln.Instances;

namespace Kiln.Pareto;

/// <summary>The non-dominated plans met so far, shared by all threads. Their two costs are the two terms.</summary>
/// <param name="added">Told of each plan that is kept, and of how many there then are.</param>
internal sealed class Archive(Action<Plan, int>? added = null)
{
    private readonly Lock gate = new();
    private volatile Plan[] plans = [];

    /// <summary>Rising in the first cost, and so falling in the second. The array is never modified.</summary>
    public Plan[] Plans => plans;

    /// <summary>Keeps a valid plan unless another is as good on both terms, and drops those that it dominates.</summary>
    public void Offer(Plan? plan)
    {
        lock (gate)
        {
            if (plan is not null && !Array.Exists(plans, kept => Covers(kept, plan)))
            {
                plans = [.. plans.Where(kept => !Covers(plan, kept)).Append(plan).OrderBy(kept => kept.Costs[0])];
                added?.Invoke(plan, plans.Length);
            }
        }
    }

    private static bool Covers(Plan one, Plan other) => one.Costs[0] <= other.Costs[0] && one.Costs[1] <= other.Costs[1];
}
