using Kiln.Server.Runs;

namespace Kiln.Server.Isolation;

/// <summary>What a worker asks of its solver process, as one line of JSON. An empty line asks it to stop early.</summary>
internal sealed record SolveRequest(string Problem, bool IsFromTables, string? Start, double Seconds, int Seed, int Threads, Term[] Terms)
{
    public bool SetsAside { get; init; }

    public PromiseQuestion? Promise { get; init; }
}

/// <summary>One line of JSON in answer. The first that is not progress is the last for its request.</summary>
internal sealed record SolveReply
{
    public bool IsProgress { get; init; }

    public RunResult? Found { get; init; }

    public string? Error { get; init; }

    /// <summary>Whether a signal ended the process, which is no fault of the run.</summary>
    public bool IsInterrupted { get; init; }

    /// <summary>Whether the process is fit for another request.</summary>
    public bool IsReusable { get; init; }
}
