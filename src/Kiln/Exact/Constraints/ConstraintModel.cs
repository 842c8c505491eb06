using Google.OrTools.Sat;
using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Exact.Constraints;

/// <summary>
/// A CP-SAT model of every rule and term: each operation leads a batch or joins a leader. It proves small problems optimal or
/// infeasible. The direct causes of infeasibility must have been ruled out.
/// </summary>
internal static class ConstraintModel
{
    private const string Name = "cp-sat";

    /// <summary>Beyond these a proof is too unlikely to be worth a core that could be searching.</summary>
    private const int MostOperationsBesideSearch = 120, MostChoicesBesideSearch = 6_000;

    /// <summary>These limit the time and memory of building the model, when it is asked for by name.</summary>
    private const int MostOperations = 5_000, MostChoices = 500_000;

    /// <summary>The model's linear relaxation is weak; without it, small problems are proved two to several times as fast.</summary>
    private const string Tuning = "linearization_level:0";

    /// <summary>
    /// A new rule joins these once it is modelled, and <see cref="IdenticalJobs"/> tells jobs apart by it. Releases are kept through
    /// the heads of <see cref="JobTimes"/> alone.
    /// </summary>
    public static Validity Validity { get; } = Validity.Version2.Given(JobTimes.Validity);

    /// <summary>Whether it is small enough to be worth a core beside the search. Loads no native code.</summary>
    public static bool Suits(Instance instance) => instance.Operations.Length <= MostOperationsBesideSearch
        && ModelSizes.Choices(instance, MostChoices) <= MostChoicesBesideSearch && Refusal(instance) is null;

    /// <summary>Why the model cannot be built, or null if it can. Loads no native code.</summary>
    public static string? Refusal(Instance instance)
    {
        var choices = ModelSizes.Choices(instance, MostChoices);
        if (instance.Operations.Length > MostOperations || choices > MostChoices)
        {
            return $"the problem is too large: it has more than {MostOperations} operations or {MostChoices} choices of batch and order";
        }

        return ModelSizes.NumbersFit(instance, choices)
            ? Validity.Refusal(instance)
            : "the problem's numbers are too large for CP-SAT; use a larger time unit, smaller weights or fewer decimal places";
    }

    /// <summary>Works on the levels in turn until the run is settled or out of time. <see cref="Refusal"/> must be null.</summary>
    /// <param name="run">The run. Its best plan is the one to beat.</param>
    /// <param name="workers">How many threads CP-SAT may use.</param>
    /// <param name="deterministicSeconds">A budget of work for all levels together; with one worker the outcome is then repeatable.</param>
    /// <param name="cap">A limit on one level's cost, which counts as a rule: the run's plans, bounds and proofs are all under it.</param>
    public static void Solve(Run run, int workers, double? deterministicSeconds = null, (int Level, Int128 Most)? cap = null)
    {
        var driver = new SatDriver(run.TimeLimit, workers, run.Options.Seed, deterministicSeconds) { Tuning = Tuning };
        try
        {
            for (var before = run.Incumbent.BestSoFar; !before.IsSettled && !run.TimeLimit.HasPassed; before = run.Incumbent.BestSoFar)
            {
                SolveLevel(run, driver, before.OpenLevel, before.Plan, cap);
                if (run.Incumbent.BestSoFar.OpenLevel == before.OpenLevel)
                {
                    return;
                }
            }
        }
        catch (OperationCanceledException) when (run.TimeLimit.HasPassed)
        {
            // The time limit passed while the model was being built; the incumbent stands.
        }
    }

    /// <summary>Whether it proves, within a budget of work, that there is no plan. <see cref="Refusal"/> must be null.</summary>
    public static bool RulesOut(Instance instance, TimeLimit timeLimit, double deterministicSeconds)
    {
        try
        {
            var variables = new ModelVariables(instance, instance.Horizon, timeLimit);
            new ModelConstraints(variables).AddAll();
            var driver = new SatDriver(timeLimit, workers: 1, seed: 0, deterministicSeconds) { Tuning = Tuning };
            return driver.Minimize(variables.Model, LinearExpr.Constant(0), _ => { }, _ => { }) == SolverOutcome.Infeasible;
        }
        catch (OperationCanceledException) when (timeLimit.HasPassed)
        {
            return false;
        }
    }

    /// <summary>Looks only for plans that beat the known one at this level, so the known cost caps whatever the model proves.</summary>
    private static void SolveLevel(Run run, SatDriver driver, int level, Plan? known, (int Level, Int128 Most)? cap)
    {
        var instance = run.Instance;
        var incumbent = run.Incumbent;
        Int128[] limits = known is null ? [] : [.. known.Costs[..level], known.Costs[level] - 1];
        var variables = new ModelVariables(instance, Horizon(instance, limits), run.TimeLimit);
        new ModelConstraints(variables).AddAll();
        var objective = new ModelObjective(variables);
        foreach (var (index, limit) in cap is { } extra ? limits.Index().Append(extra) : limits.Index())
        {
            variables.Model.Add(objective.Cost(instance.Levels[index]) <= (long)limit);
        }

        // The known plan is no hint, since it breaks its own limit: OR-Tools 9.15 can abort the process on such a hint (its issue 5288).
        var cost = objective.Cost(instance.Levels[level]);

        void Raise(Int128 bound) => incumbent.RaiseBound(level, Int128.Min(bound, known?.Costs[level] ?? bound), Name);

        driver.IsDone = () => incumbent.BestSoFar.OpenLevel > level;
        var outcome = driver.Minimize(variables.Model, cost, solution => incumbent.Offer(variables.Read(solution)), Raise);
        if (outcome != SolverOutcome.Infeasible)
        {
            return;
        }

        if (known is not null)
        {
            Raise(known.Costs[level]);
        }
        else if (cap is null)
        {
            run.ProveInfeasible();
        }
        else
        {
            // The cap may be what rules out every plan, so there is no conflict among the jobs to look for.
            incumbent.ProveInfeasible(Run.RuledOutBySearch);
        }
    }

    /// <summary>A limit on a level that weighs the makespan limits every time, once the least of its other terms is taken off.</summary>
    private static long Horizon(Instance instance, Int128[] limits) => (long)instance.Levels.Zip(limits)
        .Where(pair => pair.First[Term.Makespan] > 0)
        .Select(pair => Int128.Max(0, (pair.Second - TrivialBound.Of(instance, pair.First)) / pair.First[Term.Makespan]))
        .Append(instance.Horizon).Min();
}
