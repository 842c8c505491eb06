using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>An entry of a shop's progress, with its times in the model's numbers.</summary>
/// <param name="Index">Its place in the list, for messages.</param>
/// <param name="Entry">The entry as it was stated.</param>
/// <param name="Started">When the step started.</param>
/// <param name="Finished">When it ended or will end.</param>
internal sealed record ProgressRow(int Index, ShopProgress Entry, decimal? Started, decimal? Finished)
{
    /// <summary>A date that is further than this before the plan's start is most likely a slip in the year.</summary>
    private const int MostDaysBack = 366;

    /// <summary>The entries that are sound in themselves. The mistakes of the others are noted.</summary>
    public static ProgressRow[] AllOf(Shop shop, Timeline timeline, Findings findings)
    {
        foreach (var (index, order) in shop.Orders.Index().Where(entry => entry.Item.NextStep is not null))
        {
            if (order.NextStep < 1 || order.NextStep > order.Operations.Length)
            {
                findings.Add(new Place("jobs", index), "nextStep", $"must be from 1 to {order.Operations.Length}, not {order.NextStep}");
            }
        }

        findings.AtMost(new Place("progress"), "", "rows of progress", shop.Progress.Length, ShopProgress.Limit);
        var machines = shop.Machines.Select(machine => machine.Id).ToHashSet();
        var rows = new List<ProgressRow>();
        foreach (var (index, entry) in shop.Progress.Take(ShopProgress.Limit).Index())
        {
            var place = new Place("progress", index);
            var errorsBefore = findings.Errors.Count;
            var started = TimeOf(entry.Started, place, "started", timeline, findings);
            var finished = TimeOf(entry.Finished, place, "finished", timeline, findings);
            findings.Name(place, "job", entry.Job);
            findings.Number(place, "scrapped", entry.Scrapped);
            if (entry.Machine is { } machine && !machines.Contains(machine))
            {
                findings.Add(place, "machine", $"there is no machine {machine.Quoted()}{Suggestions.Hint(machine, machines)}");
            }

            if (entry.HasNotStarted && (entry.Finished ?? entry.Started) is not null)
            {
                findings.Add(place, entry.Finished is null ? "started" : "finished", "a step that has not started can have no time");
            }
            else if (finished <= started)
            {
                findings.Add(place, "finished", $"{entry.Finished} is not after the step started, at {entry.Started}");
            }

            if (findings.Errors.Count == errorsBefore)
            {
                rows.Add(new ProgressRow(index, entry, started, finished));
            }
        }

        return [.. rows];
    }

    private static decimal? TimeOf(Moment? moment, Place place, string key, Timeline timeline, Findings findings)
    {
        var time = timeline.Of(moment, place, key, isEnd: key == "finished");
        findings.Number(place, key, time, Sign.Any);
        if (timeline.Clock is not null && (timeline.Start - time) * timeline.Unit.Seconds() > MostDaysBack * TimeUnit.Days.Seconds())
        {
            findings.Add(place, key, $"{moment} is more than a year before the plan's start");
        }

        return time;
    }
}
