using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Checks the links of a problem whose jobs are well formed.</summary>
internal sealed class LinkValidator(Findings findings, ImmutableArray<Job> jobs)
{
    private const int MostLinksNamed = 6;

    private readonly Dictionary<string, Job[]> lotsByOrder =
        jobs.GroupBy(job => job.Whole.Id).ToDictionary(lots => lots.Key, lots => lots.ToArray());

    public void Check(ImmutableArray<Link> links)
    {
        var waits = new List<Wait>();
        var pairs = 0L;
        foreach (var (index, link) in links.Index())
        {
            var place = new Place("links", index);
            if (!findings.Present(place, link))
            {
                continue;
            }

            var from = Find(place, "from", link.From, isEarlier: true);
            var to = Find(place, "to", link.To, isEarlier: false);
            findings.Waits(place, link.MinWait, link.MaxWait);
            if (from is { } earlier && to is { } later)
            {
                waits.Add(new Wait(earlier, later, index));
                pairs += (long)lotsByOrder[earlier.Job].Length * (earlier.Job == later.Job ? 1 : lotsByOrder[later.Job].Length);
            }
        }

        findings.AtMost(new Place("links"), "", "pairs of linked lots", pairs, Limits.LinkedPairs);
        if (FindCycle([.. waits, .. AlongRoutes(waits)]) is { } cycle)
        {
            Report([.. cycle.Where(wait => wait.Link is not null)]);
        }
    }

    /// <summary>Each linked step waits for the linked step before it in its route. The other steps add nothing to a cycle.</summary>
    private static IEnumerable<Wait> AlongRoutes(List<Wait> links) =>
        links.SelectMany(link => new[] { link.From, link.To }).Distinct().OrderBy(step => step.Step).GroupBy(step => step.Job)
            .SelectMany(route => route.Zip(route.Skip(1), (before, after) => new Wait(before, after, Link: null)));

    /// <summary>Removes steps that wait for nothing for as long as there are any. Each of the rest waits for another of the rest.</summary>
    private static List<Wait>? FindCycle(Wait[] waits)
    {
        var outOf = waits.ToLookup(wait => wait.From);
        var awaited = waits.CountBy(wait => wait.To).ToDictionary();
        var free = new Stack<JobStep>(outOf.Select(group => group.Key).Where(step => !awaited.ContainsKey(step)));
        while (free.TryPop(out var step))
        {
            foreach (var wait in outOf[step])
            {
                awaited[wait.To]--;
                if (awaited[wait.To] == 0)
                {
                    awaited.Remove(wait.To);
                    free.Push(wait.To);
                }
            }
        }

        if (awaited.Count == 0)
        {
            return null;
        }

        var into = waits.Where(wait => awaited.ContainsKey(wait.From)).DistinctBy(wait => wait.To).ToDictionary(wait => wait.To);
        var seen = new HashSet<JobStep>();
        var onCycle = into.Keys.First();
        while (seen.Add(onCycle))
        {
            onCycle = into[onCycle].From;
        }

        List<Wait> cycle = [into[onCycle]];
        while (cycle[^1].From != onCycle)
        {
            cycle.Add(into[cycle[^1].From]);
        }

        cycle.Reverse();
        return cycle;
    }

    private static string Name(JobStep step) => $"step {step.Step} of {step.Job.Quoted()}";

    /// <summary>The link that is listed last takes the blame, and the others follow in the order of the cycle.</summary>
    private void Report(Wait[] links)
    {
        var (position, last) = links.Index().MaxBy(entry => entry.Item.Link);
        var others = links[(position + 1)..].Concat(links[..position]).Select(link => $"{Name(link.To)} waits for {Name(link.From)}");
        var rest = links.Length - 1 > MostLinksNamed ? $", and so on through {links.Length - 1 - MostLinksNamed} more links" : "";
        var cause = links.Length == 1
            ? "which does not come before it in the route"
            : $"but {string.Join(", ", others.Take(MostLinksNamed))}{rest}";
        findings.Add(new Place("links", last.Link!.Value), "", $"forms a cycle: {Name(last.To)} waits for {Name(last.From)}, {cause}");
    }

    private JobStep? Find(in Place place, string key, LinkEnd end, bool isEarlier)
    {
        var id = end.Job;
        if (!findings.Name(place, $"{key}.job", id))
        {
            return null;
        }

        if (!lotsByOrder.TryGetValue(id, out var lots))
        {
            findings.Add(place, $"{key}.job", jobs.FirstOrDefault(job => job.Id == id) is { } lot
                ? $"{id.Quoted()} is a lot; a link names its order, {lot.Whole.Id.Quoted()}"
                : $"there is no job {id.Quoted()}{Suggestions.Hint(id, lotsByOrder.Keys)}");
            return null;
        }

        var steps = lots[0].Operations.Length;
        if (end.Step < 1 || end.Step > steps)
        {
            findings.Add(place, $"{key}.step", FormattableString.Invariant($"{id.Quoted()} has steps 1 to {steps}, not {end.Step}"));
            return null;
        }

        return new JobStep(id, end.Step ?? (isEarlier ? steps : 1));
    }

    /// <summary>One step of an order waits for another, because of the link with this index or else because of its route.</summary>
    private sealed record Wait(JobStep From, JobStep To, int? Link);
}
