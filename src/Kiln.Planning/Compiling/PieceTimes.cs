using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>
/// Joins an operation's durations and its times per piece into the model's placements. Either may name a machine where the other names
/// its group, and in both a machine's own entry wins.
/// </summary>
internal sealed class PieceTimes(Shop shop, Timeline timeline, Findings findings)
{
    /// <summary>For each machine its group, and null for the name of a group.</summary>
    private Dictionary<string, string?> Groups => field ??= FindGroups();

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

        return Join(step, byMachine, named);
    }

    private ImmutableArray<Placement> Join(ShopOperation step, PieceTime byMachine, HashSet<string> named)
    {
        Placement Timed(string name, Length duration) =>
            new(name, timeline.Of(duration)) { PerPiece = timeline.Of(Find(byMachine.On, name)) ?? 0 };

        var placements = step.On.Select(on => Timed(on.Name, on.Duration)).ToList();
        foreach (var name in named.Except(step.On.Select(on => on.Name)))
        {
            if (Find(step.On, name) is { } durationOfGroup)
            {
                placements.Add(Timed(name, durationOfGroup));
            }
        }

        return [.. placements];
    }

    private Length? Find(ImmutableArray<ShopPlacement> times, string? name)
    {
        Length? Of(string? place) => times.Where(entry => entry.Name == place).Select(entry => (Length?)entry.Duration).FirstOrDefault();

        return Of(name) ?? (Groups.GetValueOrDefault(name ?? "") is { } group ? Of(group) : null);
    }

    private Dictionary<string, string?> FindGroups()
    {
        var groups = new Dictionary<string, string?>();
        foreach (var machine in shop.Machines)
        {
            groups[machine.Id] = machine.Group;
            groups.TryAdd(machine.Group ?? machine.Id, null);
        }

        return groups;
    }
}
