using ClosedXML.Excel;
using Kiln.Formats.Reports.Floor;
using Column = Kiln.Formats.Reports.Workbooks.ReportSheet.Column;

namespace Kiln.Formats.Reports.Workbooks;

/// <summary>Writes the paper for the floor: a load list for each machine, and the Progress sheet.</summary>
internal sealed class FloorSheets(LoadedProblem loaded, ReportModel model)
{
    private const string LateBy = "Late by";
    private const string Shortfall = "Under minimum by";
    private const double WidestDetail = 24;

    private readonly bool hasDues = model.Jobs.Any(job => job.Due is not null);
    private readonly bool hasQuantities = model.Jobs.Any(job => job.Quantity is not null);
    private readonly bool hasLots = model.Orders.Count < model.Jobs.Count;

    private readonly Dictionary<int, Order> orderOfJob =
        model.Orders.SelectMany(order => order.Jobs, (order, job) => KeyValuePair.Create(job, order)).ToDictionary();

    private double TimeWidth => loaded.Clock is null ? 11 : 18;

    private string Period => model.ChosenPeriod?.Name ?? model.Period;

    /// <summary>A load's own cells stand on its first row only, so that an operator sees where one load ends and the next begins.</summary>
    public void WriteLoadList(IXLWorksheet worksheet, Lane lane)
    {
        List<ReportBatch> batches = [.. model.ListedLoads(lane)];
        var ofLoad = LoadFields(lane, batches);
        var ofMember = MemberFields([.. batches.SelectMany(MembersOf)]);
        var subtitle = string.Join(". ", new[] { lane.Capacity is null ? "" : $"Holds {lane.Capacity}", Period }.Except([""]));
        Column[] columns = [.. ofLoad.Select(field => field.Column), .. ofMember.Select(field => field.Column)];
        var sheet = new ReportSheet(worksheet, loaded, $"Load list: {lane.Name}", subtitle, columns);
        foreach (var batch in batches)
        {
            foreach (var (place, member) in MembersOf(batch).Index())
            {
                var first = ofLoad.Select(field => place == 0 ? field.Value(batch) : null);
                sheet.Add(first.Concat(ofMember.Select(field => field.Value(member))), ruled: place == 0);
                if (place == 0 && batch.Shortfall is not null)
                {
                    sheet.Alert(Shortfall);
                }

                if (member.Job.Lateness > 0)
                {
                    sheet.Alert(LateBy);
                }
            }
        }
    }

    public void WriteProgress(IXLWorksheet worksheet)
    {
        var rows = ProgressSheet.Rows(model);
        var machineWidth = SheetField.WidthOf(model.Lanes.Select(lane => lane.Name).Append("Planned machine"));
        SheetField<PlannedStep>[] fields =
        [
            new(new("Load", 7, CellKind.Number), row => row.Load.Number),
            new(new("Planned machine", machineWidth), row => row.PlannedMachine),
            new(new("Planned start", 18, CellKind.Time), row => row.Load.Start),
            new(new("Planned end", 18, CellKind.Time), row => row.Load.End),
            new(new("Job", SheetField.WidthOf(rows.Select(row => row.Job))), row => row.Job),
            new(new("Step", 7, CellKind.Number), row => row.Step),
            new(new("Machine", machineWidth), _ => null),
            new(new("Started", 20, CellKind.TypedTime), _ => null),
            new(new("Finished", 20, CellKind.TypedTime), _ => null),
            new(new("Scrapped", 11, CellKind.Number), _ => null),
        ];
        var title = Period == "" ? ProgressSheet.Title : $"{ProgressSheet.Title}: {Period}";
        var sheet = new ReportSheet(worksheet, loaded, title, ProgressSheet.Help, [.. fields.Select(field => field.Column)]);
        foreach (var row in rows)
        {
            sheet.Add(fields.Select(field => field.Value(row)));
        }
    }

    private SheetField<ReportBatch>[] LoadFields(Lane lane, List<ReportBatch> batches) => SheetField.Used<ReportBatch>(
        (true, new("Load", 7, CellKind.Number), batch => batch.Number),
        (batches.Exists(batch => batch.Setup > 0), new("Set up from", TimeWidth, CellKind.Time),
            batch => batch.Setup > 0 ? batch.SetupStart : null),
        (true, new("Start", TimeWidth, CellKind.Time), batch => batch.Start),
        (lane.Holds, new("Work done", TimeWidth, CellKind.Time), batch => batch.WorkEnd ?? batch.End),
        (true, new(lane.Holds ? "Unload" : "End", TimeWidth, CellKind.Time), batch => batch.End),
        (batches.Exists(batch => batch.Paused > 0), new("Paused", 9, CellKind.Length), batch => batch.Paused > 0 ? batch.Paused : null),
        (batches.Exists(batch => batch.SetPoint is not null), new("Set point", 10, CellKind.Number), batch => batch.SetPoint),
        (batches.Exists(batch => FamilyOf(batch) is not null), new("Family", SheetField.WidthOf(batches.Select(FamilyOf))), FamilyOf),
        (lane.Capacity is not null, new("Fill", 7, CellKind.Share), batch => batch.Fill),
        (batches.Exists(batch => batch.Shortfall is not null), new(Shortfall, 18), batch => batch.Shortfall),
        (batches.Exists(batch => batch.Cost is not null), new("Cost", 10, CellKind.Number), batch => batch.Cost),
        (batches.Exists(batch => batch.Pinned), new("Pinned", 9), batch => batch.Pinned ? "yes" : null));

    private SheetField<ListedStep>[] MemberFields(List<ListedStep> members)
    {
        var jobWidth = SheetField.WidthOf(members.Select(member => member.Job.Id));
        var details = model.DetailNames.Take(ReportModel.MostPrintedDetails).Select((name, index) =>
        {
            var width = SheetField.WidthOf(members.Select(member => member.Order.Details![index]).Append(name));
            return new SheetField<ListedStep>(new(name, Math.Min(width, WidestDetail)), member => member.Order.Details![index]);
        });
        return
        [
            .. SheetField.Used<ListedStep>(
                (true, new("Order", jobWidth), member => member.Order.Id),
                (hasLots, new("Lot", jobWidth), member => member.Job.Id),
                (members.Exists(member => member.Step != 1), new("Step", 7, CellKind.Number), member => member.Step)),
            .. details,
            .. SheetField.Used<ListedStep>(
                (hasQuantities, new("Quantity", 10, CellKind.Number), member => member.Job.Quantity),
                (members.Exists(member => member.Size is not null), new("Size", SheetField.WidthOf(members.Select(member => member.Size))),
                    member => member.Size),
                (hasDues, new("Due", TimeWidth, CellKind.Due), member => member.Job.Due),
                (members.Exists(member => member.Job.Lateness > 0), new(LateBy, 9, CellKind.Length),
                    member => member.Job.Lateness > 0 ? member.Job.Lateness : null),
                (true, new("Done", 8), _ => "☐")),
        ];
    }

    private IEnumerable<ListedStep> MembersOf(ReportBatch batch) => batch.Members.Select((member, place) =>
    {
        var job = model.Jobs[member.Job];
        return new ListedStep(orderOfJob[member.Job], job, job.StepNumber(member.Step), batch.Sizes?[place]);
    });

    private string? FamilyOf(ReportBatch batch) => model.Families[batch.Family].Name;

    private sealed record ListedStep(Order Order, ReportJob Job, decimal Step, string? Size);
}
