namespace Kiln.Search;

/// <summary>
/// The temperature of one round, which several threads may share. It falls geometrically from the cost of a typical move to that of
/// the cheapest, and hurries where time would be wasted: while the plan is molten, and once the heat left is a trifle of its cost.
/// </summary>
internal sealed class Cooling
{
    /// <summary>The share of the round before the final quench.</summary>
    private const double SlowShare = 0.9;

    /// <summary>Above this agitation (see <see cref="Annealer.Walk"/>) the plan keeps nothing that it finds.</summary>
    private const double Molten = 0.08;

    /// <summary>The heat in a plan is about its temperature for each operation. This share of its cost is not worth slow cooling.</summary>
    private const double Trifle = 0.003;

    private readonly Lock gate = new();
    private readonly int size;
    private double temperature;
    private double cold;
    private double knee;
    private double reached;
    private double agitation;

    private Cooling(double hot, (double Cold, double Knee) ends, int size, double work)
    {
        (this.size, cold, knee) = (size, ends.Cold, ends.Knee);

        // A short round cannot recover from much heat: with 100 work per operation it only descends, and from 100,000 it starts hot.
        var reach = Math.Clamp(Math.Log10(work / size / 100) / 3, 0, 1);
        temperature = cold * Math.Pow(Math.Max(1, hot / cold), reach);
    }

    public double Temperature => Volatile.Read(ref temperature);

    /// <param name="rises">Sampled rises in energy at a good plan, sorted.</param>
    /// <param name="value">That plan's cost at the level being searched.</param>
    /// <param name="size">The number of operations.</param>
    /// <param name="work">How long the round will be.</param>
    public static Cooling ForCost(List<double> rises, double value, int size, double work) => new(
        rises.Count == 0 ? 1 : 0.3 * rises.Take(1 + (int)((rises.Count - 1) * 0.9)).Average(),
        Ends(rises, value, size) ?? (0.2, 0.2),
        size,
        work);

    /// <summary>Overrun is measured in ticks, so its scale is that of the durations.</summary>
    public static Cooling ForViolation(double meanDuration, int size, double work) =>
        new(0.5 * meanDuration, (0.005 * meanDuration, 0.02 * meanDuration), size, work);

    /// <summary>A move of work from its former place costs 4 to 6.</summary>
    public static Cooling ForDeviation(int size, double work) => new(3, (0.3, 0.5), size, work);

    /// <summary>Moves the cold end towards what the present plan suggests: moves get dearer as a plan gets better.</summary>
    public void Recalibrate(List<double> rises, double value)
    {
        lock (gate)
        {
            if (Ends(rises, value, size) is var (newCold, newKnee))
            {
                (cold, knee) = (cold * Math.Pow(newCold / cold, 0.3), knee * Math.Pow(newKnee / knee, 0.3));
            }
        }
    }

    public void Advance(double progress, double latestAgitation)
    {
        lock (gate)
        {
            if (progress <= reached)
            {
                return;
            }

            var (target, end) = reached < SlowShare ? (Math.Min(knee, temperature), SlowShare) : (Math.Min(cold / 2, temperature), 1);
            agitation += (latestAgitation - agitation) * Math.Min(1, (progress - reached) * 100);
            var hurry = agitation > Molten ? 8 : 1;
            temperature *= Math.Pow(target / temperature, Math.Min(1, hurry * (progress - reached) / Math.Max(0.02, end - reached)));
            reached = progress;
        }
    }

    private static (double Cold, double Knee)? Ends(List<double> rises, double value, int size)
    {
        if (rises.Count == 0)
        {
            return null;
        }

        var cheap = 0.12 * rises[(int)(0.05 * rises.Count)];
        return (cheap, Math.Max(cheap, Trifle * Math.Abs(value) / size));
    }
}
