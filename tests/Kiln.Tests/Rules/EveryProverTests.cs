using System.Globalization;
using Kiln.Bounds;
using Kiln.Running;
using Kiln.Solving;
using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>A prover is written with one objective in mind, but meets every sum and order of terms. Each is held here by itself.</summary>
public sealed class EveryProverTests
{
    private static readonly int Problems =
        250 * int.Parse(Environment.GetEnvironmentVariable("KILN_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public void No_prover_passes_the_optimum_at_any_level_of_any_objective()
    {
        var (used, faults) = (new HashSet<Prover>(), new List<string>());
        for (var seed = 0; seed < Problems; seed++)
        {
            var problem = new RegularShops(seed).Draw();
            var optimum = BruteForce.Solve(problem);
            foreach (var prover in Provers.All.Where(prover => prover.Suits(problem.Instance)))
            {
                used.Add(prover);
                var best = Prove(problem, prover, movesBefore: seed % 3 * 100);
                var isSound = optimum is null ? best.Plan is null
                    : !best.Infeasible && best.Bounds.Zip(optimum.Costs).All(level => level.First <= level.Second)
                        && (best.Plan is null || Checker.Check(problem, best.Plan.ToSchedule()).IsValid);
                if (!isSound)
                {
                    faults.Add($"seed {seed}: {prover.GetType().Name} on {problem.Objective}");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Empty(Provers.All.Except(used));
    }

    private static BestSoFar Prove(Problem problem, Prover prover, int movesBefore)
    {
        var run = Runs.Start(problem);
        LowerBounds.Raise(run);
        new SearchOnly().Solve(run with { Options = run.Options with { Iterations = movesBefore } });
        prover.Prove(run with { Options = run.Options with { Iterations = 200_000 } });
        return run.Incumbent.BestSoFar;
    }
}
