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

    /// <summary>A window is only a range in a domain, and counts as a fraction of a Boolean.</summary>
    private const int WindowsPerChoice = 8;

    /// <summary>The model's linear relaxation is weak; without it, small problems are proved two to several times as fast.</summary>
    private const string Tuning = "linearization_level:0";

    /// <summary>
    /// A new rule joins these once it is modelled, and <see cref="ModelConstraints"/> tells jobs apart by it. Releases are kept through
    /// the heads of <see cref="JobTimes"/> alone.
    /// </summary>
    public static Validity Validity { get; } = Validity.Version1.Given(JobTimes.Validity);

    /// <summary>Whether it is small enough to be worth a core beside the search. Loads no native code.</summary>
    public static bool Suits(Instance instance) =>
        instance.Operations.Length <= MostOperationsBesideSearch && Choices(instance) <= MostChoicesBesideSearch
            && Refusal(instance) is null;

    /// <summary>Why the model cannot be built, or null if it can. Loads no native code.</summary>
    public static string? Refusal(Instance instance)
    {
        var choices = Choices(instance);
        if (instance.Operations.Length > MostOperations || choices > MostChoices)
        {
            return $"the problem is too large: it has more than {MostOperations} operations or {MostChoices} choices of batch and order";
        }

        // CP-SAT wants every sum over its variables, and the sum of all their ranges, to fit 64 bits with room to spare.
        var largest = instance.Machines.Select(machine => machine.Setups.HighestCost)
            .Concat(instance.Jobs.Where(job => job.HasDue).Select(job => instance.Horizon + Math.Abs(job.Due)))
            .Append(instance.Horizon).Max();
        var summands = choices + (8L * instance.Operations.Length);
        return instance.Levels.Any(level => level.Ceiling > SatDriver.LargestCost) || Math.BigMul(largest, summands) > long.MaxValue / 8
            ? "the problem's numbers are too large for CP-SAT; use a larger time unit, smaller weights or fewer decimal places"
            : Validity.Refusal(instance);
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

    /// <summary>A limit on a level that weighs the makespan limits every time, unless a negative lateness could pay for more.</summary>
    private static long Horizon(Instance instance, Int128[] limits) => (long)instance.Levels.Zip(limits)
        .Where(pair => pair.First[Term.Makespan] > 0 && pair.First[Term.MaxLateness] == 0)
        .Select(pair => Int128.Max(0, pair.Second / pair.First[Term.Makespan]))
        .Append(instance.Horizon).Min();

    /// <summary>About how many Booleans and window ends the model has. It stops counting beyond <see cref="MostChoices"/>.</summary>
    private static long Choices(Instance instance)
    {
        var visitors = new long[instance.Machines.Length];
        var relatives = new Dictionary<(int Machine, int Family), long>();
        var choices = instance.Has(Rules.SameBatches) ? (long)instance.Jobs.Length * instance.Operations.Length / 2 : 0;
        foreach (var operation in instance.Operations.TakeWhile(_ => choices <= MostChoices))
        {
            foreach (var index in operation.Machines)
            {
                var machine = instance.Machines[index];
                var key = (index, operation.Family);
                relatives[key] = relatives.GetValueOrDefault(key) + 1;
                visitors[index]++;

                // It may lead a batch, or join any earlier operation of its family.
                choices += machine.Batches ? relatives[key] : 1;

                // With setups it may also precede or follow every other visitor, and its windows shift with the family before it.
                var windows = ((machine.Available?.Length ?? 0) + (machine.Staffed?.Length ?? 0)) / WindowsPerChoice;
                choices += machine.Setups.IsFree ? windows : (2 * visitors[index]) + (windows * instance.Families.Length);
            }
        }

        return choices;
    }
}
