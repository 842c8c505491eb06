using ClosedXML.Excel;
using Column = Kiln.Formats.Reports.Workbooks.ReportSheet.Column;

namespace Kiln.Formats.Reports.Workbooks;

/// <summary>Writes a summary, a row for each order, and a load list for each machine that has work.</summary>
internal sealed class WorkbookReport(LoadedProblem loaded, ReportModel model, XLWorkbook workbook)
{
    private const string LateBy = "Late by", Shortfall = "Under minimum by", Value = "Result";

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
        if (model.Orders.Count > 0)
        {
            report.Orders();
        }

        foreach (var lane in model.Lanes.Where(lane => lane.Batches.Length > 0))
        {
            report.LoadList(lane);
        }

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

        var idle = model.Lanes.Where(lane => lane.Batches.Length == 0).Select(lane => lane.Name);
        (string, IEnumerable<string>)[] lists =
        [
            ("Why there is no plan", model.Reasons),
            ("Under the minimum load", model.ShortLoads),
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

    /// <summary>A load's own cells stand on its first row only, so that an operator sees where one load ends and the next begins.</summary>
    private void LoadList(Lane lane)
    {
        var batches = lane.Batches;
        var ofLoad = Used<int>(
            (true, new("Load", 7, CellKind.Number), load => load + 1),
            (batches.Any(batch => batch.Setup > 0), new("Set up from", TimeWidth, CellKind.Time),
                load => batches[load].Setup > 0 ? batches[load].SetupStart : null),
            (true, new("Start", TimeWidth, CellKind.Time), load => batches[load].Start),
            (lane.Holds, new("Work done", TimeWidth, CellKind.Time), load => batches[load].WorkEnd ?? batches[load].End),
            (true, new(lane.Holds ? "Unload" : "End", TimeWidth, CellKind.Time), load => batches[load].End),
            (batches.Any(batch => batch.Paused > 0), new("Paused", 9, CellKind.Length),
                load => batches[load].Paused > 0 ? batches[load].Paused : null),
            (batches.Any(batch => batch.SetPoint is not null), new("Set point", 10, CellKind.Number), load => batches[load].SetPoint),
            (batches.Any(batch => FamilyOf(batch) is not null), new("Family", WidthOf(batches.Select(FamilyOf))),
                load => FamilyOf(batches[load])),
            (lane.Capacity is not null, new("Fill", 7, CellKind.Share), load => batches[load].Fill),
            (batches.Any(batch => batch.Shortfall is not null), new(Shortfall, 18), load => batches[load].Shortfall),
            (batches.Any(batch => batch.Cost is not null), new("Cost", 10, CellKind.Number), load => batches[load].Cost),
            (batches.Any(batch => batch.Pinned), new("Pinned", 9), load => batches[load].Pinned ? "yes" : null));

        Member[] members = [.. batches.SelectMany(batch => batch.Members)];
        var jobWidth = WidthOf(members.Select(member => JobOf(member).Id));
        var ofMember = Used<Member>(
            (true, new("Order", jobWidth), member => loaded.LotOf(JobOf(member).Id).Order),
            (hasLots, new("Lot", jobWidth), member => JobOf(member).Id),
            (members.Any(member => member.Step > 1), new("Step", 7, CellKind.Number), member => member.Step),
            (hasQuantities, new("Quantity", 10, CellKind.Number), member => loaded.LotOf(JobOf(member).Id).Quantity),
            (lane.Capacity is not null, new("Size", WidthOf([lane.Capacity])), SizeOf),
            (hasDues, new("Due", TimeWidth, CellKind.Due), member => JobOf(member).Due),
            (hasDues, new(LateBy, 9, CellKind.Length), member => JobOf(member).Lateness > 0 ? JobOf(member).Lateness : null),
            (true, new("Done", 8), _ => "☐"));

        var subtitle = string.Join(". ", new[] { lane.Capacity is null ? "" : $"Holds {lane.Capacity}", model.Period }.Except([""]));
        Column[] columns = [.. ofLoad.Select(field => field.Column), .. ofMember.Select(field => field.Column)];
        var sheet = Sheet(lane.Name, $"Load list: {lane.Name}", subtitle, columns);
        foreach (var (load, batch) in batches.Index())
        {
            foreach (var (place, member) in batch.Members.Index())
            {
                var first = ofLoad.Select(field => place == 0 ? field.Value(load) : null);
                sheet.Add(first.Concat(ofMember.Select(field => field.Value(member))), ruled: place == 0);
                if (place == 0 && batch.Shortfall is not null)
                {
                    sheet.Alert(Shortfall);
                }

                if (JobOf(member).Lateness > 0)
                {
                    sheet.Alert(LateBy);
                }
            }
        }
    }

    /// <summary>Leaves out the columns that would be empty or say nothing.</summary>
    private static (Column Column, Func<T, object?> Value)[] Used<T>(params (bool Used, Column Column, Func<T, object?> Value)[] fields) =>
        [.. fields.Where(field => field.Used).Select(field => (field.Column, field.Value))];

    private static double WidthOf(IEnumerable<string?> texts) => Math.Clamp(texts.Max(text => text?.Length ?? 0) + 4, 9, 40);

    private ReportSheet Sheet(string name, string title, string subtitle, Column[] columns) =>
        new(workbook.AddWorksheet(names.For(name)), loaded, title, subtitle, columns);

    private ReportJob JobOf(Member member) => model.Jobs[member.Job];

    private string? FamilyOf(ReportBatch batch) => model.Families[batch.Family].Name;

    private object SizeOf(Member member)
    {
        var size = new Amount(LaneBuilder.SizeOf(loaded.Problem, member).Dimensions
            .Select(part => (part.Key, Decimals.Trim(Math.Round(part.Value, ShortLoads.SizePlaces)))));
        return size.IsBare ? size.Dimensions[0].Value : size.ToString();
    }
}
