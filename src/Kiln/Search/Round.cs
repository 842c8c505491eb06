namespace Kiln.Search;

/// <summary>
/// One cooling, in stages. Threads that share the round compare energies after each, and the worse carry on from the best.
/// </summary>
internal sealed class Round(LocalSearch search, Budget budget, Cooling cooling, double work, int operations, Action publish)
{
    private const int Stages = 20;

    /// <summary>The temperature falls in about so many steps in each stage.</summary>
    private const int WalksPerStage = 10;

    /// <summary>The clock is read after at most this much work, which takes a few milliseconds.</summary>
    private const long LongestWalk = 200_000;

    private const long ShortestWalk = 1_000;

    /// <summary>Adapting the cooling may take one part in so many of a stage's work.</summary>
    private const int WorkPerRecalibration = 50;

    /// <summary>Tidying and publishing look at the whole plan, so they come seldom enough to cost little.</summary>
    private const long WorkPerOperationBetweenTidying = 500;

    /// <summary>The energy that threads compare is a mean over about so many walks, since a single one is mostly luck.</summary>
    private const int WalksInMeanEnergy = 4;

    private long tidied = search.Work;

    /// <param name="progress">From 0 at the start to 1 at the end.</param>
    /// <param name="shared">The same round on other threads, if any.</param>
    public void Run(Func<double> progress, SharedRound? shared)
    {
        search.BeginRound(cooling);
        for (var now = progress(); now < 1; now = progress())
        {
            var stage = (int)(now * Stages);
            if (Walk(progress, until: (stage + 1.0) / Stages) is not { } energy)
            {
                break;
            }

            if (progress() < 1)
            {
                search.Recalibrate(cooling, (long)(work / Stages / WorkPerRecalibration));
                if (shared?.Trade(stage, energy, search.Current) is { } better && !search.Load(better))
                {
                    return;
                }
            }
        }

        publish();
    }

    /// <summary>Returns the mean energy towards the end of the walk; null if the search cannot go on.</summary>
    private double? Walk(Func<double> progress, double until)
    {
        var length = (long)Math.Clamp(work / Stages / WalksPerStage, ShortestWalk, LongestWalk);
        var energy = search.Energy;
        double now;
        do
        {
            var movesBefore = search.Moves;
            var uphillRate = search.Walk(cooling.Temperature, budget.MovesLeft, length);
            budget.Moves += search.Moves - movesBefore;
            if (search.Goal.SeeksValidity && search.Faults == 0)
            {
                publish();
            }

            now = progress();
            cooling.Advance(now, uphillRate);
            energy += (search.Energy - energy) / WalksInMeanEnergy;
            if (now < 1 && search.Work > tidied + (WorkPerOperationBetweenTidying * operations))
            {
                publish();
                if (!search.Tidy())
                {
                    return null;
                }

                tidied = search.Work;
            }
        }
        while (now < until);
        return energy;
    }
}
