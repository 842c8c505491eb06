namespace Kiln.Formats.Reports;

/// <summary>Builds the rows under the machines: each shared resource's use against its supply, and the price of energy.</summary>
internal static class StripBuilder
{
    /// <param name="problem">The problem as the schedule splits it.</param>
    /// <param name="report">The checked schedule.</param>
    /// <param name="horizon">Steps from this time on are left out.</param>
    public static Strip[] Of(Problem problem, CheckReport report, decimal horizon)
    {
        var uses = report.ResourceUses.ToLookup(use => use.Resource);
        var strips = problem.Resources
            .Select(resource => new Strip(resource.Id, StripKind.Resource, Steps(resource, uses[resource.Id], horizon))).ToList();
        if (!problem.Tariff.IsEmpty)
        {
            var prices = problem.Tariff.Where(step => step.From <= horizon).Select(step => new StripStep(step.From, step.Price));
            strips.Add(new("Energy price", StripKind.Price, [.. prices]));
        }

        return [.. strips];
    }

    /// <summary>A step at time 0, and one at each change of the use or the supply up to the horizon.</summary>
    public static StripStep[] Steps(Resource resource, IEnumerable<ResourceUse> uses, decimal horizon)
    {
        List<(decimal Time, decimal Use, decimal Supply)> changes = [(0, 0, 0)];
        foreach (var use in uses)
        {
            changes.Add((use.From, use.Amount, 0));
            changes.Add((use.To, -use.Amount, 0));
        }

        foreach (var period in resource.Supply)
        {
            changes.Add((period.From, 0, period.Amount));
            if (period.To is { } end)
            {
                changes.Add((end, 0, -period.Amount));
            }
        }

        changes.Sort((one, other) => one.Time.CompareTo(other.Time));
        List<StripStep> steps = [];
        var inUse = 0m;
        var supply = 0m;
        for (var index = 0; index < changes.Count && changes[index].Time <= horizon; index++)
        {
            inUse += changes[index].Use;
            supply += changes[index].Supply;
            var isLastAtItsTime = index + 1 == changes.Count || changes[index + 1].Time > changes[index].Time;
            if (isLastAtItsTime && (steps is [] || steps[^1].Level != inUse || steps[^1].Supply != supply))
            {
                steps.Add(new(changes[index].Time, Decimals.Trim(inUse), Decimals.Trim(supply)));
            }
        }

        return [.. steps];
    }
}
