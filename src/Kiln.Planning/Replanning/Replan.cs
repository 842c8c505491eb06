using System.Collections.Immutable;
using Kiln.Planning;

namespace Kiln.Formats;

/// <summary>What a replan keeps of the earlier plan. All times are in the numbers of the new problem.</summary>
public sealed class Replan
{
    internal Replan(Schedule former) => Former = former;

    /// <summary>The earlier plan.</summary>
    public Schedule Former { get; }

    /// <summary>When the replan takes place.</summary>
    public decimal Now { get; internal init; }

    /// <summary>Loads that were to start before this stay as planned, where they still can.</summary>
    public decimal FrozenUntil { get; internal init; }

    /// <summary>The loads that have started or are frozen. Those that have started still list their cancelled members.</summary>
    public ImmutableArray<Batch> Kept { get; internal init; }

    /// <summary>Sentences that the planner must see: loads that slid, are redone or are unfrozen, and broken or lost rules.</summary>
    public ImmutableArray<string> Warnings { get; internal init; }

    /// <summary>The jobs of the new problem. One that a new plan lacks was not cancelled, but split otherwise.</summary>
    internal HashSet<string> Jobs { get; init; } = [];

    /// <summary>Makes the same replan without some orders, within a time limit or else the one that it had.</summary>
    internal Func<Planning.SetAsideOrder[], TimeSpan?, LoadedProblem>? WithoutOrders { get; set; }

    /// <summary>The jobs that the earlier plan had finished. One that has left the list since was not cancelled.</summary>
    internal HashSet<string> Finished { get; init; } = [];

    /// <summary>The user's pins, without the work that progress has overruled.</summary>
    internal ImmutableArray<PinnedBatch> OwnPins { get; init; } = [];

    /// <inheritdoc cref="Planning.ReplanRecord.Confirmed"/>
    internal ImmutableArray<int> Confirmed { get; init; } = [];

    /// <summary>A valid plan that took long to find, so that a search from the earlier plan might not find one again.</summary>
    internal Schedule? FeasiblePlan { get; set; }

    /// <inheritdoc cref="ReplanOptions.Afresh"/>
    internal bool PlansAfresh { get; private set; }

    /// <summary>Whether few moved steps rank right after the goal's first level.</summary>
    private bool IsCalm { get; set; }

    /// <summary>
    /// The same options, starting from the earlier plan. With a named goal, work then moves only for the goal's first level. With any
    /// other goal, or with <see cref="ReplanOptions.Afresh"/>, it moves for a gain at any level.
    /// </summary>
    public SolveOptions Steer(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (Former.Batches.IsEmpty)
        {
            return options with { Start = FeasiblePlan ?? options.Start };
        }

        return options with
        {
            Start = FeasiblePlan ?? Former,
            Former = FeasiblePlan is null ? null : Former,
            StayCloseToStart = true,
            LevelsBeforeCloseness = IsCalm ? 1 : options.LevelsBeforeCloseness,
        };
    }

    /// <summary>The same replan, moving work for the same gains as another.</summary>
    internal Replan AsCalmAs(Replan other)
    {
        var copy = (Replan)MemberwiseClone();
        copy.PlansAfresh = other.PlansAfresh;
        copy.IsCalm = other.IsCalm;
        return copy;
    }

    /// <summary>The same replan for a goal.</summary>
    internal Replan For(Goal goal, bool afresh)
    {
        var copy = (Replan)MemberwiseClone();
        copy.PlansAfresh = afresh;
        copy.IsCalm = goal.Name is not null && !afresh;
        return copy;
    }

    /// <summary>How a new plan differs from the earlier one, by kind and then by time. Lateness is by today's due dates in both.</summary>
    /// <param name="report">The checker's report on the new plan, as <see cref="SolveResult.Report"/> has it.</param>
    public ImmutableArray<PlanChange> Changes(CheckReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        if (Former.Batches.IsEmpty)
        {
            return [];
        }

        var (before, after) = (ByJob(Former.Batches), ByJob(report.Batches.Select(detail => detail.Batch)));
        var changes = new List<PlanChange>(before.Where(job => !after.Contains(job.Key) && !Jobs.Contains(job.Key))
            .Where(job => !Finished.Contains(job.Key))
            .Select(job => new PlanChange(ChangeKind.Cancelled, job.Key, job.First().Step, job.First().Batch, null)));
        foreach (var job in report.Jobs.Where(job => after.Contains(job.Job.Id)))
        {
            var (id, old) = (job.Job.Id, before[job.Job.Id].ToArray());
            foreach (var (step, batch) in after[id].Take(old.Length == 0 ? 1 : int.MaxValue))
            {
                var was = old.FirstOrDefault(each => each.Step == step).Batch;
                var isMoved = was?.Machine != batch.Machine || was.Start != batch.Start;
                if (was is null || (isMoved && batch.Machine != Planning.Replanning.ReportedLoad.Elsewhere))
                {
                    changes.Add(new(was is null ? ChangeKind.New : ChangeKind.Moved, id, step, was, batch));
                }
            }

            var (then, last) = (old.LastOrDefault().Batch, after[id].Last());
            if (job.Lateness > 0 != then?.End > job.Job.Due)
            {
                changes.Add(new(job.Lateness > 0 ? ChangeKind.NowLate : ChangeKind.NoLongerLate, id, last.Step, then, last.Batch));
            }
        }

        return [.. changes.OrderBy(change => change.Kind).ThenBy(change => (change.After ?? change.Before)!.Start)];
    }

    private static ILookup<string, (int Step, Batch Batch)> ByJob(IEnumerable<Batch> batches) => batches
        .SelectMany(batch => batch.Operations, (batch, member) => (Member: member, Batch: batch))
        .OrderBy(each => each.Member.Step)
        .ToLookup(each => each.Member.Job, each => (each.Member.Step, each.Batch));
}
