using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// The first half of a move that is tried on one step alone, such as the hardening of each job, as if the other steps could always follow.
/// Most moves fail or change nothing, and this finds that out for a fraction of the work. Only for a promising one are the other steps
/// taken out and placed around the key step.
/// </summary>
internal sealed class KeyStepTrial(PartialPlan plan, TimetableCost cost, Removal removal, Recreation recreation, Absences absences)
{
    /// <summary>The earlier steps follow a key step that moves later by more than so many of its durations, to free their places.</summary>
    private const int DurationsWorthFollowing = 2;

    private readonly Timetable timetable = plan.Timetable;
    private readonly OperationData[] operations = plan.Timetable.Instance.Operations;
    private readonly List<TakenStep> keys = [];

    /// <summary>A later insertion may then win back what an earlier one cost, so the trial is judged only at its end.</summary>
    private readonly bool hasMinLoads = plan.Timetable.Instance.Has(Rules.MinLoads);

    /// <summary>
    /// Puts back the single steps of the removal, and says whether the move is worth finishing. If so, the removal then holds the steps
    /// that have to follow them.
    /// </summary>
    /// <param name="policy">How to insert.</param>
    /// <param name="threshold">The rise in energy that the move may cause.</param>
    public bool IsPromising(in InsertionPolicy policy, double threshold)
    {
        // What the removal has saved, and the threshold, are all that the insertions may cost together.
        var allowance = threshold - cost.ChangeOfBatches().Total;
        foreach (var key in removal.Taken)
        {
            allowance += Estimate(key.Operation, key.End) - Least(key.Operation);
        }

        var alone = policy with { Tolerance = 0, IgnoresOtherSteps = true };
        recreation.Shuffle();
        foreach (var segment in removal.Segments)
        {
            if (!Insert(segment, alone, ref allowance))
            {
                return false;
            }
        }

        keys.Clear();
        keys.AddRange(removal.Taken);
        if (absences.AreUnchanged && (keys.TrueForAll(IsWhereItWas) || (hasMinLoads ? !IsWithin(threshold) : allowance < 0)))
        {
            return false;
        }

        removal.Segments.Clear();
        keys.ForEach(TakeStepsThatMustFollow);
        foreach (var job in absences.Retried)
        {
            if (!absences.Failed.Contains(job))
            {
                removal.AddAround(timetable.Shop.KeySteps[job]);
            }
        }

        absences.Failed.ForEach(plan.RemoveJob);
        return true;
    }

    /// <summary>False if the move is lost. Bringing back an absent job is worth any cost, so such a move has no limit.</summary>
    private bool Insert(in Segment segment, in InsertionPolicy policy, ref double allowance)
    {
        var firsts = removal.FirstsOf(segment);
        var least = 0.0;
        foreach (var first in firsts)
        {
            least += Least(first);
        }

        var most = absences.Retried.Count == 0 && !hasMinLoads ? allowance + least : (double?)null;
        if (plan.Inserter.Insert(firsts, count: 1, policy with { From = recreation.DrawFrom(segment), MostEstimate = most }))
        {
            allowance -= plan.Inserter.Estimate - least;
            return true;
        }

        return recreation.Fail(firsts);
    }

    private bool IsWithin(double threshold)
    {
        var change = cost.ChangeOfBatches();
        var rise = change.Total;
        foreach (var key in keys)
        {
            rise += Estimate(key.Operation, timetable.BatchOf(key.Operation)?.End ?? key.End) - Estimate(key.Operation, key.End);
        }

        return change.Faults == 0 ? rise <= threshold : change.Faults < 0;
    }

    private double Estimate(int operation, long end) =>
        plan.Prices.EstimateCompletion(operations[operation].Job, timetable.Shop.Hours.Completion(operation, end));

    private double Least(int operation) => Estimate(operation, timetable.Shop.EarliestStart[operation] + operations[operation].Shortest);

    private bool IsWhereItWas(TakenStep key) =>
        timetable.BatchOf(key.Operation) is { } batch && batch.Machine == key.Machine && batch.End == key.End;

    /// <summary>The steps on either side stay if they still fit, unless the key step has moved far from them.</summary>
    private void TakeStepsThatMustFollow(TakenStep key)
    {
        var operation = operations[key.Operation];
        if (timetable.BatchOf(key.Operation) is not { } batch)
        {
            return;
        }

        var earlier = !operation.IsFirst
            && (batch.End > key.End + (DurationsWorthFollowing * operation.Shortest)
                || !Allows(operation, batch.Start - timetable.BatchOf(operation.Previous)!.End));
        var later = !operation.IsLast
            && (batch.End < key.End - operation.Shortest
                || !Allows(operations[operation.Next], timetable.BatchOf(operation.Next)!.Start - batch.End));
        removal.TakeAround(key.Operation, earlier, later);

        static bool Allows(OperationData step, long wait) => wait >= step.MinWait && wait <= step.MaxWait;
    }
}
