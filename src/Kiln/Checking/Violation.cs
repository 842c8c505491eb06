namespace Kiln;

/// <summary>One broken rule.</summary>
public sealed record Violation
{
    internal Violation(ViolationKind kind, string message, string? job, string? machine, decimal? time)
    {
        Kind = kind;
        Message = message;
        Job = job;
        Machine = machine;
        Time = time;
    }

    /// <summary>Which rule is broken.</summary>
    public ViolationKind Kind { get; }

    /// <summary>What is wrong, in a sentence that names the job, the machine and the time.</summary>
    public string Message { get; }

    /// <summary>The job at fault; for a rule about a whole batch, its first job. Null if the batch is empty.</summary>
    public string? Job { get; }

    /// <summary>The batch's machine; null if the fault is that there is no batch.</summary>
    public string? Machine { get; }

    /// <summary>The batch's start; null if the fault is that there is no batch.</summary>
    public decimal? Time { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
