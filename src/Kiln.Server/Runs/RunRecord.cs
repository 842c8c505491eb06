namespace Kiln.Server.Runs;

internal enum RunState
{
    Queued,
    Running,
    Done,
    Cancelled,
    Failed,
}

internal enum RunKind
{
    Solve,
    Tradeoff,
}

/// <summary>A run without its problem and plans.</summary>
internal sealed record RunRecord(string Id, string Name, DateTimeOffset Created)
{
    public RunState State { get; init; }

    /// <summary>The run that this one was derived from, which may have been deleted since.</summary>
    public string? Parent { get; init; }

    /// <summary>In seconds, for each seed.</summary>
    public double TimeLimit { get; init; }

    public int Seeds { get; init; } = 1;

    /// <summary>The two terms of a trade-off; empty for a plain run.</summary>
    public Term[] Terms { get; init; } = [];

    /// <summary>The sentence that names the goal.</summary>
    public string Goal { get; init; } = "";

    /// <summary>Whether the problem came from a spreadsheet, which its stored JSON does not tell.</summary>
    public bool IsFromTables { get; init; }

    public DateTimeOffset? Started { get; init; }

    public DateTimeOffset? Finished { get; init; }

    /// <summary>Whether it was asked to stop before it had ended.</summary>
    public bool IsCancelled { get; init; }

    public string? Error { get; init; }

    /// <summary>The best that any of its seeds has found and proved so far.</summary>
    public Outcome? Outcome { get; init; }

    /// <summary>Rises with every change.</summary>
    public int Revision { get; init; }

    public RunKind Kind => Terms is [] ? RunKind.Solve : RunKind.Tradeoff;

    public bool HasEnded => State is not (RunState.Queued or RunState.Running);

    public bool NeedsNoMoreWork => HasEnded || IsCancelled || Outcome is { IsSettled: true };
}
