using Kiln.Formats.Descriptions;
using Kiln.Formats.Json;
using Kiln.Planning;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Kiln.Formats.Tables;

/// <summary>Lays a shop out as sheets, so that <see cref="TableReader"/> gives it back.</summary>
internal sealed class ShopSheets(Shop shop)
{
    /// <summary>A cell holds 32,767 letters, so a longer list of machines takes a row for each.</summary>
    private const int LongestList = 30_000;

    private readonly HashSet<string> places = MachineReader.Places(shop.Machines);
    private readonly Dictionary<string, string?> groups = PieceTimes.GroupsOf(shop);
    private readonly RuleSheets rules = new(shop);

    /// <summary>Every sheet, empty ones too. The settings are one row.</summary>
    public List<SheetData> All()
    {
        var routes = Routes();
        List<SheetData> sheets =
        [
            new(Layouts.Jobs, [.. shop.Orders.Select(job => Job(job, routes.GetValueOrDefault(job.Id)))])
            {
                Own = [.. OwnColumns.Names(shop.Orders).Select(OwnColumns.ColumnOf)],
            },
            new(Layouts.Routes, [.. shop.Orders.Where(job => routes.GetValueOrDefault(job.Id)?.First == job)
                .SelectMany(job => Steps(job, routes[job.Id].Name))]),
            new(Layouts.MachineList, [.. shop.Machines.Select(Machine)]),
            .. ShopFields.Format.Fields.Where(field => field.Sheet is not null)
                .Select(list => new SheetData(Layouts.OfList(list.Key), [.. list.Sheet!.ToRows(shop, places)])),
            new(Layouts.Pinned, [.. shop.Pinned.SelectMany(Pin)]),
            new(Layouts.Windows, [.. shop.Machines.SelectMany(Windows)]),
            .. rules.All(),
        ];
        sheets.Insert(Array.IndexOf(Layouts.All, Layouts.Settings), new(Layouts.Settings, [Settings(sheets)]));
        return sheets;
    }

    private static IEnumerable<Values> Pin(ShopPin pin, int index) => pin.Operations.Select(member => new Values
    {
        ["machine"] = NameText.Write(pin.Machine),
        ["start"] = pin.Start,
        ["job"] = NameText.Write(member.Job),
        ["step"] = (decimal)member.Step,
        ["load"] = index + 1m,
    });

    private static IEnumerable<Values> Windows(ShopMachine machine) =>
        from list in new[] { (Kind: "available", Windows: machine.Available), (Kind: "staffed", Windows: machine.Staffed) }
        where list.Windows is not null
        from window in list.Windows!.Value.DefaultIfEmpty()
        let start = window?.From ?? (object)"never"
        select new Values { ["machine"] = NameText.Write(machine.Id), ["kind"] = list.Kind, ["from"] = start, ["to"] = window?.To };

    private Values Machine(ShopMachine machine) => new(MachineFields.Format.ToRow(machine, places))
    {
        [TemperatureCells.Lowest] = machine.Temperature?.Lowest,
        [TemperatureCells.Highest] = machine.Temperature?.Highest,
    };

    /// <summary>The route of each job that does not fit one row. Jobs with the same steps share one, so that it is edited once.</summary>
    private Dictionary<string, Route> Routes()
    {
        var (byJob, bySteps) = (new Dictionary<string, Route>(), new Dictionary<string, Route>());
        var ids = shop.Orders.Select(job => job.Id).ToHashSet();
        var number = 0;
        foreach (var job in shop.Orders.Where(job => !FitsOneRow(job)))
        {
            var steps = string.Join('\n', Steps(job, "").SelectMany(row => row.Values).Select(SheetData.Spell));
            if (!bySteps.TryGetValue(steps, out var route))
            {
                // A job without a route of its own would follow one that bears its name.
                while (ids.Contains($"route {++number}"))
                {
                    continue;
                }

                bySteps[steps] = route = new Route($"route {number}", job);
            }

            byJob[job.Id] = route;
        }

        return byJob;
    }

    private bool FitsOneRow(ShopOrder job)
    {
        if (job.Operations is not [var only] || Places(only).Count > 1)
        {
            return false;
        }

        var cells = OperationFields.Format.ToRow(only, places);
        return Array.TrueForAll(Layouts.RouteOnlyKeys, key => cells[key] is null);
    }

    private Values Job(ShopOrder job, Route? route)
    {
        var row = OrderFields.Format.ToRow(job, places);
        row["route"] = route?.Name;
        row["after"] = rules.Predecessors.GetValueOrDefault(job.Id);
        foreach (var detail in job.Details)
        {
            row.TryAdd(OwnColumns.KeyOf(detail.Name), NameText.Write(detail.Text));
        }

        if (route is null)
        {
            var step = Steps(job, null).Single();
            foreach (var column in Layouts.OneStepColumns.Where(column => column.IsWritten))
            {
                row[column.Key] = step[column.Key];
            }
        }

        return row;
    }

    private IEnumerable<Values> Steps(ShopOrder job, string? route) => job.Operations.Index().SelectMany(
        entry => Places(entry.Item), (entry, place) => Step(route, entry.Index + 1, entry.Item, place));

    private Values Step(string? route, decimal number, ShopOperation step, TimedPlacement place) =>
        new(OperationFields.Format.ToRow(step, places))
        {
            ["route"] = route,
            ["step"] = number,
            ["on"] = place.Name,
            ["duration"] = place.Duration,
            ["perPiece"] = place.PerPiece.Value == 0 ? null : (object)place.PerPiece,
        };

    /// <summary>One for each row of a step, with the text of its cell Machine as the name.</summary>
    private List<TimedPlacement> Places(ShopOperation step)
    {
        var timed = PieceTimes.Join(step, groups);
        return timed.TrueForAll(place => place with { Name = timed[0].Name } == timed[0])
            && NameText.WriteList([.. timed.Select(place => place.Name)], places) is { Length: < LongestList } all
            ? [timed[0] with { Name = all }]
            : timed.ConvertAll(place => place with { Name = NameText.Write(place.Name) });
    }

    private Values Settings(List<SheetData> sheets)
    {
        var needsMark = sheets.Exists(sheet =>
            sheet.Layout.Columns.Where(column => column.Kind is not (ColumnKind.Name or ColumnKind.Machines))
            .Any(column => sheet.Rows.Exists(row => NumberText.IsAmbiguous(SheetData.Spell(row.GetValueOrDefault(column.Key))))));
        var goal = shop.GoalInEffect;
        var withUnit = shop.PlanStart is null ? shop : shop with { TimeUnit = shop.TimeUnit ?? TimeUnit.Minutes };
        return new(ShopFields.Format.ToRow(withUnit, places))
        {
            // In a spreadsheet the goal's name would make minimum loads soft.
            ["objective"] = goal.HasSoftMinimumLoads || !shop.HasMinimumLoads ? goal.ToString() : goal.Objective.ToString(),
            ["decimalMark"] = needsMark ? "point" : null,
            ["version"] = (decimal)FormatVersion.Of(shop),
        };
    }

    private sealed record Route(string Name, ShopOrder First);
}
