using System.Diagnostics;
using Kiln.Exact.Constraints;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Pareto;
using Kiln.Running;
using Kiln.Solving;

namespace Kiln;

/// <summary>Finds the trade-off between two terms. Safe to call from several threads at once.</summary>
public static class ParetoSolver
{
    /// <summary>Each thread's rounds between the two ends. They get three quarters of its time.</summary>
    private const int GapRounds = 24;

    /// <summary>A proof goes faster from good plans.</summary>
    private const long MovesPerOperationBeforeProof = 1000;

    private const double SecondsBeforeProof = 0.2;

    /// <summary>Kept back for each point: per operation to check it, as much again to save it, and the cost of one file.</summary>
    private const double SecondsPerOperation = 4e-6, SecondsPerFile = 0.005;

    /// <summary>Finds the non-dominated schedules, and stops as soon as it has proved that it has them all.</summary>
    /// <param name="problem">The problem. Its own objective plays no part in the search.</param>
    /// <param name="first">One term to minimise.</param>
    /// <param name="second">Another.</param>
    /// <param name="options">How to look; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the run early. The result is then the front so far, and nothing is thrown.</param>
    /// <exception cref="InvalidOptionsException">The terms are the same, or an option is out of range.</exception>
    public static Task<ParetoFront> SolveAsync(
        Problem problem, Term first, Term second, ParetoOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Workers.Start(() => Solve(problem, first, second, options, cancellationToken));
    }

    /// <summary>The same as <see cref="SolveAsync"/>, but blocks the calling thread until the run ends.</summary>
    /// <inheritdoc cref="SolveAsync"/>
    public static ParetoFront Solve(
        Problem problem, Term first, Term second, ParetoOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (first == second)
        {
            throw new InvalidOptionsException($"A trade-off needs two different terms, not {first.Name()} twice.");
        }

        var clock = Stopwatch.StartNew();
        options ??= new();
        var settings = Supervision.Checked(new() { TimeLimit = options.TimeLimit, Seed = options.Seed, Threads = options.Threads });
        var instance = problem.WithObjective(Objective.Minimize(first).Then(second)).Instance;
        var secondsPerPoint = SecondsPerOperation * instance.Operations.Length;
        secondsPerPoint += options.SavesPoints ? secondsPerPoint + SecondsPerFile : 0;

        using var stop = new StopSignal(cancellationToken);
        var timeLimit = new TimeLimit(Supervision.SecondsToWork(settings) - clock.Elapsed.TotalSeconds, stop.Token);
        var run = new Run(instance, settings, new Incumbent(instance), timeLimit);
        var archive = new Archive((plan, count) =>
        {
            run.Incumbent.Offer(plan);
            if (timeLimit.SecondsLeft - (count * secondsPerPoint) is < 1e6 and var left)
            {
                stop.RaiseAfter(TimeSpan.FromSeconds(Math.Max(0, left)));
            }
        });
        archive.Offer(problem.Jobs.IsEmpty ? new Plan(instance, []) : null);
        var search = new FrontSearch(archive, first, second) { Reserve = () => archive.Plans.Length * secondsPerPoint };
        var proof = new EpsilonConstraint(archive);
        Supervision.Await(Workers.Start(() => Explore(run, archive, search, proof, stop)), run);

        // Proofs are read before the plans, so that a thread which is still at work cannot prove a point that is not among them.
        var isComplete = proof.IsComplete || search.HasIdeal || problem.Jobs.IsEmpty;
        var proved = proof.Proved;
        var plans = archive.Plans;
        var best = run.Incumbent.Close();
        stop.Raise();
        var hull = ConvexHull.Of(plans);

        // The front is that of the problem's own lots, so it proves nothing where other lots are allowed.
        var givenLots = Caveats.OfGivenLots(problem, "The search for a trade-off");
        var canProve = givenLots is null;
        return new ParetoFront
        {
            First = first,
            Second = second,
            Points = [.. plans.Select((plan, index) => Checked(problem, instance, plan, first, second, givenLots) with
            {
                IsProved = canProve && (isComplete || index < proved),
                IsSupported = hull.Contains(plan),
            })],
            IsComplete = canProve && (isComplete || best.Infeasible),
            GivenLots = givenLots,
            TimeStep = instance.Weighs(Term.SquaredEarliness) ? instance.Tick : null,
            Reasons = plans.Length == 0 ? [.. best.Reasons.Append(givenLots).OfType<string>()] : [],
            Elapsed = clock.Elapsed,
        };
    }

    /// <summary>Every thread searches. Where a proof is within reach, the last tries for it first.</summary>
    private static void Explore(Run run, Archive archive, FrontSearch search, EpsilonConstraint proof, StopSignal stop)
    {
        if (Infeasibility.FindDirect(run.Instance).ToArray() is { Length: > 0 } reasons)
        {
            run.Incumbent.ProveInfeasible(reasons);
            return;
        }

        if (run.Instance.Jobs.Length == 0)
        {
            return;
        }

        Workers.Work(run.Options.Threads, thread =>
        {
            if (thread == run.Options.Threads - 1 && ConstraintModel.Suits(run.Instance))
            {
                var brief = run.Options with { Iterations = MovesPerOperationBeforeProof * run.Instance.Operations.Length };
                var timeLimit = run.TimeLimit.Within(Math.Min(SecondsBeforeProof, run.TimeLimit.SecondsLeft / 10));
                search.Search(run with { Options = brief, TimeLimit = timeLimit }, thread, gapRounds: 0);
                proof.Prove(run);
            }

            if (!proof.IsComplete)
            {
                search.Search(run, thread, GapRounds);
            }

            if (proof.IsComplete || search.HasIdeal)
            {
                stop.Raise();
            }
        });
    }

    private static ParetoPoint Checked(Problem problem, Instance instance, Plan plan, Term first, Term second, string? givenLots)
    {
        var schedule = plan.ToSchedule();
        var report = Checker.Check(problem, schedule);
        decimal[] values = [report.Terms[first], report.Terms[second]];
        if (!report.IsValid || !values.SequenceEqual(instance.Levels.Zip(plan.Costs, (level, cost) => level.ToValue(cost))))
        {
            var fault = report.Violations.FirstOrDefault()?.Message ?? "it was priced wrongly";
            throw new InvalidOperationException($"Kiln withheld a front with a wrong schedule: {fault}. This is a bug in Kiln.");
        }

        var result = new SolveResult
        {
            Status = SolveStatus.Feasible,
            Schedule = schedule,
            Report = report,
            Objective = report.Levels[0],
            Warnings = [.. Caveats.OfInput(problem).Append(givenLots).OfType<string>()],
            Method = "pareto",
            Problem = problem,
        };
        return new ParetoPoint(result) { First = values[0], Second = values[1] };
    }
}
