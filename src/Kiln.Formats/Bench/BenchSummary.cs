namespace Kiln.Formats.Bench;

/// <summary>One method's runs in a few figures. Each mean is over the runs that have that figure, and null if none has.</summary>
internal sealed class BenchSummary(IGrouping<string, BenchRow> rows)
{
    public string Method => rows.Key;

    public int Runs => rows.Count();

    public int Plans => rows.Count(row => row.Objective is not null);

    public double? MeanExcess => rows.Average(row => row.Excess);

    public double? WorstExcess => rows.Max(row => row.Excess);

    public double? MeanGap => rows.Average(row => row.Gap);

    public int Proved => rows.Count(row => row.Status is BenchStatus.Optimal or BenchStatus.Infeasible);

    /// <summary>A problem counts once, however many seeds beat its record.</summary>
    public int RecordsBeaten => rows.Where(row => row.BeatsRecord).DistinctBy(row => row.File).Count();

    public double? MeanSeconds => rows.Average(row => row.Seconds);

    public static IEnumerable<BenchSummary> ByMethod(IEnumerable<BenchRow> rows) =>
        rows.GroupBy(row => row.Method).Select(group => new BenchSummary(group));
}
