using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Tabu;

/// <summary>
/// Minimises the makespan of a shop that has no batches, calendars or setups. There heads and tails estimate a move on the critical
/// path almost for free, so always taking the best move that is not tabu beats annealing by far.
/// </summary>
internal sealed class TabuSearch(Run run, Budget budget, Rng rng)
{
    /// <summary>A stint ends after so many moves without a gain, by when a fresh start is the better use of the time.</summary>
    private const int Stall = 20_000;

    /// <summary>At first the next stint may start from a plan that is worse than the best by this share.</summary>
    private const double Tolerance = 0.01;

    /// <summary>A stint opens with 2 to 11 random moves: enough to leave the last optimum, and few enough to keep most of it.</summary>
    private const int FewestKicks = 2, KickSpread = 10;

    /// <summary>After a poor stint the search goes back to the best plan only one time in so many, so that threads stay apart.</summary>
    private const int ReturnToBestOneIn = 4;

    /// <summary>A move times up to all operations, so reading the clock after this many keeps the interval alike at any size.</summary>
    private const int OperationsBetweenClockReadings = 200_000;

    private readonly ShopGraph graph = new(run.Instance);

    public static bool Suits(Instance instance) =>
        instance.Has(Rules.Routes) && instance.HasOnly(Rules.Routes | Rules.Releases | Rules.MinWait | Rules.Families | Rules.MaxDuration)
        && !instance.Machines.Any(machine => machine.Batches)
        && instance.Levels is [var level] && level.Terms.SequenceEqual([Term.Makespan]);

    /// <summary>Searches in stints, each from the best plan of the one before, or from the run's best if that one was far worse.</summary>
    public void SearchUntil(double share)
    {
        var moves = new CriticalMoves(run.Instance, graph, rng);
        var home = run.Incumbent.Plan!;
        while (budget.Spent < share)
        {
            graph.Load(home);
            for (var kicks = FewestKicks + rng.Below(KickSpread); kicks > 0; kicks--)
            {
                moves.MakeRandom();
            }

            var found = Stint(moves, share);
            run.Incumbent.Offer(found);
            var best = run.Incumbent.Plan!;
            var tolerance = 1 + (Tolerance * (1 - budget.Spent));
            if ((double)found.Costs[0] <= tolerance * (double)best.Costs[0])
            {
                home = found;
            }
            else if (rng.OneIn(ReturnToBestOneIn))
            {
                home = best;
            }
        }
    }

    private Plan Stint(CriticalMoves moves, double share)
    {
        var best = graph.Makespan;
        var saved = graph.Steps[..];
        var checkEvery = Math.Max(1, OperationsBetweenClockReadings / run.Instance.Operations.Length);
        var idle = 0;
        for (var move = 1; idle < Stall && budget.MovesLeft > 0; move++)
        {
            if (move % checkEvery == 0 && budget.Spent >= share)
            {
                break;
            }

            budget.Moves++;
            moves.MakeBest(best);
            if (graph.Makespan < best)
            {
                best = graph.Makespan;
                idle = 0;
                graph.Steps.CopyTo(saved, 0);
            }

            idle++;
        }

        saved.CopyTo(graph.Steps, 0);
        return graph.ToPlan();
    }
}
