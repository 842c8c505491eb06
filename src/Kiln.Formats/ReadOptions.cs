namespace Kiln.Formats;

/// <summary>
/// How to read a problem file. All but <see cref="Format"/> are for spreadsheets, and must not contradict their settings.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The file's format. Null: the one that its extension or, failing that, its first lines show.</summary>
    public ProblemFormat? Format { get; init; }

    /// <summary>How many equal ovens there are, for a list of jobs that comes without machines.</summary>
    public int? Machines { get; init; }

    /// <summary>What one load of each of those ovens may hold.</summary>
    public Amount? Capacity { get; init; }

    /// <summary>Whether an order that is too big for a machine may be split into lots, unless its own row says otherwise.</summary>
    public bool Split { get; init; }

    /// <summary>
    /// When the plan starts, by the plant's clock unless it is in UTC. Null: as the file says, or else the first release or the next hour.
    /// </summary>
    public DateTime? PlanStart { get; init; }

    /// <summary>The plant's time zone, such as <c>Europe/Berlin</c>.</summary>
    public string? TimeZone { get; init; }

    /// <summary>What a time counts that is a plain number, unless its column's heading says.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>Null: as the file's dates show. It is an error if they leave it open and it matters.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Null: as the file's numbers show. It is an error if they leave it open and it matters.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// The code page of CSV files without a byte-order mark, such as <c>windows-1250</c>. Null: UTF-8, or else windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The sheet that lists the jobs, where several might.</summary>
    public string? Sheet { get; init; }

    /// <summary>Meanings by heading, such as <c>Duration</c> for "Ofenzeit". The meaning <c>ignore</c> leaves a column out.</summary>
    /// <remarks>They are copied.</remarks>
    public IReadOnlyDictionary<string, string>? Columns
    {
        get;
        init => field = value?.ToDictionary().AsReadOnly();
    }
}
