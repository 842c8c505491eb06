using System.Collections.Immutable;

namespace Kiln;

/// <summary>
/// Everything that a <see cref="Problem"/> states, not yet checked. To vary a problem and keep all its other rules, write
/// <c>new Problem(problem.Parts with { Flow = Flow.SameOrder })</c>. Two of these are equal if their contents are.
/// </summary>
public sealed record ProblemParts
{
    private readonly Items<Machine> machines = new([]);
    private readonly Items<Job> jobs = new([]);
    private readonly Items<Setup> setups = new([]);
    private readonly Items<PinnedBatch> pinned = new([]);
    private readonly Items<Resource> resources = new([]);
    private readonly Items<Link> links = new([]);
    private readonly Items<TariffStep> tariff = new([]);

    /// <summary>The machines.</summary>
    public ImmutableArray<Machine> Machines { get => machines.Array; init => machines = Listed(value); }

    /// <summary>The jobs; there may be none.</summary>
    public ImmutableArray<Job> Jobs { get => jobs.Array; init => jobs = Listed(value); }

    /// <summary>What to minimise. The default is the makespan.</summary>
    public Objective Objective { get; init => field = value ?? Objective.Makespan; } = Objective.Makespan;

    /// <summary>
    /// How long before its due time an order should be complete, where that makes no order late or later. It ranks right after the first
    /// level that counts lateness. Every term still counts from the real due times.
    /// </summary>
    public decimal SafetyMargin { get; init; }

    /// <summary>The changeovers between families.</summary>
    public ImmutableArray<Setup> Setups { get => setups.Array; init => setups = Listed(value); }

    /// <summary>How far batches must stay together from step to step.</summary>
    public Flow Flow { get; init; }

    /// <summary>Batches that must appear exactly as given.</summary>
    public ImmutableArray<PinnedBatch> Pinned { get => pinned.Array; init => pinned = Listed(value); }

    /// <summary>What machines and jobs share.</summary>
    public ImmutableArray<Resource> Resources { get => resources.Array; init => resources = Listed(value); }

    /// <summary>Waits between steps that do not follow each other in one route.</summary>
    public ImmutableArray<Link> Links { get => links.Array; init => links = Listed(value); }

    /// <summary>The price of energy. Empty: always 1.</summary>
    public ImmutableArray<TariffStep> Tariff { get => tariff.Array; init => tariff = Listed(value); }

    /// <summary>For how much time a price pays for one unit of power: 60 for kW and prices per kWh where times count minutes.</summary>
    public int PricedTime { get; init; } = 1;

    private static Items<T> Listed<T>(ImmutableArray<T> items) => new(items.IsDefault ? [] : items);
}
