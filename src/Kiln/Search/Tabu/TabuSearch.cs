using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Tabu;

/// <summary>
/// Minimises the makespan of a shop that has no batches, calendars or setups. There heads and tails estimate a move on the critical
/// path almost for free, so always taking the best move that is not tabu beats annealing by far.
/// </summary>
internal sealed class TabuSearch(Run run, Budget budget, Rng rng)
{
    /// <summary>A stint ends after so many moves without a gain.</summary>
    private const int Stall = 20_000;

    /// <summary>At first the next stint may start from a plan that is worse than the best by this share.</summary>
    private const double Tolerance = 0.01;

    private readonly ShopGraph graph = new(run.Instance);

    public static bool Suits(Instance instance) =>
        instance.Has(Rules.Routes) && instance.HasOnly(Rules.Routes | Rules.Releases | Rules.MinWait | Rules.Families | Rules.MaxDuration)
        && !instance.Machines.Any(machine => machine.Batches) && instance.Levels is [var level]
            && level.Terms.SequenceEqual([Term.Makespan]);

    /// <summary>Searches in stints, each from the best plan of the one before, or from the run's best if that one was far worse.</summary>
    public void SearchUntil(double share)
    {
        var moves = new CriticalMoves(run.Instance, graph, rng);
        var home = run.Incumbent.Plan!;
        while (budget.Spent < share)
        {
            graph.Load(home);
            for (var kicks = 2 + rng.Below(10); kicks > 0; kicks--)
            {
                moves.MakeRandom();
            }

            var found = Stint(moves, share);
            run.Incumbent.Offer(found);
            var best = run.Incumbent.Plan!;
            var tolerance = 1 + (Tolerance * (1 - budget.Spent));
            home = (double)found.Costs[0] <= tolerance * (double)best.Costs[0] ? found : rng.OneIn(4) ? best : home;
        }
    }

    private Plan Stint(CriticalMoves moves, double share)
    {
        var (best, saved) = (graph.Makespan, graph.Steps[..]);
        var checkEvery = Math.Max(1, 200_000 / graph.None);
        for (var (idle, done) = (0, 1); idle < Stall && budget.MovesLeft > 0 && (done % checkEvery != 0 || budget.Spent < share);
            idle++, done++)
        {
            budget.Moves++;
            moves.MakeBest(best);
            if (graph.Makespan < best)
            {
                (best, idle) = (graph.Makespan, 0);
                graph.Steps.CopyTo(saved, 0);
            }
        }

        saved.CopyTo(graph.Steps, 0);
        return graph.ToPlan();
    }
}
