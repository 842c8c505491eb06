using System.Collections.Immutable;
using Kiln.Planning.Replanning;

namespace Kiln.Planning;

/// <summary>
/// The numbers by which the floor knows the loads of a plan. They count through the whole shop, so that a load keeps its number on
/// another machine too. Within a chain of plans, a number never stands for two different loads.
/// </summary>
/// <param name="Numbers">The number of each batch, in the order of the schedule. Empty if the batches' numbers are not known.</param>
/// <param name="Last">The highest number that this plan or one before it has used.</param>
internal sealed record LoadNumbers(ImmutableArray<int> Numbers, int Last)
{
    /// <summary>Stands for no number. Steps that were done at no known place or time are no load, and get none.</summary>
    public const int None = 0;

    /// <summary>A first plan's loads count from 1 in the order of their starts.</summary>
    public static LoadNumbers Of(ImmutableArray<Batch> batches) => Completed(batches, new int[batches.Length], last: 0);

    /// <summary>The numbers of a schedule, which follow those of the plan that its problem was carried or replanned from.</summary>
    public static LoadNumbers Of(LoadedProblem problem, Schedule schedule)
    {
        if (problem.EarlierLoads is not { } earlier)
        {
            return Of(schedule.Batches);
        }

        var numbers = new int[schedule.Batches.Length];
        var taken = new HashSet<int>();
        foreach (var match in Matches(earlier, schedule.Batches))
        {
            if (numbers[match.Index] == None && taken.Add(match.Number))
            {
                numbers[match.Index] = match.Number;
            }
        }

        return Completed(schedule.Batches, numbers, earlier.Last);
    }

    /// <summary>
    /// The pairs of a new load and an earlier one that it may be taken for, the clearest first. It must hold some of the earlier load's
    /// work in the same place, or anywhere at least half of what is left of that work.
    /// </summary>
    private static IEnumerable<Match> Matches(NumberedLoads earlier, ImmutableArray<Batch> batches)
    {
        var holders = batches.Index().SelectMany(entry => entry.Item.Operations, (entry, step) => (Step: step, entry.Index))
            .ToLookup(member => member.Step, member => member.Index);
        return
            from load in earlier.Loads
            let heirs = load.Batch.Operations.SelectMany(step => holders[step]).ToList()
            from heir in heirs.CountBy(index => index)
            let batch = batches[heir.Key]
            let isOnSameMachine = batch.Machine == load.Batch.Machine
            let isInPlace = isOnSameMachine && batch.Start == load.Batch.Start
            where batch.Machine != ReportedLoad.Elsewhere && (isInPlace || 2 * heir.Value >= heirs.Count)
            orderby isInPlace descending, heir.Value descending, isOnSameMachine descending, batch.Start, load.Number
            select new Match(heir.Key, load.Number);
    }

    /// <summary>Gives each batch that has no number yet the next one that was never used.</summary>
    private static LoadNumbers Completed(ImmutableArray<Batch> batches, int[] numbers, int last)
    {
        var unnumbered = Enumerable.Range(0, batches.Length)
            .Where(index => numbers[index] == None && batches[index].Machine != ReportedLoad.Elsewhere)
            .OrderBy(index => batches[index].Start).ThenBy(index => batches[index].Machine, StringComparer.Ordinal);
        foreach (var index in unnumbered)
        {
            numbers[index] = ++last;
        }

        return new([.. numbers], last);
    }

    private readonly record struct Match(int Index, int Number);
}

/// <summary>The loads of an earlier plan with their numbers, in the times and steps of the problem that follows it.</summary>
/// <param name="Loads">The loads whose numbers are known.</param>
/// <param name="Last">The highest number that the chain of plans has used.</param>
internal sealed record NumberedLoads(ImmutableArray<(Batch Batch, int Number)> Loads, int Last)
{
    /// <param name="batches">A schedule's batches, in its order.</param>
    /// <param name="numbers">That schedule's numbers.</param>
    public static NumberedLoads Of(IEnumerable<Batch> batches, LoadNumbers numbers) =>
        new([.. batches.Zip(numbers.Numbers).Where(load => load.Second != LoadNumbers.None)], numbers.Last);
}
