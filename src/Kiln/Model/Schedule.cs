using System.Collections.Immutable;

namespace Kiln;

/// <summary>Which jobs share a load, on which machine, and when. It is only a claim until the checker has passed it.</summary>
/// <param name="Batches">The batches. Kiln's own schedules list them by machine, then by start.</param>
public sealed record Schedule(params ImmutableArray<Batch> Batches);

/// <summary>One run of a machine. Work on a one-at-a-time machine is a batch of one.</summary>
/// <param name="Machine">The machine's id.</param>
/// <param name="Start">When it starts, after any setup.</param>
/// <param name="End">When it ends; the next batch or setup may start at this instant.</param>
/// <param name="Operations">What it holds.</param>
public sealed record Batch(string Machine, decimal Start, decimal End, params ImmutableArray<JobStep> Operations);

/// <summary>Names one operation.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Step">The place in the job's route, counted from 1.</param>
public readonly record struct JobStep(string Job, int Step);
