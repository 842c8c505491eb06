namespace Kiln.Planning.Replanning;

/// <summary>What started work has taken of the shared resources. It is a fact, so a replan has as much as that work needs.</summary>
internal sealed class PastUse(ShopIndex shop, KeptLoads kept)
{
    /// <summary>The resources, each with whatever the started work lacked of it.</summary>
    /// <param name="jobs">The jobs of the replan.</param>
    public IEnumerable<Resource> Cover(IEnumerable<Job> jobs)
    {
        if (shop.Problem.Resources.IsEmpty)
        {
            return [];
        }

        var uses = kept.All.Where(load => load is { HasStarted: true, Members.IsEmpty: false }).SelectMany(UsesOf)
            .Concat(jobs.SelectMany(UsesOf)).ToLookup(use => use.Resource, use => use.Period);
        return shop.Problem.Resources.Select(resource => Cover(resource, uses[resource.Id]));
    }

    private Resource Cover(Resource resource, IEnumerable<SupplyPeriod> uses)
    {
        var balance = new Resource(resource.Id, [.. resource.Supply, .. uses.Select(use => use with { Amount = -use.Amount })]).Steps();
        SupplyPeriod[] lacking = [.. balance.Zip(balance.Skip(1), (step, next) => new SupplyPeriod(step.From, next.From, -step.Amount))
            .Where(period => period.Amount > 0)];
        if (lacking.Length == 0)
        {
            return resource;
        }

        kept.Warnings.Add($"Already broken: from {shop.Loaded.FormatTime(lacking[0].From)}, work that has started takes more of "
            + $"\"{resource.Id}\" than there is. That work is planned as if there were enough.");
        return resource with { Supply = resource.Supply.AddRange(lacking) };
    }

    private IEnumerable<(string Resource, SupplyPeriod Period)> UsesOf(KeptLoad load)
    {
        var (_, start, end, _) = load.Load;
        var hours = shop.HoursOf(load.Load);
        TimeWindow[] stay = hours.Fits(load.Load) ? hours.Between(start, end) : [new(start, end)];
        IEnumerable<TimeWindow> Periods(MachineNeed need) => need.During switch
        {
            NeedPeriod.Setup => MachineHours.Last(hours.Between(0, start), load.Setup),
            NeedPeriod.First => MachineHours.First(stay, need.Time),

            // A load that can stay in its machine waits for whoever unloads it.
            NeedPeriod.Last => load.MayStayLonger ? [] : MachineHours.Last(stay, need.Time),
            _ => stay,
        };

        return (shop.MachineOf(load.Load)?.Needs ?? [])
            .SelectMany(Periods, (need, period) => (need.Resource, new SupplyPeriod(period.From, period.To, need.Amount)));
    }

    /// <summary>A job holds what it has taken at least until now, and until its started steps have ended.</summary>
    private IEnumerable<(string Resource, SupplyPeriod Period)> UsesOf(Job job)
    {
        Batch? Started(int step) => kept.StartedLoadOf(new JobStep(job.Id, step));

        foreach (var need in job.Needs)
        {
            if (Started(need.FromStep ?? 1) is { } first)
            {
                var until = Started(need.ToStep ?? job.Operations.Length)?.End + need.After ?? Math.Max(shop.Past.Opens, first.End);
                yield return (need.Resource, new SupplyPeriod(first.Start, until, need.Amount));
            }
        }
    }
}
