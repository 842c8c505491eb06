using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Gives machines and orders what the Needs sheet says that they need.</summary>
/// <param name="shop">The shop without needs.</param>
/// <param name="jobs">What its orders were read from.</param>
/// <param name="origins">Takes the row of each need.</param>
internal sealed class NeedReader(Shop shop, JobReader jobs, Origins origins)
{
    private static readonly string[] OwnerKeys = ["on", "route", "job"];
    private static readonly string[] MachineKeys = ["during", "time"];
    private static readonly string[] OrderKeys = ["fromStep", "toStep", "after"];

    private readonly HashSet<string> places = MachineReader.Places(shop.Machines);

    public Shop Read(List<Row> rows)
    {
        rows = rows.FindAll(row => row.IsComplete() && HasOneOwner(row));
        if (rows.Count == 0)
        {
            return shop;
        }

        var byPlace = Owners(rows, "on", "machine or group", places);
        var byRoute = Owners(rows, "route", "route", jobs.RouteNames);
        var byJob = Owners(rows, "job", "job", jobs.AllIds);
        ImmutableArray<ShopMachineNeed> OfMachine(ShopMachine machine, int index) => origins.List(
            $"machines[{index}].needs", InOrder(byPlace[machine.Id], byPlace[machine.Group ?? ""]), MachineNeed);

        ImmutableArray<ShopOrderNeed> OfOrder(RoutedOrder order, int index) =>
            origins.List($"jobs[{index}].needs", InOrder(byRoute[order.Route], byJob[order.Id]), row => OrderNeed(row, order));

        return shop with
        {
            Machines = [.. shop.Machines.Select((machine, index) => machine with { Needs = OfMachine(machine, index) })],
            Orders = [.. shop.Orders.Select((order, index) => order with { Needs = OfOrder(jobs.Orders[index], index) })],
        };
    }

    private static IEnumerable<Row> InOrder(IEnumerable<Row> some, IEnumerable<Row> others) =>
        some.Union(others).OrderBy(row => row.Number);

    private static bool HasOneOwner(Row row)
    {
        if (Array.FindAll(OwnerKeys, row.Has) is not [var owner])
        {
            row.Error("", "the row must name exactly one of a machine, a route and a job");
            return false;
        }

        foreach (var key in (owner == "on" ? OrderKeys : MachineKeys).Where(row.Has))
        {
            var other = owner == "on" ? "a route or a job" : "a machine";
            row.Error(key, $"{row.Text(key).Quoted()} cannot count, since this column is for the needs of {other}; empty the cell");
        }

        return true;
    }

    private static ILookup<string, Row> Owners(List<Row> rows, string key, string what, HashSet<string> known)
    {
        var owners = rows.SelectMany(row => row.Names(key, known), (row, name) => (Name: name, Row: row)).ToList();
        foreach (var (name, row) in owners.Where(owner => !known.Contains(owner.Name)))
        {
            row.Error(key, $"there is no {what} {name.Quoted()}{Suggestions.Hint(name, known)}");
        }

        return owners.ToLookup(owner => owner.Name, owner => owner.Row);
    }

    private static ShopMachineNeed MachineNeed(Row row)
    {
        var resource = row.Name("resource") ?? "";
        var during = row.Choice("during", "run, setup, first or last", ParsePeriod) ?? NeedPeriod.Run;
        if (during is NeedPeriod.First or NeedPeriod.Last && !row.Has("time"))
        {
            row.Error("time", $"with {row.Text("during").Quoted()}, the row needs a Time for which the resource is held");
        }

        return new(resource) { Amount = row.AmountOf(resource) ?? 1, During = during, Time = row.Length("time") ?? default };
    }

    private static ShopOrderNeed OrderNeed(Row row, RoutedOrder order)
    {
        var resource = row.Name("resource") ?? "";
        return new(resource)
        {
            Amount = row.AmountOf(resource) ?? 1,
            FromStep = order.StepIn(row, "fromStep", isLast: false),
            ToStep = order.StepIn(row, "toStep", isLast: true),
            After = row.Length("after") ?? default,
        };
    }

    private static NeedPeriod? ParsePeriod(string text) => Heading.Letters(text) switch
    {
        "run" or "running" or "whole" or "wholerun" or "always" => NeedPeriod.Run,
        "setup" or "changeover" => NeedPeriod.Setup,
        "first" or "start" or "loading" => NeedPeriod.First,
        "last" or "end" or "unload" or "unloading" => NeedPeriod.Last,
        _ => null,
    };
}
