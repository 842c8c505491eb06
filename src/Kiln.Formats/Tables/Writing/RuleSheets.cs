using Kiln.Formats.Json;
using Kiln.Planning;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Kiln.Formats.Tables;

/// <summary>Lays out a shop's shared resources, needs, links, tariff and progress.</summary>
internal sealed class RuleSheets(Shop shop)
{
    /// <summary>A longer list of orders is hard to read in a cell, and may not fit one.</summary>
    private const int LongestList = 1000;

    private readonly HashSet<string> ids = [.. shop.Orders.Select(order => order.Id)];

    /// <summary>By order, its cell in the column After. It is empty unless that column can state all links as they stand.</summary>
    public Dictionary<string, string?> Predecessors => field ??= FindPredecessors();

    public IEnumerable<SheetData> All() =>
    [
        new(RuleLayouts.Resources, [.. shop.Resources.SelectMany(Resource)]),
        new(RuleLayouts.Needs, [.. shop.Machines.SelectMany(Needs), .. shop.Orders.SelectMany(Needs)]),
        new(RuleLayouts.Links, Predecessors.Count > 0 ? [] : [.. shop.Links.Select(Link)]),
        new(RuleLayouts.Tariff, [.. shop.Tariff.Select(Price)]),
        new(RuleLayouts.Progress, [.. shop.Progress.Select(entry => Descriptions.ProgressFields.Format.ToRow(entry, ids))]),
    ];

    private static IEnumerable<Values> Resource(ShopResource resource) => resource.Supply.DefaultIfEmpty(new ShopSupply(0)).Select(supply =>
        new Values(Period(supply.Hours, supply.Window?.From, supply.Window?.To))
        {
            ["id"] = NameText.Write(resource.Id),
            ["amount"] = supply.Amount,
        });

    private static Values Price(ShopPrice price) => new(Period(price.Hours, price.From, price.To)) { ["price"] = price.Price };

    private static Values Period(WeeklyHours? hours, Moment? from, Moment? to) => hours is null
        ? new() { ["from"] = from, ["to"] = to }
        : new()
        {
            ["days"] = TimeText.Format(hours.Shift.Weekdays),
            ["from"] = hours.Shift.Start,
            ["to"] = hours.HasEnd ? hours.Shift.End : null,
        };

    private static IEnumerable<Values> Needs(ShopMachine machine) => machine.Needs.Select(need => new Values
    {
        ["resource"] = NameText.Write(need.Resource),
        ["amount"] = need.Amount,
        ["on"] = NameText.Write(machine.Id),
        ["during"] = Spelling<NeedPeriod>.Of(need.During),
        ["time"] = need.During is NeedPeriod.First or NeedPeriod.Last ? need.Time : UnlessZero(need.Time),
    });

    private static IEnumerable<Values> Needs(ShopOrder order) => order.Needs.Select(need => new Values
    {
        ["resource"] = NameText.Write(need.Resource),
        ["amount"] = need.Amount,
        ["job"] = NameText.Write(order.Id),
        ["fromStep"] = (decimal?)need.FromStep,
        ["toStep"] = (decimal?)need.ToStep,
        ["after"] = UnlessZero(need.After),
    });

    private static Values Link(ShopLink link) => new()
    {
        ["from"] = NameText.Write(link.From.Job),
        ["fromStep"] = (decimal?)link.From.Step,
        ["to"] = NameText.Write(link.To.Job),
        ["toStep"] = (decimal?)link.To.Step,
        ["minWait"] = UnlessZero(link.MinWait),
        ["maxWait"] = link.MaxWait,
    };

    private static Length? UnlessZero(Length length) => length.Value == 0 ? default(Length?) : length;

    private Dictionary<string, string?> FindPredecessors()
    {
        var byLater = shop.Links.ToLookup(link => link.To.Job);
        var arePlain = shop.Links.All(link => link is { From.Step: null, To.Step: null, MinWait.Value: 0, MaxWait: null });
        if (!arePlain || !shop.Orders.SelectMany(order => byLater[order.Id]).SequenceEqual(shop.Links))
        {
            return [];
        }

        var cells = byLater.ToDictionary(links => links.Key, links => NameText.WriteList([.. links.Select(link => link.From.Job)], ids));
        return cells.Values.Any(cell => cell!.Length > LongestList) ? [] : cells;
    }
}
