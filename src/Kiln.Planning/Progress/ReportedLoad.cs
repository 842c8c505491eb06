namespace Kiln.Planning.Replanning;

/// <summary>A load that is known to have started, while it is being pieced together.</summary>
internal sealed class ReportedLoad(string machine, decimal start)
{
    /// <summary>
    /// A plan must place every step. Those that are done, but at no known place or time, take an instant on this machine, which no
    /// shop has.
    /// </summary>
    public const string Elsewhere = "(done earlier)";

    public string Machine => machine;

    public decimal Start => start;

    public decimal End { get; set; }

    /// <summary>The rows that state it. There are none if it only follows from a later step.</summary>
    public List<StepReport> Reports { get; init; } = [];

    /// <summary>The steps that are known to be in it.</summary>
    public List<JobStep> Members { get; } = [];

    /// <summary>The steps that are taken to be in it, since the earlier plan had them there and nothing is said of them.</summary>
    public JobStep[] Companions { get; set; } = [];

    public Batch ToBatch() => new(Machine, Start, End, [.. Members, .. Companions]);
}
