namespace Kiln.Planning;

/// <summary>What really happened to one step of an order or a lot. It overrules any plan.</summary>
public sealed record ShopProgress
{
    /// <summary>The most entries that a shop may have.</summary>
    internal const int Limit = 20_000;

    /// <summary>An entry that says nothing yet.</summary>
    public ShopProgress(string job) => Job = job;

    /// <summary>The id of an order or of one of its lots.</summary>
    public string Job { get; init => field = Arguments.NotNull(value); }

    /// <summary>The step, counted from 1. It may be null if the order has only one.</summary>
    public int? Step { get; init; }

    /// <summary>The id of the machine that it ran on. If it is null, that is the planned one, or the only one that can do it.</summary>
    public string? Machine { get; init; }

    /// <summary>When it started, which may be before the plan's start. The steps before it are then finished.</summary>
    public Moment? Started { get; init; }

    /// <summary>When it ended or, if that lies ahead, when it will.</summary>
    public Moment? Finished { get; init; }

    /// <summary>Whether it has yet to begin, or must be redone, whatever a plan or an earlier entry says.</summary>
    public bool HasNotStarted { get; init; }

    /// <summary>How many pieces left the lot at this step.</summary>
    public decimal Scrapped { get; init; }

    /// <summary>The order that a name such as <c>A#2</c> would be a lot of. Any other name is returned as it is.</summary>
    internal static string OrderOfLot(string job) => job.LastIndexOf('#') is > 0 and var mark ? job[..mark] : job;
}
