using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>
/// Joins an operation's durations and its times per piece into the model's placements. Either may name a machine where the other names
/// its group, and in both a machine's own entry wins.
/// </summary>
internal sealed class PieceTimes(Shop shop, Timeline timeline, Findings findings)
{
    private Dictionary<string, string?> Groups => field ??= GroupsOf(shop);

    /// <summary>For each machine its group, and null for the name of a group.</summary>
    public static Dictionary<string, string?> GroupsOf(Shop shop)
    {
        var groups = new Dictionary<string, string?>();
        foreach (var machine in shop.Machines)
        {
            groups[machine.Id] = machine.Group;
            groups.TryAdd(machine.Group ?? machine.Id, null);
        }

        return groups;
    }

    /// <summary>The step's own places, then the machines of its groups that have a time per piece of their own.</summary>
    public static List<TimedPlacement> Join(ShopOperation step, Dictionary<string, string?> groups)
    {
        var byMachine = step.PerPiece?.On ?? [];
        var otherwise = step.PerPiece?.Everywhere ?? default;
        List<TimedPlacement> timed =
            [.. step.On.Select(on => new TimedPlacement(on.Name, on.Duration, Find(byMachine, on.Name, groups) ?? otherwise))];
        foreach (var (name, perPiece) in byMachine.ExceptBy(step.On.Select(on => on.Name), entry => entry.Name))
        {
            if (Find(step.On, name, groups) is { } durationOfGroup)
            {
                timed.Add(new TimedPlacement(name, durationOfGroup, perPiece));
            }
        }

        return timed;
    }

    public ImmutableArray<Placement> PlacementsOf(ShopOperation step, in Place place)
    {
        if (step.PerPiece is not { Everywhere: null } byMachine)
        {
            return ImmutableArray.CreateRange(
                step.On,
                static (on, given) => new Placement(on.Name, given.Timeline.Of(on.Duration)) { PerPiece = given.PerPiece },
                (Timeline: timeline, PerPiece: timeline.Of(step.PerPiece?.Everywhere) ?? 0));
        }

        var named = new HashSet<string>();
        foreach (var name in byMachine.On.Select(entry => entry.Name ?? ""))
        {
            if (!Groups.ContainsKey(name))
            {
                findings.Add(place, "perPiece", $"there is no machine or group {name.Quoted()}{Suggestions.Hint(name, Groups.Keys)}");
            }
            else if (!named.Add(name))
            {
                findings.Add(place, "perPiece", $"names {name.Quoted()} twice");
            }
        }

        return [.. Join(step, Groups)
            .Select(on => new Placement(on.Name, timeline.Of(on.Duration)) { PerPiece = timeline.Of(on.PerPiece) })];
    }

    private static Length? Find(ImmutableArray<ShopPlacement> times, string? name, Dictionary<string, string?> groups)
    {
        Length? Of(string? place) => times.Where(entry => entry.Name == place).Select(entry => (Length?)entry.Duration).FirstOrDefault();

        return Of(name) ?? (groups.GetValueOrDefault(name ?? "") is { } group ? Of(group) : null);
    }
}

/// <summary>A machine or group with both of an operation's times there.</summary>
internal readonly record struct TimedPlacement(string Name, Length Duration, Length PerPiece);
