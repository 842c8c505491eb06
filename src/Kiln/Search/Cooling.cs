namespace Kiln.Search;

/// <summary>
/// The temperature of one round, which several threads may share. It falls geometrically from the cost of a typical move to that of
/// the cheapest. It hurries where time would be wasted: while nearly every move is accepted, and once the plan can gain only a trifle.
/// </summary>
internal sealed class Cooling
{
    /// <summary>The share of the round before the final quench.</summary>
    private const double SlowShare = 0.9;

    /// <summary>Above this uphill rate (see <see cref="LocalSearch.Walk"/>) the plan keeps nothing that it finds.</summary>
    private const double HighestUsefulUphillRate = 0.08;

    /// <summary>How many times as fast it cools above that rate.</summary>
    private const int Hurry = 8;

    /// <summary>The uphill rate is a mean over about one part in so many of the round.</summary>
    private const int UphillRateSamples = 100;

    /// <summary>No part of the cooling is passed through in less than this share of the round.</summary>
    private const double ShortestShare = 0.02;

    /// <summary>A round with this much work for each operation only descends, as it could not recover from any heat.</summary>
    private const double WorkToDescend = 100;

    /// <summary>A round with 10 to this power times that work starts fully hot.</summary>
    private const double DecadesToStartHot = 3;

    /// <summary>One sample is noisy, so an end moves only this part of the way that the sample suggests, on a logarithmic scale.</summary>
    private const double RecalibrationStep = 0.3;

    private readonly Lock gate = new();
    private double temperature;
    private double cold;
    private double knee;
    private double reached;
    private double uphillRate;

    /// <param name="hot">Where a long round starts.</param>
    /// <param name="knee">Where the slow cooling ends.</param>
    /// <param name="cold">The quench ends below this.</param>
    /// <param name="workPerOperation">How long the round will be.</param>
    public Cooling(double hot, double knee, double cold, double workPerOperation)
    {
        this.cold = cold;
        this.knee = knee;
        var heat = Math.Clamp(Math.Log10(workPerOperation / WorkToDescend) / DecadesToStartHot, 0, 1);
        temperature = cold * Math.Pow(Math.Max(1, hot / cold), heat);
    }

    public double Temperature => Volatile.Read(ref temperature);

    /// <summary>
    /// Moves the end of the cooling towards what the present plan suggests, since moves get dearer as a plan gets better.
    /// </summary>
    public void Recalibrate(double suggestedKnee, double suggestedCold)
    {
        lock (gate)
        {
            cold *= Math.Pow(suggestedCold / cold, RecalibrationStep);
            knee *= Math.Pow(suggestedKnee / knee, RecalibrationStep);
        }
    }

    public void Advance(double progress, double latestUphillRate)
    {
        lock (gate)
        {
            if (progress <= reached)
            {
                return;
            }

            var isSlow = reached < SlowShare;
            var target = Math.Min(isSlow ? knee : cold / 2, temperature);
            var end = isSlow ? SlowShare : 1;
            uphillRate += (latestUphillRate - uphillRate) * Math.Min(1, (progress - reached) * UphillRateSamples);
            var speed = uphillRate > HighestUsefulUphillRate ? Hurry : 1;
            var part = Math.Min(1, speed * (progress - reached) / Math.Max(ShortestShare, end - reached));
            temperature *= Math.Pow(target / temperature, part);
            reached = progress;
        }
    }
}
