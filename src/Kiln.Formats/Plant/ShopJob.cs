using System.Collections.Immutable;

namespace Kiln.Formats.Plant;

/// <summary>An order. It becomes one <see cref="Job"/>, or one for each lot.</summary>
internal sealed record ShopJob(string Id, ImmutableArray<ShopOperation> Operations)
{
    /// <summary>The room that the whole order takes. Null: its quantity.</summary>
    public Amount? Size { get; init; }

    /// <summary>How many pieces it has. Null: its size stands for them.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>Whether it may be split into lots if it is too big for its machines.</summary>
    public bool Split { get; init; }

    /// <summary>The most pieces in a lot, where the user chooses it. This allows splitting too.</summary>
    public decimal? LotSize { get; init; }

    public Moment? Release { get; init; }

    public Moment? Due { get; init; }

    public decimal Weight { get; init; } = 1;

    public Moment? Deadline { get; init; }

    public Moment? DesiredStart { get; init; }

    public decimal EarlinessWeight { get; init; } = 1;

    public static ShopJob From(Job job) => new(job.Id, ImmutableArray.CreateRange(job.Operations, ShopOperation.From))
    {
        Size = job.Size,
        Release = job.Release == 0 ? null : job.Release,
        Due = job.Due,
        Weight = job.Weight,
        Deadline = job.Deadline,
        DesiredStart = job.DesiredStart,
        EarlinessWeight = job.EarlinessWeight,
    };
}

/// <inheritdoc cref="Operation"/>
internal sealed record ShopOperation(ImmutableArray<ShopPlacement> On)
{
    public string? Family { get; init; }

    public Amount? Size { get; init; }

    public Length? MaxDuration { get; init; }

    public Length MinWait { get; init; }

    public Length? MaxWait { get; init; }

    public static ShopOperation From(Operation operation) =>
        new(ImmutableArray.CreateRange(operation.On, on => new ShopPlacement(on.Name, on.Duration)))
        {
            Family = operation.Family,
            Size = operation.Size,
            MaxDuration = operation.MaxDuration,
            MinWait = operation.MinWait,
            MaxWait = operation.MaxWait,
        };
}

/// <inheritdoc cref="Placement"/>
internal readonly record struct ShopPlacement(string Name, Length Duration);
