namespace Kiln.Search;

/// <summary>The temperatures of one anneal, taken from how much the problem's own moves cost.</summary>
internal readonly record struct Cooling(double Hot, double Cold)
{
    /// <param name="rises">Sampled rises in energy at a good plan, sorted.</param>
    /// <param name="workPerOperation">How long the anneal will be; a short one cannot recover from much heat.</param>
    public static Cooling From(List<double> rises, double workPerOperation)
    {
        if (rises.Count == 0)
        {
            return new(1, 1);
        }

        double Quantile(double share) => rises[(int)(share * (rises.Count - 1))];

        var cold = Quantile(Tune.Get("qc", 0.05)) * Tune.Get("cold", 0.2);
        var hot = Quantile(Tune.Get("qh", 0.5)) * Tune.Get("hot", 0.5);
        var reach = Math.Clamp(Math.Log10(workPerOperation / Tune.Get("w0", 300)) / 2, 0, 1);
        return new(cold * Math.Pow(Math.Max(1, hot / cold), reach), cold);
    }

    public double At(double progress) => Hot * Math.Pow(Cold / Hot, progress);
}
