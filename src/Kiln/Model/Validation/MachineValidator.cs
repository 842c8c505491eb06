using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Checks the machines, and then the references to them.</summary>
internal sealed class MachineValidator(Findings findings, ResourceValidator resources)
{
    private readonly Dictionary<string, int> ids = [];
    private readonly Dictionary<string, Capacities> names = [];

    /// <summary>The dimensions that some capacity or some machine's minimum load names.</summary>
    public HashSet<string> Dimensions { get; } = [];

    public void Check(ImmutableArray<Machine> machines)
    {
        for (var index = 0; index < machines.Length; index++)
        {
            var place = new Place("machines", index);
            if (findings.Present(place, machines[index]))
            {
                Check(place, machines[index]);
            }
        }

        findings.AtMost(new Place("machines"), "", "dimensions in the capacities", Dimensions.Count, Limits.Dimensions);
    }

    /// <summary>The kinds of capacity behind a machine's id or a group; null, and an error, if there is no such name.</summary>
    public Capacities? Find(in Place place, string key, string? name)
    {
        if (!findings.Name(place, key, name))
        {
            return null;
        }

        if (!names.TryGetValue(name, out var capacities))
        {
            findings.Add(place, key, $"there is no machine or group {name.Quoted()}{Suggestions.Hint(name, names.Keys)}");
        }

        return capacities;
    }

    /// <summary>Checks a reference that must be to one machine.</summary>
    public void RequireId(in Place place, string key, string? id)
    {
        if (findings.Name(place, key, id) && !ids.ContainsKey(id))
        {
            findings.Add(place, key, names.ContainsKey(id)
                ? $"{id.Quoted()} is a group; name one of its machines"
                : $"there is no machine {id.Quoted()}{Suggestions.Hint(id, ids.Keys)}");
        }
    }

    private void Check(in Place place, Machine machine)
    {
        var capacity = machine.Capacity is { } given && findings.Amount(place, "capacity", given, Sign.Positive) ? given : null;
        Dimensions.UnionWith(capacity is { IsBare: false } ? capacity.Dimensions.Select(pair => pair.Key) : []);
        if (findings.Name(place, "id", machine.Id))
        {
            Register(machine.Id, machine.Id, capacity);
            if (!ids.TryAdd(machine.Id, place.Index))
            {
                findings.Add(place, "id", $"{machine.Id.Quoted()} is already the id of machines[{ids[machine.Id]}]");
            }
        }

        if (findings.OptionalName(place, "group", machine.Group))
        {
            Register(machine.Group, machine.Id, capacity);
        }

        findings.OptionalName(place, "initialFamily", machine.InitialFamily);
        CheckWindows(place, "available", machine.Available);
        CheckWindows(place, "staffed", machine.Staffed);
        CheckPauses(place, machine);
        CheckMinLoad(place, machine.MinLoad, capacity);
        findings.Temperature(place, machine.Temperature);
        findings.Number(place, "initialTemperature", machine.InitialTemperature, Sign.Any);
        findings.Number(place, "heating", machine.Heating);
        findings.Number(place, "cooling", machine.Cooling);
        findings.Number(place, "loadCost", machine.LoadCost);
        findings.Number(place, "power", machine.Power);
        resources.CheckNeeds(place, machine.Needs);
    }

    private void CheckPauses(in Place place, Machine machine)
    {
        if (machine is { Pauses: true, Holds: true })
        {
            findings.Add(place, "pauses", "a machine cannot both pause and hold; choose one of the two");
        }
        else if (machine is { Pauses: true, Staffed: not null })
        {
            findings.Add(place, "pauses", "a machine that pauses cannot have staffed hours; give its working hours as available");
        }
    }

    private void CheckMinLoad(in Place place, Amount? least, Amount? capacity)
    {
        if (least is null || !findings.Amount(place, "minLoad", least, Sign.NotNegative))
        {
            return;
        }

        if (capacity is not null && capacity.IsBare != least.IsBare)
        {
            findings.Add(place, "minLoad", least.IsBare
                ? "is a bare number, but the capacity has named dimensions; say which of them it is for"
                : "has named dimensions, but the capacity is a bare number; use the same form for both");
            return;
        }

        foreach (var (name, _) in least.IsBare ? [] : least.Dimensions)
        {
            var named = (capacity?.Dimensions ?? []).Select(pair => pair.Key).Where(other => least[other] is null);
            if (capacity?[name] is null && Suggestions.NearMiss(name, named) is { } meant)
            {
                findings.Add(place, "minLoad", $"the capacity has no dimension {name.Quoted()}; did you mean {meant.Quoted()}?");
            }

            Dimensions.Add(name);
        }
    }

    private void Register(string name, string id, Amount? capacity)
    {
        var known = names.GetValueOrDefault(name) ?? new Capacities(null, null);
        names[name] = capacity is null ? known
            : capacity.IsBare ? known with { Bare = known.Bare ?? id }
            : known with { Named = known.Named ?? id };
    }

    private void CheckWindows(in Place machine, string key, ImmutableArray<TimeWindow>? windows)
    {
        if (windows is { IsDefault: true })
        {
            findings.Add(machine, key, "is an uninitialised array; use null for \"always\"");
            return;
        }

        foreach (var (index, window) in (windows ?? []).Index())
        {
            var place = machine.Inner(key, index);
            findings.Number(place, "", window.From);
            findings.Number(place, "", window.To, Sign.Any);
            if (window.To is { } to && to < window.From)
            {
                findings.Add(place, "", $"the window ends at {to.Text()}, before it starts at {window.From.Text()}");
            }
        }
    }

    /// <summary>Of the machines that a name stands for, one with a bare capacity and one with named dimensions, if there are any.</summary>
    public sealed record Capacities(string? Bare, string? Named);
}
