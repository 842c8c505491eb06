using Kiln.Validation;

namespace Kiln.Planning.Replanning;

/// <summary>
/// Carries the steps of an earlier plan over to routes that have changed since. A plan counts steps from 1, so without this a step that
/// has run would stand for whichever step has taken its place.
/// </summary>
internal sealed class RouteChanges(Shop shop, ShopPlan plan, CarriedPast past, Findings findings)
{
    /// <summary>Stands for a step that its route no longer has. Like a cancelled job, it still takes its time in a started load.</summary>
    private const int Dropped = 0;

    private readonly Dictionary<string, string?> groups = PieceTimes.GroupsOf(shop);
    private readonly Dictionary<string, string> orderOf =
        plan.Lots.DistinctBy(lot => lot.Job).ToDictionary(lot => lot.Job, lot => lot.Order);

    /// <summary>By order, the new place of each old step. It is empty where the earlier plan says nothing of use about the order.</summary>
    private readonly Dictionary<string, int[]> places = [];

    public List<ProblemError> Warnings { get; } = [];

    /// <summary>The past, with each step at its place in today's route. A batch keeps its place even if nothing is left in it.</summary>
    public CarriedPast Apply()
    {
        var planned = past.Batches.SelectMany(batch => batch.Operations, (batch, member) => (Member: member, Batch: batch))
            .Where(entry => entry.Member.Step is >= 1 and <= Limits.Operations).ToLookup(entry => OrderOf(entry.Member));
        var reported = shop.Progress.Select(entry => orderOf.GetValueOrDefault(entry.Job, entry.Job)).ToHashSet();
        foreach (var (index, order) in shop.Orders.Index().Where(entry => planned.Contains(entry.Item.Id)))
        {
            var loads = planned[order.Id].ToLookup(entry => entry.Member.Step, entry => entry.Batch);
            if (Match(order, loads, new Place("jobs", index)) is { } matched)
            {
                places[order.Id] = matched;
            }
            else if (order.NextStep is not null || reported.Contains(order.Id) || LastBegun(loads) == 0)
            {
                places[order.Id] = [];
            }
            else
            {
                findings.Add(new Place("jobs", index), "", $"the route of job {order.Id.Quoted()} has changed since the earlier plan, "
                    + "and Kiln cannot tell which of its steps have run; give its next step, or restore the route");
            }
        }

        return past with { Batches = Carry(past.Batches, keepsDropped: false), Loads = Carry(past.Loads, keepsDropped: true) };
    }

    /// <summary>For each of some items, the first place after that of the item before which suits it; null if one finds none.</summary>
    private static int[]? Embed(IEnumerable<int> items, IEnumerable<int> among, Func<int, int, bool> suits)
    {
        var free = new Queue<int>(among);
        var found = new List<int>();
        foreach (var item in items)
        {
            while (free.TryPeek(out var place) && !suits(item, place))
            {
                free.Dequeue();
            }

            if (!free.TryDequeue(out var taken))
            {
                return null;
            }

            found.Add(taken);
        }

        return [.. found];
    }

    private string OrderOf(JobStep member) => orderOf.GetValueOrDefault(member.Job, member.Job);

    private int LastBegun(ILookup<int, Batch> loads) =>
        loads.Where(step => step.Any(load => load.Start < past.Now)).Select(step => step.Key).Append(0).Max();

    /// <summary>Matches steps by their own numbers where both routes have them, and otherwise by their machines.</summary>
    private int[]? Match(ShopOrder order, ILookup<int, Batch> loads, Place place)
    {
        int[] oldSteps = [.. Enumerable.Range(1, loads.Max(step => step.Key))];
        int[] newSteps = [.. Enumerable.Range(1, order.Operations.Length)];
        var begun = LastBegun(loads);
        bool Suits(int old, int step) => step != Dropped && loads[old].All(load => CanRun(order.Operations[step - 1], load));

        var matched = ByNumber(order, oldSteps) ?? (oldSteps.Length == newSteps.Length ? oldSteps : null);
        if (matched is not null)
        {
            // A step that does not suit its load, but does suit that of a step which has lost its own, has moved into its place.
            bool IsTakenOver(int old) => matched[old - 1] is not Dropped and var step && !Suits(old, step)
                && oldSteps.Any(other => other != old && loads.Contains(other) && Suits(other, step) && !Suits(other, matched[other - 1]));

            return oldSteps.Take(begun).Any(IsTakenOver) ? null : matched;
        }

        int[]? ByMachine(IEnumerable<int> before, IEnumerable<int> after)
        {
            var isLonger = newSteps.Length > oldSteps.Length;
            var found = isLonger ? Embed(before, after, Suits) : Embed(after, before, (step, old) => Suits(old, step));
            var pairs = found is null ? null : (isLonger ? before.Zip(found) : found.Zip(after)).ToDictionary();
            return pairs is null ? null : Array.ConvertAll(oldSteps, old => pairs.GetValueOrDefault(old, Dropped));
        }

        var fromFront = ByMachine(oldSteps, newSteps);
        var fromBack = ByMachine(Enumerable.Reverse(oldSteps), Enumerable.Reverse(newSteps));
        if (fromFront is null || fromFront.Take(begun).SequenceEqual(fromBack!.Take(begun)))
        {
            return fromFront;
        }

        if (newSteps.Length < oldSteps.Length || !fromFront.SequenceEqual(oldSteps))
        {
            return null;
        }

        Warnings.Add(new(place.Path(), $"the route of job {order.Id.Quoted()} is longer than in the earlier plan, and the new steps are "
            + "taken to be its last; if they are not, say in the progress which step has not started"));
        return fromFront;
    }

    private int[]? ByNumber(ShopOrder order, int[] oldSteps)
    {
        if (order.StepNumbers is not { } numbers)
        {
            return null;
        }

        // A plan does not list numbers that simply count from 1.
        var before = plan.StepNumbers.GetValueOrDefault(order.Id)
            ?? (numbers.All(number => number <= oldSteps.Length) ? Array.ConvertAll(oldSteps, step => (decimal)step) : []);
        if (before.Length != oldSteps.Length || !before.Intersect(numbers).Any())
        {
            return null;
        }

        // Several operations may have one number, and are then matched in their order.
        var free = numbers.Index().GroupBy(step => step.Item, step => step.Index + 1)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        return Array.ConvertAll(before, number => free.GetValueOrDefault(number) is { Count: > 0 } steps ? steps.Dequeue() : Dropped);
    }

    /// <summary>A machine that is gone, or one that the shop was said to have used, tells nothing about the step.</summary>
    private bool CanRun(ShopOperation step, Batch load) => !groups.TryGetValue(load.Machine, out var group) || past.IsConfirmed(load)
        || step.On.Any(on => on.Name == load.Machine || on.Name == group);

    private Batch[] Carry(Batch[] batches, bool keepsDropped)
    {
        IEnumerable<JobStep> Moved(JobStep member)
        {
            if (member.Step == Dropped || !places.TryGetValue(OrderOf(member), out var steps))
            {
                return [member];
            }

            var step = steps.ElementAtOrDefault(member.Step - 1);
            return steps.Length == 0 || (step == Dropped && !keepsDropped) ? [] : [member with { Step = step }];
        }

        return Array.ConvertAll(batches, batch => batch with { Operations = [.. batch.Operations.SelectMany(Moved)] });
    }
}
