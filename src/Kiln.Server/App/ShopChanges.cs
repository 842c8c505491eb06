using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Server.App;

/// <summary>One more machine, which may do whatever another may, in the same hours. It does not share the other's own downtime.</summary>
internal sealed record AddedMachine(string Like, string Name, Dictionary<string, decimal>? Capacity = null)
{
    public Shop ApplyTo(Shop shop)
    {
        var name = Name.Trim();
        var model = shop.Machines.FirstOrDefault(machine => machine.Id == Like)
            ?? throw new RefusedException($"There is no machine {Like.Quoted()}.");
        if (shop.Machines.Any(machine => machine.Id == name || machine.Group == name))
        {
            throw new RefusedException($"There is already a machine or a group called {name.Quoted()}. Choose another name.");
        }

        ImmutableArray<string> Joined(ImmutableArray<string> on) => on.Contains(Like) ? on.Add(name) : on;
        ImmutableArray<ShopPlacement> Copied(ImmutableArray<ShopPlacement> times) =>
            times.AddRange(times.Where(on => on.Name == Like).Select(on => on with { Name = name }));
        ShopOperation Offered(ShopOperation step) => step with
        {
            On = Copied(step.On),
            PerPiece = step.PerPiece is { Everywhere: null } byMachine ? new PieceTime(Copied(byMachine.On)) : step.PerPiece,
        };

        var capacity = Capacity is { Count: > 0 } ? new Amount(Capacity.Select(limit => (limit.Key, limit.Value))) : model.Capacity;
        return shop with
        {
            Machines = shop.Machines.Insert(shop.Machines.IndexOf(model) + 1, model with { Id = name, Capacity = capacity }),
            Shifts = [.. shop.Shifts.Select(shift => shift with { On = Joined(shift.On) })],
            Holidays = [.. shop.Holidays.Select(holiday => holiday with { On = Joined(holiday.On) })],
            Setups = shop.Setups.AddRange(shop.Setups.Where(setup => setup.On == Like).Select(setup => setup with { On = name })),
            Orders = [.. shop.Orders.Select(job => job with { Operations = [.. job.Operations.Select(Offered)] })],
        };
    }
}

/// <summary>A machine that cannot run from a date or a number until another. Absent: from the start, and until further notice.</summary>
internal sealed record MachineDown(string Machine, string? From = null, string? To = null)
{
    public Shop ApplyTo(Shop shop) =>
        shop with { Downtime = shop.Downtime.Add(new Closure(Read(From) ?? 0m, Read(To)) { On = [Machine] }) };

    private static Moment? Read(string? text) => text is null ? null
        : TimeText.ParseMoment(text) ?? throw new RefusedException($"Downtime takes {TimeText.MomentForms}, not {text.Quoted()}.");
}
