namespace Kiln.Planning.Replanning;

/// <summary>What a replan can give up in order to have a plan, from the least serious to the most.</summary>
internal enum ConcessionKind
{
    /// <summary>A job that was planned for after the frozen hours may use them.</summary>
    FrozenHours,

    /// <summary>A frozen load is planned anew.</summary>
    FrozenLoad,

    /// <summary>An order's deadline becomes its due date. The order's first lot stands for all of them.</summary>
    Deadline,

    /// <summary>The step after a started load is planned without its waiting limit.</summary>
    WaitingLimit,

    /// <summary>The links from a started step into another are planned without their waiting limits.</summary>
    LinkLimit,

    /// <summary>What a job took of a shared resource before the replan, and still holds, no longer counts.</summary>
    HeldResource,

    /// <summary>A load that was only assumed to have started is planned anew.</summary>
    AssumedLoad,

    /// <summary>The steps that lead up to a job's pin may be placed in the past.</summary>
    Backdating,
}

/// <summary>One thing that a replan gives up.</summary>
/// <param name="Kind">What sort of thing it is.</param>
/// <param name="Subject">The step with the waiting limit, the first member of the load, or the first step of the job.</param>
internal readonly record struct Concession(ConcessionKind Kind, JobStep Subject)
{
    public static Concession OfJob(ConcessionKind kind, string job) => new(kind, new JobStep(job, 1));

    public static Concession OfLoad(ConcessionKind kind, Batch load) => new(kind, load.Operations[0]);
}
