namespace Kiln;

/// <summary>The part of a batch during which its machine needs a resource.</summary>
public enum NeedPeriod
{
    /// <summary>From the batch's start to its end.</summary>
    Run,

    /// <summary>The setup before it.</summary>
    Setup,

    /// <summary>Its first <see cref="MachineNeed.Time"/>, as for loading.</summary>
    First,

    /// <summary>Its last <see cref="MachineNeed.Time"/>, as for unloading.</summary>
    Last,
}

/// <summary>What a machine needs of a resource, once for each batch. A machine that pauses needs it only while it is open.</summary>
/// <param name="Resource">The resource's id.</param>
public sealed record MachineNeed(string Resource)
{
    /// <summary>How much; more than 0.</summary>
    public decimal Amount { get; init; } = 1;

    /// <summary>When.</summary>
    public NeedPeriod During { get; init; }

    /// <summary>For how long, with <see cref="NeedPeriod.First"/> and <see cref="NeedPeriod.Last"/>; at most the whole batch.</summary>
    public decimal Time { get; init; }
}

/// <summary>What each lot of a job holds of a resource over some of its steps, nights and waits included.</summary>
/// <param name="Resource">The resource's id.</param>
public sealed record JobNeed(string Resource)
{
    /// <summary>How much; more than 0.</summary>
    public decimal Amount { get; init; } = 1;

    /// <summary>It is held from the start of this step, counted from 1. Null: the first.</summary>
    public int? FromStep { get; init; }

    /// <summary>It is held until the end of this step. Null: the last.</summary>
    public int? ToStep { get; init; }

    /// <summary>How long it stays held after that, as for cleaning.</summary>
    public decimal After { get; init; }
}
