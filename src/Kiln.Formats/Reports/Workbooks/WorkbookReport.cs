using ClosedXML.Excel;
using Kiln.Formats.Reports.Floor;
using Kiln.Planning.Replanning;
using static Kiln.Formats.Reports.Workbooks.SheetField;
using Column = Kiln.Formats.Reports.Workbooks.ReportSheet.Column;

namespace Kiln.Formats.Reports.Workbooks;

/// <summary>Writes a summary, what a replan changed, a row for each order, and the sheets for the floor.</summary>
internal sealed class WorkbookReport(LoadedProblem loaded, ReportModel model, XLWorkbook workbook)
{
    private const string LateBy = "Late by", Change = "Change", Value = "Result";

    private readonly SheetNames names = new();
    private readonly bool hasDues = model.Jobs.Any(job => job.Due is not null);
    private readonly bool hasQuantities = model.Orders.Any(order => order.Quantity is not null);
    private readonly bool hasLots = model.Orders.Count < model.Jobs.Count;

    private double TimeWidth => loaded.Clock is null ? 11 : 18;

    public static void Write(LoadedProblem loaded, ReportModel model, Stream stream)
    {
        using var workbook = new XLWorkbook();
        var report = new WorkbookReport(loaded, model, workbook);
        report.Summary();
        if (model.ChangeRows.Count > 0)
        {
            report.Changes();
        }

        if (model.Orders.Count > 0)
        {
            report.Orders();
        }

        report.Floor();

        // A workbook is written by seeking and reading back, which a pipe or a response cannot do.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    private void Summary()
    {
        var sheet = Sheet("Summary", model.Headline, model.Period, [new("Summary", 22), new(Value, 110)]);
        sheet.Add(["How good it is", $"{model.Goal}\n{model.Verdict}"]);
        foreach (var (index, warning) in model.Warnings.Index())
        {
            sheet.Add([index == 0 ? "Warnings" : null, warning], ruled: index == 0);
            sheet.Alert(Value);
        }

        foreach (var figure in model.Figures)
        {
            sheet.Add([figure.Name, figure.Value]);
            if (figure.Alarming)
            {
                sheet.Alert(Value);
            }
        }

        var idle = model.Lanes.Where(lane => !model.ListedLoads(lane).Any()).Select(lane => lane.Name)
            .Where(name => name != ReportedLoad.Elsewhere);
        (string, IEnumerable<string>)[] lists =
        [
            ("Why there is no plan", model.Reasons),
            ("Under the minimum load", model.ShortLoads),
            ("Load lists for", model.ChosenPeriod is { } period ? [period.Name] : []),
            ("Without work", idle),
            ("What changed", model.Changes),
            ("Notes", model.Notes),
        ];
        foreach (var (name, sentences) in lists)
        {
            foreach (var (index, sentence) in sentences.Index())
            {
                sheet.Add([index == 0 ? name : null, sentence], ruled: index == 0);
            }
        }
    }

    private void Orders()
    {
        var fields = Used<Order>(
            (true, new("Order", WidthOf(model.Orders.Select(order => order.Id))), order => order.Id),
            (hasQuantities, new("Quantity", 11, CellKind.Number), order => order.Quantity),
            (hasLots, new("Lots", 8, CellKind.Number), order => order.Jobs.Length),
            (model.Orders.Any(order => order.Split is not null), new("Pieces in each lot", 20), order => order.Split),
            (true, new("Start", TimeWidth, CellKind.Time), order => order.Start),
            (true, new("Finish", TimeWidth, CellKind.Time), order => order.Finish),
            (hasDues, new("Due", TimeWidth, CellKind.Due), order => order.Due),
            (hasDues, new(LateBy, 11, CellKind.Length), order => order.Lateness > 0 ? order.Lateness : null),
            (hasDues, new("To spare", 11, CellKind.Length), order => order.Lateness <= 0 ? -order.Lateness : null),
            (hasDues, new("Held up by", 66), order => order.Lateness > 0 ? order.Explanation() : null));
        var sheet = Sheet("Orders", "Orders", model.Period, [.. fields.Select(field => field.Column)]);
        foreach (var order in model.Orders)
        {
            sheet.Add(fields.Select(field => field.Value(order)));
            if (order.Lateness > 0)
            {
                sheet.Alert(LateBy);
            }
        }

        sheet.AllowFiltering();
    }

    private void Changes()
    {
        var rows = model.ChangeRows;
        SheetField<ChangeRow>[] fields =
        [
            new(new(Change, 22), row => row.Change),
            new(new("Load", 7, CellKind.Number), row => row.Load),
            new(new("Jobs", WidthOf(rows.Select(row => row.Jobs))), row => row.Jobs),
            new(new("Before", WidthOf(rows.Select(row => row.Before))), row => row.Before),
            new(new("After", WidthOf(rows.Select(row => row.After))), row => row.After),
        ];
        var sheet = Sheet("What changed", "What changed", string.Join(' ', model.Changes), [.. fields.Select(field => field.Column)]);
        foreach (var row in rows)
        {
            sheet.Add(fields.Select(field => field.Value(row)));
            if (row.Rank == ChangeRank.NowLate)
            {
                sheet.Alert(Change);
            }
        }

        sheet.AllowFiltering();
    }

    private void Floor()
    {
        // The reader knows the Progress sheet by its name, so no machine may take that.
        var progressName = names.For(ProgressSheet.Title);
        var sheets = new FloorSheets(loaded, model);
        var busy = model.Lanes.Where(lane => model.ListedLoads(lane).Any()).ToList();
        foreach (var lane in busy)
        {
            sheets.WriteLoadList(workbook.AddWorksheet(names.For(lane.Name)), lane);
        }

        if (loaded.Clock is not null && busy.Count > 0)
        {
            sheets.WriteProgress(workbook.AddWorksheet(progressName));
        }
    }

    private ReportSheet Sheet(string name, string title, string subtitle, Column[] columns) =>
        new(workbook.AddWorksheet(names.For(name)), loaded, title, subtitle, columns);
}
