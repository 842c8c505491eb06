namespace Kiln.Tests.Support;

/// <summary>
/// Tiny problems with the structures that provers know, which <see cref="RandomProblems"/> seldom draws, under any objective at all.
/// </summary>
internal sealed class RegularShops(int seed)
{
    private readonly Random random = new(seed);

    public Problem Draw()
    {
        var (steps, jobCount) = Pick((1, 4), (1, 5), (1, 5), (2, 3), (3, 2));
        var (capacity, hasSizes, hasReleases, hasFamilies, hasWeights) = (random.Next(2, 7), Coin(), Coin(), Rarely(), Coin());
        var (isFlow, dueFrom, sharedDuration) = (!Rarely(), Pick(-3, 2, 12), Rarely() ? random.Next(1, 5) : (int?)null);
        Machine[] machines = [.. Enumerable.Range(0, steps).SelectMany(stage =>
        {
            var isSingle = steps > 1 && Rarely();
            return Enumerable.Range(0, steps == 1 ? random.Next(1, 4) : 1).Select(index =>
                new Machine($"M{stage}.{index}") { Group = $"S{stage}", Capacity = isSingle ? null : new Amount(capacity) });
        })];
        var jobs = Enumerable.Range(0, jobCount).Select(job => new Job($"J{job}", [.. Enumerable.Range(0, steps).Select(step =>
            new Operation($"S{(isFlow ? step : (step + job) % steps)}", sharedDuration ?? random.Next(1, 6))
            {
                Family = hasFamilies ? Pick("a", "b") : null,
                MaxWait = step > 0 && seed % 5 == 0 ? 2 : null,
            })])
        {
            Size = hasSizes ? random.Next(0, capacity + 1) : 1,
            Release = hasReleases ? random.Next(0, 7) : 0,
            Due = seed % 7 == 0 && Rarely() ? null : dueFrom + random.Next(0, 10),
            Weight = hasWeights ? random.Next(0, 4) : 1,
            DesiredStart = random.Next(0, 5),
            Deadline = seed % 6 == 0 && Coin() ? random.Next(4, 16) : null,
        });
        var objective = Enumerable.Range(0, Pick(0, 1, 1, 2)).Aggregate(Objective.Minimize(Level()), (levels, _) => levels.Then(Level()));
        return new Problem(machines, jobs, objective, flow: steps > 1 && isFlow ? Pick(Enum.GetValues<Flow>()) : Flow.Free);
    }

    /// <summary>Most provers are for the makespan, so it comes up more often than the other terms.</summary>
    private WeightedTerm[] Level() => [.. Enumerable.Range(0, Pick(1, 1, 2))
        .Select(_ => Rarely() ? Term.Makespan : Pick(Enum.GetValues<Term>())).Distinct()
        .Select(term => new WeightedTerm(term, Pick(1m, 1m, 3m, 0.5m)))];

    private bool Coin() => random.Next(2) == 0;

    private bool Rarely() => random.Next(4) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
