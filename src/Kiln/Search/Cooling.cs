namespace Kiln.Search;

/// <summary>
/// The temperature of one round, which several threads may share. It falls geometrically from the cost of a typical move to that of
/// the cheapest, and hurries where time would be wasted: while the plan is molten, and once the heat left is a trifle of its cost.
/// </summary>
internal sealed class Cooling
{
    /// <summary>The share of the round before the final quench.</summary>
    private readonly double slowShare = Tune.Get("slow", 0.9);

    /// <summary>Above this <see cref="Tally.Agitation"/> the plan keeps nothing that it finds.</summary>
    private readonly double molten = Tune.Get("molten", 0.08);

    private readonly Lock gate = new();
    private readonly int size;
    private double temperature;
    private double cold;
    private double knee;
    private double reached;
    private double agitation;

    /// <param name="rises">Sampled rises in energy at a good plan, sorted.</param>
    /// <param name="value">That plan's cost at the level being searched.</param>
    /// <param name="size">The number of operations.</param>
    /// <param name="work">How long the round will be; a short one cannot recover from much heat.</param>
    public Cooling(List<double> rises, double value, int size, double work)
    {
        this.size = size;
        (cold, knee) = Ends(rises, value) ?? (0.2, 0.2);
        var hot = rises.Count == 0 ? 1 : Tune.Get("hot", 0.3) * rises.Take(Math.Max(1, (int)(rises.Count * Tune.Get("trim", 0.9)))).Average();
        var reach = Math.Clamp(Math.Log10(work / size / Tune.Get("w0", 100)) / Tune.Get("w1", 3), 0, 1);
        temperature = cold * Math.Pow(Math.Max(1, hot / cold), reach);
    }

    public double Temperature => Volatile.Read(ref temperature);

    /// <summary>Moves the cold end towards what the present plan suggests: moves get dearer as a plan gets better.</summary>
    public void Recalibrate(List<double> rises, double value)
    {
        lock (gate)
        {
            if (Ends(rises, value) is var (newCold, newKnee))
            {
                (cold, knee) = (cold * Math.Pow(newCold / cold, 0.2), knee * Math.Pow(newKnee / knee, 0.2));
            }
        }
    }

    public void Advance(double progress, in Tally tally)
    {
        lock (gate)
        {
            if (progress <= reached)
            {
                return;
            }

            var (target, end) = reached < slowShare ? (Math.Min(knee, temperature), slowShare) : (Math.Min(cold, temperature) / 2, 1);
            agitation += (tally.Agitation - agitation) * Math.Min(1, (progress - reached) * 100);
            var hurry = agitation > molten ? 8 : 1;
            temperature *= Math.Pow(target / temperature, Math.Min(1, hurry * (progress - reached) / Math.Max(0.02, end - reached)));
            reached = progress;
        }
    }

    private (double Cold, double Knee)? Ends(List<double> rises, double value)
    {
        if (rises.Count == 0)
        {
            return null;
        }

        var cheap = rises[(int)(Tune.Get("qc", 0.05) * rises.Count)] * Tune.Get("cold", 0.12) * (value == 0 ? 0.1 : 1);
        return (cheap, Math.Max(cheap, Tune.Get("knee", 0.003) * Math.Abs(value) / size));
    }
}
