using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Papers.WangLuh;
using Kiln.Tests.Support;

namespace Kiln.Tests.Papers.WangLuh;

/// <summary>Seeded problems in the method's scope, and multipliers for them.</summary>
internal static class Shops
{
    private const Rules Used = Rules.Routes | Rules.Releases | Rules.Families | Rules.Available | Rules.MinWait | Rules.MaxDuration;

    public static IEnumerable<Problem> Tiny(int count) => InScope(seed => RandomProblems.Tiny(seed, Used, JobCost.Terms)).Take(count);

    public static IEnumerable<Problem> Larger(int count) =>
        InScope(seed => RandomProblems.Mixed(seed, 20, 4, Used, JobCost.Terms)).Take(count);

    public static Multipliers RandomMultipliers(Random random, int rows, int horizon)
    {
        var multipliers = new Multipliers(rows, horizon);
        multipliers.Move([.. Enumerable.Range(0, rows * horizon).Select(_ => (double)random.Next(-5, 20))], 1);
        return multipliers;
    }

    /// <summary>A row's multipliers over some slots, added one by one.</summary>
    public static double Sum(Multipliers multipliers, int row, long begin, long slots) => Enumerable.Range(0, multipliers.Horizon)
        .Where(slot => slot >= begin && slot < begin + slots).Sum(slot => multipliers.Values[(row * multipliers.Horizon) + slot]);

    private static IEnumerable<Problem> InScope(Func<int, Problem> draw) =>
        Enumerable.Range(0, 100_000).Select(draw).Select(WithGroupDurations)
            .Where(problem => problem.Instance.Operations.All(operation => operation.Machines.Length > 0))
            .Where(problem => new LagrangianMethod().Refusal(problem.Instance) is null);

    /// <summary>Every operation takes as long as the first of its family does.</summary>
    private static Problem WithGroupDurations(Problem problem)
    {
        var operations = problem.Jobs.SelectMany(job => job.Operations).ToArray();
        var standard = problem.Machines.Where(machine => machine.Capacity is null && machine.Group is null)
            .Select(machine => machine.Id).ToHashSet();
        var jobs = problem.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(Timed)] });
        return new Problem(problem.Machines, jobs, problem.Objective);

        Operation Timed(Operation operation)
        {
            var duration = operations.First(other => other.Family == operation.Family).On[0].Duration;
            var placements = operation.On.Select(on => standard.Contains(on.Name) ? on : on with { Duration = duration });
            return operation with { On = [.. placements] };
        }
    }
}
