namespace Kiln.Search;

/// <summary>
/// One cooling, in stages. A problem that is small for its budget gets a population of replicas, which take turns to walk; after each
/// stage the worst give way to copies of the best.
/// </summary>
internal sealed class Round(Annealer annealer, Budget budget, Cooling cooling, double work, Action publish)
{
    private const long LongestWalk = 200_000;
    private readonly int stages = (int)Tune.Get("stages", 50);
    private readonly double cull = Tune.Get("cull", 0.08);

    private readonly int size = annealer.Evaluator.Layout.Items.Length;
    private long tidied = annealer.Work;
    private double trace = Tune.Get("trace", 0) > 0 ? 0.0 : 2;

    /// <param name="progress">From 0 at the start to 1 at the end.</param>
    /// <param name="shared">The same round on other threads, if any.</param>
    public void Run(Func<double> progress, SharedRound? shared)
    {
        var evaluator = annealer.Evaluator;
        evaluator.Penalty = evaluator.Pricing.IgnoresObjective ? 1 : Tune.Get("pen0", 10) * cooling.Temperature;
        trace = shared is null ? 2 : trace;
        var count = (int)Math.Clamp(work / (Tune.Get("pop", 30000) * Math.Pow(size, 1.5)), 1, Tune.Get("maxpop", 16));
        var replicas = new Replica[count];
        Array.Fill(replicas, new Replica(annealer.Current(), double.PositiveInfinity));
        Replica? loaded = replicas[0];
        for (var stage = (int)(progress() * stages); progress() < 1; stage++)
        {
            for (var turn = 0; turn < count && progress() < 1; turn++)
            {
                if (!ReferenceEquals(replicas[turn], loaded) && !annealer.Load(replicas[turn].Batches))
                {
                    publish();
                    return;
                }

                var energy = Walk(progress, until: (stage + ((turn + 1.0) / count)) / stages, (long)(work / stages / count));
                if (double.IsNaN(energy))
                {
                    return;
                }

                replicas[turn] = loaded = new Replica(annealer.Current(), energy);
            }

            cooling.Recalibrate(annealer.SampleRises(200, (long)(work / stages / 50)), annealer.OwnValue);
            Array.Sort(replicas, (a, b) => a.Energy.CompareTo(b.Energy));
            for (var rank = 0; rank < count / 2 && stage >= Tune.Get("from", 15) && rank < (int)(cull * count * (stage + 1)) - (int)(cull * count * stage); rank++)
            {
                replicas[^(rank + 1)] = replicas[rank];
            }

            if (shared?.Trade(replicas[0], stage) is { } best && best.Energy < replicas[0].Energy && (stage % (int)Tune.Get("trade", 3) == 0))
            {
                replicas[^1] = best;
            }
        }

        publish();
    }

    /// <summary>Returns the mean energy of the second half of the walk.</summary>
    private double Walk(Func<double> progress, double until, long expectedWork)
    {
        var (evaluator, walk, from) = (annealer.Evaluator, Math.Clamp(expectedWork / 4, 1_000, LongestWalk), progress());
        var (energy, samples) = (0.0, 0L);
        for (var now = from; now < Math.Min(1, until); now = progress())
        {
            var movesBefore = annealer.Moves;
            var tally = annealer.Walk(cooling.Temperature, budget.MovesLeft, walk);
            cooling.Advance(now, tally);
            budget.Moves += annealer.Moves - movesBefore;
            (energy, samples) = now < (from + until) / 2 ? (tally.Energy, tally.Priced) : (energy + tally.Energy, samples + tally.Priced);
            if (!evaluator.Pricing.IgnoresObjective)
            {
                evaluator.Penalty = Math.Clamp(evaluator.Penalty * (evaluator.Score.Broken > 0 ? 1.2 : 0.95), 1e-3, 1e15);
            }

            if (now >= trace) { trace += 0.1; Console.WriteLine($"{now:F2} T={cooling.Temperature:G4} v={evaluator.Score.Value:F0} up={100.0 * tally.Uphill / tally.Priced:G3}% act={100.0 * tally.Climb / tally.Priced:G3} priced={100.0 * tally.Priced / (annealer.Moves - movesBefore):F0}% broken={evaluator.Score.Broken} pen={evaluator.Penalty:G3} moves={annealer.Moves} work={annealer.Work}"); if (Tune.Get("trace", 0) > 1 && trace > 0.55 && trace < 0.65) { Console.WriteLine(annealer.Mix.Describe()); } }
            if (annealer.Work > tidied + (500L * size))
            {
                tidied = annealer.Work;
                publish();
                if (!annealer.Tidy())
                {
                    return double.NaN;
                }
            }
        }

        return samples == 0 ? evaluator.Energy : energy / samples;
    }
}
