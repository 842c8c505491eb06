using System.Collections.Immutable;
using Kiln.Formats.Descriptions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Reads the Progress sheet, whose steps are numbered as in the routes.</summary>
internal sealed class ProgressReader(JobReader jobs, Origins origins)
{
    private Dictionary<string, RoutedOrder> ById => field ??= jobs.Orders.DistinctBy(order => order.Id).ToDictionary(order => order.Id);

    /// <summary>The rows that say something. A sheet to fill in has many that only name a step.</summary>
    public static List<Row> Filled(List<Row> rows) => rows.FindAll(row => row.Has("started") || row.Has("finished") || row.Has("scrapped"));

    public ImmutableArray<ShopProgress> Read(List<Row> rows, HashSet<string> places) =>
        origins.List("progress", rows, row => Read(row, places));

    private ShopProgress? Read(Row row, HashSet<string> places)
    {
        if (!row.Has("job"))
        {
            row.Error("job", "Job is empty, but is needed");
            return null;
        }

        var entry = ProgressFields.Format.ReadRow(row, places, "step")!;
        var id = jobs.AllIds.Contains(entry.Job) ? entry.Job : ShopProgress.OrderOfLot(entry.Job);
        if (!ById.TryGetValue(id, out var order))
        {
            // A completed order needs no progress. One that is not listed at all may be known to the earlier plan.
            return jobs.AllIds.Contains(id) ? null : entry;
        }

        if (!row.Has("step"))
        {
            return entry;
        }

        if (jobs.ClosedSteps.Contains((id, row.Decimal("step"))))
        {
            return null;
        }

        return order.StepIn(row, "step", isLast: false) is { } step ? entry with { Step = step } : null;
    }
}
