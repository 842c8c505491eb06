using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Checks the shared resources, and then what machines and jobs need of them.</summary>
internal sealed class ResourceValidator(Findings findings)
{
    private readonly Dictionary<string, int> ids = [];

    /// <summary>The most that there ever is of each resource whose supply is well formed.</summary>
    private readonly Dictionary<string, decimal> peaks = [];

    public void Check(ImmutableArray<Resource> resources)
    {
        foreach (var (index, resource) in resources.Index())
        {
            var place = new Place("resources", index);
            if (!findings.Present(place, resource))
            {
                continue;
            }

            var hasSupply = CheckSupply(place, resource.Supply);
            if (!findings.Name(place, "id", resource.Id))
            {
                continue;
            }

            if (!ids.TryAdd(resource.Id, index))
            {
                findings.Add(place, "id", $"{resource.Id.Quoted()} is already the id of resources[{ids[resource.Id]}]");
            }
            else if (hasSupply)
            {
                peaks[resource.Id] = resource.Steps().Max(step => step.Amount);
            }
        }
    }

    public void CheckNeeds(in Place machine, ImmutableArray<MachineNeed> needs)
    {
        findings.AtMost(machine, "needs", "needs", needs.Length, Limits.Needs);
        for (var index = 0; index < needs.Length; index++)
        {
            var place = machine.Inner("needs", index);
            var need = needs[index];
            if (findings.Present(place, need))
            {
                CheckAmount(place, need.Resource, need.Amount);
                CheckPeriod(place, need);
            }
        }
    }

    public void CheckNeeds(in Place job, ImmutableArray<JobNeed> needs, int steps)
    {
        findings.AtMost(job, "needs", "needs", needs.Length, Limits.Needs);
        for (var index = 0; index < needs.Length; index++)
        {
            var place = job.Inner("needs", index);
            var need = needs[index];
            if (!findings.Present(place, need))
            {
                continue;
            }

            CheckAmount(place, need.Resource, need.Amount);
            findings.Number(place, "after", need.After);
            var exist = CheckStep(place, "fromStep", need.FromStep, steps) & CheckStep(place, "toStep", need.ToStep, steps);
            if (exist && need.ToStep < need.FromStep)
            {
                findings.Add(place, "toStep", $"is {need.ToStep}, which is before the fromStep of {need.FromStep}");
            }
        }
    }

    private bool CheckSupply(in Place resource, ImmutableArray<SupplyPeriod> supply)
    {
        if (supply.IsDefault)
        {
            findings.Add(resource, "amount", "is an uninitialised array; list the periods in which there is some");
            return false;
        }

        var before = findings.Errors.Count;
        if (supply is [{ From: 0, To: null } always])
        {
            findings.Number(resource, "amount", always.Amount);
            return findings.Errors.Count == before;
        }

        foreach (var (index, period) in supply.Index())
        {
            var place = resource.Inner("amount", index);
            findings.Number(place, "", period.From);
            findings.Number(place, "", period.To, Sign.Any);
            findings.Number(place, "", period.Amount);
            if (period.To is { } to && to < period.From)
            {
                findings.Add(place, "", $"the period ends at {to.Text()}, before it starts at {period.From.Text()}");
            }
        }

        return findings.Errors.Count == before;
    }

    private void CheckAmount(in Place place, string? resource, decimal amount)
    {
        findings.Number(place, "amount", amount, Sign.Positive);
        if (!findings.Name(place, "resource", resource))
        {
            return;
        }

        if (!ids.ContainsKey(resource))
        {
            findings.Add(place, "resource", $"there is no resource {resource.Quoted()}{Suggestions.Hint(resource, ids.Keys)}");
        }
        else if (peaks.TryGetValue(resource, out var peak) && amount > peak)
        {
            findings.Add(place, "amount", $"needs {amount.Text()} of {resource.Quoted()}, but there is never more than {peak.Text()}");
        }
    }

    private void CheckPeriod(in Place place, MachineNeed need)
    {
        if (!Enum.IsDefined(need.During))
        {
            findings.Add(place, "during", $"{need.During} is not a part of a batch");
        }
        else if (need.During is NeedPeriod.Run or NeedPeriod.Setup)
        {
            if (need.Time != 0)
            {
                findings.Add(place, "time", "applies only to a need during the first or last part of a batch; say which of the two");
            }
        }
        else if (need.Time == 0)
        {
            findings.Add(place, "time", "a need during the first or last part of a batch must say how long that part is");
        }
        else
        {
            findings.Number(place, "time", need.Time, Sign.Positive);
        }
    }

    private bool CheckStep(in Place place, string key, int? step, int steps)
    {
        if (step < 1 || step > steps)
        {
            findings.Add(place, key, FormattableString.Invariant($"the job has steps 1 to {steps}, not {step}"));
            return false;
        }

        return true;
    }
}
