using System.Globalization;
using System.Text;
using Kiln.Formats.Csv;
using Kiln.Planning.Replanning;

namespace Kiln.Formats.Reports;

/// <summary>Writes a row for each operation, machine by machine in the order of work. Without a plan there are only headings.</summary>
internal static class CsvReport
{
    public static void Write(LoadedProblem loaded, ReportModel model, Stream stream)
    {
        object? Time(decimal? time) => time is { } given && loaded.Clock is { } clock ? clock.Format(given) : time;

        // A date alone means the end of that day, here as in the order list.
        object? Due(decimal due) => loaded.DayEndingAt(due)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? Time(due);
        var unit = loaded.Unit is { } known ? $" ({known.Symbol()})" : "";
        List<(string Heading, Func<Row, object?> Value)> columns =
        [
            ("machine", row => row.Lane.Name),
            ("load", row => row.Batch.Number),
            ("start", row => Time(row.Batch.Start)),
            ("end", row => Time(row.Batch.End)),
            ("order", row => loaded.LotOf(row.Job.Id).Order),
            ("job", row => row.Job.Id),
            ("step", row => row.Job.StepNumber(row.Step)),
            ("quantity", row => loaded.LotOf(row.Job.Id).Quantity),
            ("family", row => model.Families[row.Batch.Family].Name),
            ("fill", row => row.Batch.Fill),
            ($"setup{unit}", row => row.Batch.Setup),
            ("pinned", row => row.Batch.Pinned),
            ("due", row => row.Job.Due is { } due ? Due(due) : null),
            ("job finish", row => Time(row.Job.Finish)),
            ($"lateness{unit}", row => row.Job.Lateness),
        ];

        // These depend on the problem and not on the plan, so that every file of one shop has the same columns.
        var problem = loaded.Problem;
        if (problem.Jobs.Any(job => job.Operations.Any(operation => operation.Temperature is not null)))
        {
            columns.Add(("set point", row => row.Batch.SetPoint));
        }

        if (problem.Machines.Any(machine => machine.Holds))
        {
            columns.Add(("work done", row => Time(row.Batch.WorkEnd ?? row.Batch.End)));
        }

        if (problem.Machines.Any(machine => machine.Pauses))
        {
            columns.Add(($"paused{unit}", row => row.Batch.Paused));
        }

        if (problem.HasMinLoads())
        {
            columns.Add(("under minimum by", row => row.Batch.Shortfall));
        }

        if (problem.Machines.Any(RunningCosts.HasRunningCost))
        {
            columns.Add(("cost of the load", row => row.Batch.Cost));
        }

        // The user's own columns come last, and give way to Kiln's headings, by which programs find their columns.
        var details = model.Orders.ToDictionary(order => order.Id, order => order.Details);
        var headings = columns.Select(column => column.Heading).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, name) in model.DetailNames.Index())
        {
            columns.Add((headings.Contains(name) ? $"{name} (yours)" : name, row => details[loaded.LotOf(row.Job.Id).Order]![index]));
        }

        var rows =
            from lane in model.Lanes
            where lane.Name != ReportedLoad.Elsewhere
            from batch in lane.Batches
            from member in batch.Members
            select new Row(lane, batch, model.Jobs[member.Job], member.Step);

        // Without the mark, Excel reads the file in the computer's own code page.
        stream.Write(Encoding.UTF8.Preamble);
        CsvOutput.Write(stream, columns.ToArray(), rows);
    }

    private sealed record Row(Lane Lane, ReportBatch Batch, ReportJob Job, int Step);
}
