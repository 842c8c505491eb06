using System.Collections.Immutable;

namespace Kiln.Formats.Plant;

/// <summary>
/// A problem as the user wrote it, before <see cref="ShopCompiler"/> turns dates, shifts and quantities into the model's numbers.
/// A property's name in camel case is its key in JSON, and so its part of an error's path.
/// </summary>
internal sealed record Shop
{
    /// <summary>The date that time 0 stands for.</summary>
    public Moment? PlanStart { get; init; }

    /// <summary>A name such as Europe/Berlin.</summary>
    public string? TimeZone { get; init; }

    /// <summary>What a bare number counts. Null: minutes, where it matters.</summary>
    public TimeUnit? TimeUnit { get; init; }

    public ImmutableArray<ShopMachine> Machines { get; init; } = [];

    public ImmutableArray<Shift> Shifts { get; init; } = [];

    /// <summary>No shift that starts on a holiday takes place. A machine without shifts stands still.</summary>
    public ImmutableArray<Closure> Holidays { get; init; } = [];

    /// <summary>Maintenance and breakdowns: the machine cannot run, even unattended.</summary>
    public ImmutableArray<Closure> Downtime { get; init; } = [];

    public ImmutableArray<ShopSetup> Setups { get; init; } = [];

    public ImmutableArray<ShopJob> Jobs { get; init; } = [];

    public Flow Flow { get; init; }

    public ImmutableArray<ShopPin> Pinned { get; init; } = [];

    /// <summary>The goal, if one is stated.</summary>
    public Goal? Objective { get; init; }

    /// <summary>Whether it came from tables, where due dates without a stated goal mean on-time.</summary>
    public bool IsFromTables { get; init; }

    /// <summary>The stated goal or the default. A writer stores this one, since the formats' defaults differ.</summary>
    public Goal GoalInEffect => Objective ?? (IsFromTables && Jobs.Any(job => job.Due is not null) ? Goal.OnTime : Goal.Makespan);

    /// <summary>A problem in plain numbers.</summary>
    public static Shop From(Problem problem) => new()
    {
        Machines = [.. problem.Machines.Select(ShopMachine.From)],
        Setups = [.. problem.Setups.Select(setup => new ShopSetup(setup.From, setup.To, setup.Time, setup.Cost, setup.On))],
        Jobs = [.. problem.Jobs.Select(ShopJob.From)],
        Flow = problem.Flow,
        Pinned = [.. problem.Pinned.Select(pin => new ShopPin(pin.Machine, pin.Start, pin.Operations))],
        Objective = new Goal(problem.Objective),
    };
}

/// <inheritdoc cref="Setup"/>
internal sealed record ShopSetup(string From, string To, Length Time = default, decimal Cost = 0, string? On = null);

/// <inheritdoc cref="PinnedBatch"/>
internal sealed record ShopPin(string Machine, Moment Start, ImmutableArray<JobStep> Operations);
