using Kiln.Formats.Csv;

namespace Kiln.Formats.Bench;

/// <summary>How a run ended: as the solver's status says, or without a result.</summary>
internal enum BenchStatus
{
    Unknown,
    Feasible,
    Optimal,
    Infeasible,
    Refused,
    Unreadable,

    /// <summary>A fault in Kiln.</summary>
    Failed,
}

/// <summary>One run: a problem, a method and a seed. It keeps no schedule, so a long series takes no memory.</summary>
internal sealed record BenchRow(string File, string Method, int Seed, BestValue? Best)
{
    private static readonly (string, Func<BenchRow, object?>)[] Columns =
    [
        ("file", row => row.File),
        ("method", row => row.Method),
        ("seed", row => row.Seed),
        ("status", row => row.Status.ToString().ToLowerInvariant()),
        ("objective", row => row.Objective),
        ("lower_bound", row => row.LowerBound),
        ("gap_percent", row => Percent(row.Gap)),
        ("best_known", row => row.Best?.Value),
        ("best_is_exact", row => row.Best?.IsExact),
        ("excess_percent", row => Percent(row.Excess)),
        ("beats_record", row => row.BeatsRecord),
        ("seconds", row => row.Seconds is { } seconds ? Math.Round(seconds, 3) : null),
        ("note", row => row.Note),
    ];

    public BenchStatus Status { get; init; }

    public decimal? Objective { get; init; }

    public decimal? LowerBound { get; init; }

    public double? Gap { get; init; }

    /// <summary>Null unless the method ran to a result.</summary>
    public double? Seconds { get; init; }

    /// <summary>Why there is no plan.</summary>
    public string Note { get; init; } = "";

    /// <summary>(objective − best) / |best|. Null without both, or where a best of 0 is missed.</summary>
    public double? Excess => (Objective, Best?.Value) is not ({ } value, { } best) ? null
        : value == best ? 0
        : best == 0 ? null
        : ((double)value - (double)best) / Math.Abs((double)best);

    public bool BeatsRecord => Best is { IsExact: true } && Objective < Best.Value;

    public static void WriteCsv(IEnumerable<BenchRow> rows, Stream stream) => CsvOutput.Write(stream, Columns, rows);

    public BenchRow With(SolveResult result) => this with
    {
        Status = Enum.Parse<BenchStatus>(result.Status.ToString()),
        Objective = result.Objective,
        LowerBound = result.LowerBound,
        Gap = result.Gap,
        Seconds = result.Elapsed.TotalSeconds,
        Note = string.Join(" ", result.Reasons),
    };

    private static double? Percent(double? share) => share is { } known ? Math.Round(100 * known, 6) : null;
}
