using Kiln.Solving.Splitting;

namespace Kiln.Solving.Stages;

/// <summary>
/// Solves a problem that has a safety margin, in two runs. The first minimises the levels up to the real lateness, and gives the bound.
/// The second continues from its plan on the problem as <see cref="SafetyMargin.Tighten"/> makes it; nothing that it proves is passed on.
/// </summary>
internal sealed class MarginStage(StagedRun run)
{
    /// <summary>The most of the stage's time that goes to real lateness. That run ends as soon as nobody is late.</summary>
    private const double LatenessShare = 0.6;

    private readonly Problem problem = run.Problem;
    private readonly int levels = SafetyMargin.LevelOfLateness(run.Problem.Objective)!.Value + 1;

    public SolveResult Solve(double share, IProgress<SolveProgress>? progress)
    {
        var upToLateness = problem.WithObjective(ObjectiveUpToLateness());
        var first = run.RunMethod(upToLateness, run.Options.Start, LatenessShare * share, Relay.To(progress, Restate, standing: null));
        if (first.Status == SolveStatus.Unknown && !run.IsCancelled)
        {
            return run.RunMethod(problem, run.Options.Start, share, progress);
        }

        var punctual = Restate(first);
        if (punctual.Report is null || run.IsCancelled)
        {
            return punctual;
        }

        SolveResult Adopt(SolveResult second)
        {
            var result = second.Schedule is null ? punctual : run.WithSchedule(punctual, second.Schedule);
            return Costs.Compare([.. result.Report!.Levels.Take(levels)], [.. first.Report!.Levels]) <= 0 ? result : punctual;
        }

        var tightened = SafetyMargin.Tighten(problem, punctual.Report);
        var best = Adopt(run.RunMethod(tightened, punctual.Schedule, share, Relay.To(progress, Adopt, punctual)));
        var isOptimal = first.Status == SolveStatus.Optimal && best.Report!.Levels.SequenceEqual(first.Report!.Levels);
        return isOptimal ? best with { Status = SolveStatus.Optimal } : best;
    }

    /// <summary>Minimum loads stay soft if they are, which a weight of 0 says.</summary>
    private Objective ObjectiveUpToLateness()
    {
        var kept = problem.Objective.Levels[1..levels].Aggregate(
            Objective.Minimize(problem.Objective.Levels[0]), (objective, level) => objective.Then(level));
        return problem.Objective.AllowsUnderload && !kept.AllowsUnderload ? kept.AllowingUnderload() : kept;
    }

    /// <summary>A result of the first run as one of the whole problem. It is never optimal, since the margin is yet to come.</summary>
    private SolveResult Restate(SolveResult result) => result.Schedule is { } schedule
        ? run.WithSchedule(result with { Status = SolveStatus.Feasible }, schedule)
        : result with { Problem = problem };

    /// <summary>Passes on the progress of a run on a variant, in terms of the whole problem.</summary>
    /// <param name="progress">The caller's listener.</param>
    /// <param name="restate">Turns a result of the variant into one of the problem.</param>
    /// <param name="standing">Has the first level's value and bound, where the variant's are not the problem's.</param>
    private sealed class Relay(IProgress<SolveProgress> progress, Func<SolveResult, SolveResult> restate, SolveResult? standing)
        : IProgress<SolveProgress>
    {
        public static Relay? To(IProgress<SolveProgress>? progress, Func<SolveResult, SolveResult> restate, SolveResult? standing) =>
            progress is null ? null : new Relay(progress, restate, standing);

        public void Report(SolveProgress value) => progress.Report(new SolveProgress(
            standing?.Objective ?? value.Objective,
            standing?.LowerBound ?? value.LowerBound,
            value.Elapsed,
            () => restate(value.GetResult())));
    }
}
