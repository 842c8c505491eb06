using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Solving.Splitting;

/// <summary>The best plan of the splits that were tried, and what is proved of all splits. One thread uses it at a time.</summary>
/// <param name="run">The run.</param>
/// <param name="trivialBound">The bound to begin with.</param>
/// <param name="progress">Told of each improvement.</param>
internal sealed class LotIncumbent(LotRun run, decimal[] trivialBound, IProgress<SolveProgress>? progress)
{
    private Standing standing = new(trivialBound, "trivial");

    /// <summary>The split of the best plan.</summary>
    public Split? Split => standing.Best?.Split;

    public decimal[]? Cost => standing.Best?.Cost;

    /// <summary>No plan of any split is better than this, level by level.</summary>
    public decimal[] Bound => standing.Bound;

    public bool IsOptimal => standing.IsOptimal;

    /// <summary>The split that wins a tie against any other, because the run is to stay close to a plan of it.</summary>
    public Split? Favourite { get; set; }

    /// <summary>What the result says besides the warnings of its input and its proof.</summary>
    public string? Warning { get; set; }

    /// <summary>Whether a plan of this split at this cost would replace the best one: it is cheaper, or as cheap with fewer lots.</summary>
    public bool WouldGain(Split split, decimal[] cost) =>
        standing.Best is not { } best || (Costs.Compare(cost, best.Cost), RankOf(split)).CompareTo((0, RankOf(best.Split))) < 0;

    /// <summary>Keeps the plan of a solve if it gains, or if it is as good as the best and of the same split.</summary>
    public void Offer(Split split, Instance instance, BestSoFar found)
    {
        if (found.Plan is { } plan)
        {
            Offer(new Found(split, instance.ValuesOf(plan.Costs), plan.ToSchedule, () => Caveats.OfProof(instance, found)));
        }
    }

    /// <summary>Makes one lot of those that share all their batches in the best plan, since that changes nothing else.</summary>
    public void JoinLots()
    {
        if (standing.Best is not { } best || Resplitter.Joined(run.Orders, best.Schedule()) is not { } joined
            || !WouldGain(joined, best.Cost) || joined.ApplyTo(run.Problem) is not { } problem)
        {
            return;
        }

        var schedule = joined.Start! with { Lots = Lots.In(problem) };
        if (Checker.Check(run.Problem, schedule) is { IsValid: true } report && report.Levels.SequenceEqual(best.Cost))
        {
            Offer(best with { Split = joined, Schedule = () => schedule });
        }
    }

    /// <summary>Records a bound that holds for every split.</summary>
    public void RaiseBound(decimal[] bound, string source)
    {
        if (Costs.Compare(bound, Bound) > 0)
        {
            Update(standing with { Bound = bound, BoundSource = bound[0] > Bound[0] ? source : standing.BoundSource });
        }
    }

    /// <summary>Records a proof that no split has a plan.</summary>
    public void ProveInfeasible(IEnumerable<string> reasons) => Update(standing with { IsInfeasible = true, Reasons = [.. reasons] });

    /// <summary>The checked result.</summary>
    /// <param name="reasons">Why no plan was found, in case there is neither a plan nor a proof.</param>
    public SolveResult Result(IEnumerable<string> reasons) =>
        ResultOf(standing.IsInfeasible ? standing : standing with { Reasons = [.. reasons] }, run.Clock.Elapsed);

    private int RankOf(Split split) => split.Key == Favourite?.Key ? 0 : split.LotCount;

    private void Offer(Found found)
    {
        if (WouldGain(found.Split, found.Cost))
        {
            Update(standing with { Best = found });
        }
        else if (found.Split == Split && Costs.Compare(found.Cost, Cost) == 0)
        {
            standing = standing with { Best = found };
        }
    }

    private void Update(Standing next)
    {
        standing = next;
        var elapsed = run.Clock.Elapsed;
        progress?.Report(new SolveProgress(next.Best?.Cost[0], next.LowerBound, elapsed, () => ResultOf(next, elapsed)));
    }

    private SolveResult ResultOf(Standing state, TimeSpan elapsed)
    {
        var ofProof = state.Best?.Caveats() ?? Caveats.OfProof(run.Problem.Instance, new BestSoFar(null, [], "", state.IsInfeasible, []));
        var result = new SolveResult
        {
            Status = state.IsInfeasible ? SolveStatus.Infeasible : SolveStatus.Unknown,
            LowerBound = state.LowerBound,
            BoundSource = state.IsInfeasible ? null : state.BoundSource,
            Warnings = [.. Caveats.OfInput(run.Problem).Concat(ofProof).Append(Warning).OfType<string>()],
            Method = run.Method.Name,
            Elapsed = elapsed,
            Problem = run.Problem,
        };
        if (state.Best is not { } best)
        {
            return result with { Reasons = [.. state.Reasons.DefaultIfEmpty(Results.NoAnswer)] };
        }

        var isConsistent = !state.IsInfeasible && Costs.Compare(best.Cost, state.Bound) >= 0;
        Results.Require(isConsistent, result.Method, "its proof contradicts its schedule");
        return result.With(best.Schedule(), best.Cost) with { Status = state.IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible };
    }

    /// <summary>A plan. Its schedule is built on demand, since most plans are soon replaced.</summary>
    private sealed record Found(Split Split, decimal[] Cost, Func<Schedule> Schedule, Func<IEnumerable<string>> Caveats);

    /// <summary>What is known at one moment.</summary>
    private sealed record Standing(decimal[] Bound, string BoundSource)
    {
        public Found? Best { get; init; }

        public bool IsInfeasible { get; init; }

        public string[] Reasons { get; init; } = [];

        public decimal? LowerBound => IsInfeasible ? null : Bound[0];

        public bool IsOptimal => Best is not null && Costs.Compare(Best.Cost, Bound) <= 0;
    }
}
