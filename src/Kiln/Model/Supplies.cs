namespace Kiln;

/// <summary>Adds up the periods of a resource.</summary>
internal static class Supplies
{
    /// <summary>How much there is from each time until the next. The first time is 0, the times rise, and the last never ends.</summary>
    public static List<(decimal From, decimal Amount)> Steps(this Resource resource)
    {
        var changes = new SortedDictionary<decimal, decimal> { [0] = 0 };
        foreach (var (from, to, amount) in resource.Supply)
        {
            changes[from] = changes.GetValueOrDefault(from) + amount;
            if (to is { } end)
            {
                changes[end] = changes.GetValueOrDefault(end) - amount;
            }
        }

        var steps = new List<(decimal From, decimal Amount)>();
        var total = 0m;
        foreach (var (time, change) in changes.Where(entry => entry.Key == 0 || entry.Value != 0))
        {
            total += change;
            steps.Add((time, total));
        }

        return steps;
    }
}
