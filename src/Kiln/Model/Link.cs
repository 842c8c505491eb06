namespace Kiln;

/// <summary>
/// A limit on the time from the end of one step to the start of another. Within one order it holds for each lot by itself. Between two
/// orders it binds every lot of the one to every lot of the other. Links and routes must not form a cycle.
/// </summary>
/// <param name="From">The earlier step; without a number, the order's last.</param>
/// <param name="To">The later step; without a number, the order's first.</param>
public sealed record Link(LinkEnd From, LinkEnd To)
{
    /// <summary>The least time between them.</summary>
    public decimal MinWait { get; init; }

    /// <summary>The most time between them. Null: no limit.</summary>
    public decimal? MaxWait { get; init; }
}

/// <summary>One end of a <see cref="Link"/>.</summary>
/// <param name="Job">The id of a job, or of the <see cref="Kiln.Job.Order"/> of some lots.</param>
/// <param name="Step">Counted from 1.</param>
public readonly record struct LinkEnd(string Job, int? Step = null);
