namespace Kiln.Search;

/// <summary>
/// One cooling, in stages. Threads that share the round compare energies after each, and the worse carry on from the best.
/// </summary>
internal sealed class Round(Annealer annealer, Budget budget, Cooling cooling, double work, Action publish)
{
    private const int Stages = 20;

    /// <summary>The clock and the deadline are read after at most this much work.</summary>
    private const long LongestWalk = 200_000;

    private const int WorkPerOperationBetweenTidying = 500;

    private long tidied = annealer.Work;

    /// <param name="progress">From 0 at the start to 1 at the end.</param>
    /// <param name="shared">The same round on other threads, if any.</param>
    public void Run(Func<double> progress, SharedRound? shared)
    {
        var evaluator = annealer.Evaluator;
        evaluator.Penalty = evaluator.Costs.IgnoresObjective ? 1 : 10 * cooling.Temperature;
        for (var now = progress(); now < 1; now = progress())
        {
            var stage = (int)(now * Stages);
            if (Walk(progress, until: (stage + 1.0) / Stages) is not { } energy)
            {
                break;
            }

            if (progress() < 1)
            {
                if (evaluator.Costs is { IgnoresObjective: false, Former: null })
                {
                    cooling.Recalibrate(annealer.SampleRises(400, (long)(work / Stages / 50)), annealer.OwnValue);
                }

                if (shared?.Trade(stage, energy, annealer.Current) is { } better && !annealer.Load(better))
                {
                    return;
                }
            }
        }

        publish();
    }

    /// <summary>Returns the mean energy towards the end of the walk; null if the annealer cannot go on.</summary>
    private double? Walk(Func<double> progress, double until)
    {
        var (evaluator, length) = (annealer.Evaluator, (long)Math.Clamp(work / Stages / 10, 1_000, LongestWalk));
        var (energy, now) = (evaluator.Energy, progress());
        do
        {
            var movesBefore = annealer.Moves;
            var agitation = annealer.Walk(cooling.Temperature, budget.MovesLeft, length);
            budget.Moves += annealer.Moves - movesBefore;
            now = progress();
            cooling.Advance(now, agitation);
            energy += (evaluator.Energy - energy) / 4;
            if (!evaluator.Costs.IgnoresObjective)
            {
                evaluator.Penalty = Math.Clamp(evaluator.Penalty * (evaluator.Score.Violations > 0 ? 1.2 : 0.95), 1e-3, 1e15);
            }

            if (now < 1 && annealer.Work > tidied + ((long)WorkPerOperationBetweenTidying * evaluator.Solution.Operations.Length))
            {
                publish();
                if (!annealer.Tidy())
                {
                    return null;
                }

                tidied = annealer.Work;
            }
        }
        while (now < until);
        return energy;
    }
}
