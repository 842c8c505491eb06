namespace Kiln.Planning.Replanning;

/// <summary>Rewrites links for a replan: what the past has broken, and what no plan can keep, is lifted.</summary>
internal sealed class RemainingLinks(ShopIndex shop, KeptLoads kept, RemainingWork work, IReadOnlySet<Concession> conceded)
{
    /// <summary>A link binds whole orders, so what one of their lots has lost is lifted for all of them.</summary>
    public IEnumerable<Link> Rewrite()
    {
        var pairsOf = shop.Links.ToLookup(pair => pair.Link);
        foreach (var link in shop.Problem.Links.Distinct())
        {
            LinkedSteps[] pairs = [.. pairsOf[link]];
            if (Array.Find(pairs, IsOutOfOrder) is { } reversed)
            {
                if (!pairs.All(IsOverAtUnknownTimes))
                {
                    kept.Warnings.Add($"Already broken: {Name(reversed.To)} started before {Name(reversed.From)} was done. "
                        + "They are planned without their link.");
                }

                continue;
            }

            yield return link with { MinWait = MinWaitOf(link, pairs), MaxWait = MaxWaitOf(link, pairs) };
        }
    }

    private static string Name(JobStep step) => $"job \"{step.Job}\" step {step.Step}";

    private Batch? Started(JobStep step) => kept.StartedLoadOf(step);

    private bool IsOutOfOrder(LinkedSteps pair) =>
        Started(pair.To) is { } later && !work.Backdated.Contains(pair.From) && !(Started(pair.From)?.End <= later.Start);

    private bool IsOverAtUnknownTimes(LinkedSteps pair) => Started(pair.From) is { } first && Started(pair.To) is { } second
        && (first.Machine == ReportedLoad.Elsewhere || second.Machine == ReportedLoad.Elsewhere);

    private decimal MinWaitOf(Link link, LinkedSteps[] pairs)
    {
        decimal? Wait(LinkedSteps pair) => Started(pair.To)?.Start - Started(pair.From)?.End;

        if (pairs.Where(pair => Wait(pair) < link.MinWait).MinBy(Wait) is not { } shortest)
        {
            return link.MinWait;
        }

        if (!IsOverAtUnknownTimes(shortest))
        {
            kept.Warnings.Add($"Already broken: {Name(shortest.To)} started less than {shop.Loaded.FormatLength(link.MinWait)} "
                + $"after {Name(shortest.From)}.");
        }

        return Wait(shortest)!.Value;
    }

    private decimal? MaxWaitOf(Link link, LinkedSteps[] pairs)
    {
        if (link.MaxWait is not { } most)
        {
            return null;
        }

        foreach (var pair in pairs)
        {
            if (Started(pair.From) is not { End: var ready })
            {
                continue;
            }

            var earliest = Started(pair.To)?.Start ?? (work.Backdated.Contains(pair.To) ? 0 : shop.Past.Opens);
            var isBroken = earliest - ready > most;
            if (isBroken || conceded.Contains(new Concession(ConcessionKind.LinkLimit, pair.To)))
            {
                var latest = shop.Loaded.FormatTime(ready + most);
                var loss = isBroken
                    ? $"Already broken: {Name(pair.To)} had to start by {latest}"
                    : $"Waiting limit lost: Kiln found no plan in which {Name(pair.To)} starts by {latest}";
                kept.Warnings.Add($"{loss}, {shop.Loaded.FormatLength(most)} after {Name(pair.From)}. "
                    + "The link is planned without that limit; check whether the work is still good.");
                return null;
            }
        }

        return most;
    }
}
