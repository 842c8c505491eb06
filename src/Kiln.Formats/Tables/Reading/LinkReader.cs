using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads the links that the columns After and Wait from step, and the Links sheet, state.</summary>
internal sealed class LinkReader(JobReader jobs, Origins origins, Remarks remarks)
{
    private readonly ImmutableArray<ShopLink>.Builder links = ImmutableArray.CreateBuilder<ShopLink>();

    private Dictionary<string, RoutedOrder> ById => field ??= jobs.Orders.DistinctBy(order => order.Id).ToDictionary(order => order.Id);

    public ImmutableArray<ShopLink> Read(List<Row> linkRows)
    {
        foreach (var order in jobs.Orders)
        {
            AddPredecessors(order);
            AddWaits(order);
        }

        foreach (var row in linkRows.Where(row => row.IsComplete()))
        {
            AddRow(row);
        }

        return links.ToImmutable();
    }

    private void AddPredecessors(RoutedOrder order)
    {
        foreach (var row in order.Rows.Where(row => row.Has("after")))
        {
            // In a list with a row for each operation, it is the row's own step that waits.
            var index = order.Steps.FindIndex(step => step.Rows.Contains(row));
            var later = new LinkEnd(order.Id, index > 0 ? index + 1 : null);
            foreach (var name in row.Names("after", jobs.AllIds).Where(name => jobs.AllIds.Contains(name) || name is not ("-" or "–")))
            {
                if (Find(row, "after", name) is { } earlier)
                {
                    Add(new ShopLink(new LinkEnd(earlier.Id), later), row, "after");
                }
            }
        }
    }

    private void AddWaits(RoutedOrder order)
    {
        for (var index = 0; index < order.Steps.Count; index++)
        {
            if (order.Steps[index].LongWait is not var (row, minWait, maxWait)
                || order.StepIn(row, "waitFrom", isLast: true) is not { } earlier)
            {
                continue;
            }

            if (earlier > index)
            {
                row.Error("waitFrom", $"the wait must count from an earlier step, not from {row.Text("waitFrom").Quoted()}");
                continue;
            }

            Add(new(new LinkEnd(order.Id, earlier), new LinkEnd(order.Id, index + 1)) { MinWait = minWait, MaxWait = maxWait }, row);
        }
    }

    private void AddRow(Row row)
    {
        var earlier = Find(row, "from", row.Name("from") ?? "");
        var later = Find(row, "to", row.Name("to") ?? "");
        if (earlier is null || later is null)
        {
            return;
        }

        var from = new LinkEnd(earlier.Id, earlier.StepIn(row, "fromStep", isLast: true));
        var to = new LinkEnd(later.Id, later.StepIn(row, "toStep", isLast: false));
        Add(new ShopLink(from, to) { MinWait = row.Length("minWait") ?? default, MaxWait = row.Length("maxWait") }, row);
    }

    /// <summary>Null for an order that is unknown, which is an error, or that is not planned.</summary>
    private RoutedOrder? Find(Row row, string key, string name)
    {
        if (ById.TryGetValue(name, out var order))
        {
            return order;
        }

        if (jobs.AllIds.Contains(name))
        {
            remarks.Note(row.At(key, $"{name.Quoted()} is left out of the plan, so nothing waits for it"));
        }
        else
        {
            row.Error(key, $"there is no job {name.Quoted()}{Suggestions.Hint(name, jobs.AllIds)}");
        }

        return null;
    }

    private void Add(ShopLink link, Row row, string? key = null)
    {
        origins.Add($"links[{links.Count}]", row, key);
        links.Add(link);
    }
}
