using Kiln.Instances;

namespace Kiln.Running;

/// <summary>The best plan and bounds of a run, shared by all its threads.</summary>
/// <param name="instance">The problem.</param>
/// <param name="changed">Told of each improvement, in order, on the thread that made it.</param>
internal sealed class Incumbent(Instance instance, Action<BestSoFar>? changed = null)
{
    private readonly Lock gate = new();
    private volatile BestSoFar best =
        new(null, Array.ConvertAll(instance.Levels, level => TrivialBound.Of(instance, level)), "trivial", false, []);
    private volatile NearMiss? nearest;
    private bool closed;

    public BestSoFar BestSoFar => best;

    public Plan? Plan => best.Plan;

    /// <summary>
    /// While there is no plan: the batches that the search has brought nearest to one. They break deadlines, windows or pins.
    /// </summary>
    public PlannedBatch[]? Nearest => nearest?.Batches;

    /// <summary>Keeps batches that break rules if the fewest of them do so far, and among equals by the least.</summary>
    public void OfferNearMiss(int broken, double violation, Func<PlannedBatch[]> batches)
    {
        lock (gate)
        {
            if (Plan is null && (nearest is null || (broken, violation).CompareTo((nearest.Broken, nearest.Violation)) < 0))
            {
                nearest = new NearMiss(batches(), broken, violation);
            }
        }
    }

    /// <summary>Keeps a valid plan if it is the best so far, and says whether it was.</summary>
    public bool Offer(Plan plan) => Update(now => plan.Beats(now.Plan) ? now with { Plan = plan, Reasons = [] } : null);

    /// <summary>Keeps a valid plan in place of one that costs exactly the same.</summary>
    public void Prefer(Plan plan) => Update(now => now.Plan?.Beats(plan) == true ? null : now with { Plan = plan });

    /// <summary>Records a proved bound for the problem as stated: on all plans, or on those optimal at the levels before.</summary>
    public void RaiseBound(int level, Int128 bound, string source) => Update(now => bound <= now.Bounds[level] ? null : now with
    {
        Bounds = [.. now.Bounds[..level], bound, .. now.Bounds[(level + 1)..]],
        BoundSource = level == 0 ? source : now.BoundSource,
    });

    /// <summary>Records a proof that the problem as stated has no plan.</summary>
    public void ProveInfeasible(params string[] reasons) =>
        Update(now => now.Infeasible ? null : now with { Infeasible = true, Reasons = reasons });

    /// <summary>Records why no plan was found, which counts only while there is neither a plan nor a proof.</summary>
    public void ExplainFailure(params string[] reasons) =>
        Update(now => now.Infeasible || now.Plan is not null ? null : now with { Reasons = reasons });

    /// <summary>Drops whatever is reported from now on, as by a thread that was left behind.</summary>
    public void Silence()
    {
        lock (gate)
        {
            closed = true;
        }
    }

    /// <summary>Ends the reporting, and gives what is known at the end.</summary>
    public BestSoFar Close()
    {
        Silence();
        return best;
    }

    private bool Update(Func<BestSoFar, BestSoFar?> change)
    {
        lock (gate)
        {
            if (closed || change(best) is not { } next)
            {
                return false;
            }

            best = next;
            changed?.Invoke(next);
            return true;
        }
    }

    private sealed record NearMiss(PlannedBatch[] Batches, int Broken, double Violation);
}
