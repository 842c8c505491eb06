using Kiln.Mip;
using Kiln.Papers;
using Kiln.Running;
using Kiln.Solving;
using Kiln.Tests.Support;

namespace Kiln.Tests.Papers.BuscherShen;

/// <summary>Flow shops for the tests of both flow shop papers, and short ways to solve and read them.</summary>
internal static class FlowProblems
{
    /// <summary>Buscher and Shen's Table 4.</summary>
    public static Problem FourByFour(Flow flow = Flow.Free) =>
        new(Machines(2, 2, 2, 2), [Job("1", 1, 6, 3, 7), Job("2", 9, 10, 8, 5), Job("3", 8, 9, 2, 8), Job("4", 3, 5, 7, 9)], flow: flow);

    public static Machine[] Machines(params int?[] capacities) => [.. capacities.Select((capacity, stage) =>
        capacity is { } limit ? Shop.Oven(limit, $"M{stage + 1}") : new Machine($"M{stage + 1}"))];

    public static Job Job(string id, params int[] durations) =>
        new(id, [.. durations.Select((duration, stage) => new Operation($"M{stage + 1}", duration))]);

    /// <summary>Some machines take one job at a time, some sizes are 0 or change on the way, and some jobs start overdue.</summary>
    public static Problem Draw(int seed, int jobs, int stages, Flow flow, Term[] terms, int? maxWait = null)
    {
        var random = new Random(seed);
        var machines = Machines([.. Enumerable.Range(0, stages).Select(_ => random.Next(6) == 0 ? (int?)null : random.Next(3, 6))]);
        var drawn = Enumerable.Range(0, jobs).Select(job => new Job($"J{job}", [.. machines.Select(Step)])
        {
            Size = random.Next(4),
            Weight = random.Next(4),
            Due = random.Next(5) == 0 ? null : random.Next(-3, 25),
        });
        var weights = terms.Select((term, at) => new WeightedTerm(term, at == seed % terms.Length ? 1.5m : random.Next(3)));
        return new Problem(machines, drawn, Objective.Minimize(weights), flow: flow);

        Operation Step(Machine machine, int stage) => new(machine.Id, random.Next(1, 10))
        {
            MaxWait = stage > 0 ? maxWait : null,
            Size = random.Next(8) == 0 ? (Amount)2m : null,
        };
    }

    public static Problem With(this Problem problem, Flow flow) => new(problem.Machines, problem.Jobs, problem.Objective, flow: flow);

    public static SolveOptions Options(string method, params string[] settings) => new()
    {
        Method = method,
        Threads = 1,
        TimeLimit = TimeSpan.FromMinutes(1),
        Settings = settings.ToDictionary(setting => setting.Split('=')[0], setting => setting.Split('=')[1]),
    };

    /// <summary>Any six seeds in a row meet every solver. SCIP gets just one, as it takes several times as long on these models.</summary>
    public static MipSolver SolverFor(int seed) => (seed % 6) switch
    {
        1 => MipSolver.Scip,
        0 or 3 => MipSolver.Highs,
        _ => MipSolver.CpSat,
    };

    /// <summary>One machine's batches, as in "AC 0-4, B 4-9".</summary>
    public static string On(this Schedule schedule, string machine) => string.Join(", ", schedule.Batches
        .Where(batch => batch.Machine == machine)
        .Select(batch => $"{string.Concat(batch.Operations.Select(step => step.Job))} {batch.Start}-{batch.End}"));

    /// <summary>The method reaches the optimum under the flow rule that it searches, and proves it if that is the problem's.</summary>
    public static void AgreesWithBruteForce(Problem problem, SolveOptions options, Flow searched)
    {
        var result = Solver.Solve(problem, options);

        Assert.Equal(BruteForce.Solve(problem.With(searched)).Values[0], result.Objective);
        if (problem.Flow == searched)
        {
            Assert.Equal(SolveStatus.Optimal, result.Status);
        }
        else
        {
            Assert.True(result.LowerBound <= BruteForce.Solve(problem).Values[0]);
        }
    }

    /// <summary>A solver silently drops a start that breaks a row, so no result would show it.</summary>
    public static void StartSatisfiesTheModel(Problem problem, SolveOptions options)
    {
        var (method, run) = ((MipMethod)Methods.Find(options.Method), Runs.Start(problem) with { Options = options });
        var plan = method.StartingPlan(run);
        var formulation = method.Formulate(run, plan);

        var values = formulation.Encode(plan).Values;

        Assert.All(formulation.Model.Variables, variable => Assert.InRange(values[variable.Index], variable.Lower, variable.Upper));
        Assert.All(formulation.Model.Rows, row => Assert.InRange(Total(row), row.Lower, row.Upper));

        double Total(Row row) => row.Variables.Zip(row.Coefficients, (variable, factor) => factor * values[variable]).Sum();
    }
}
