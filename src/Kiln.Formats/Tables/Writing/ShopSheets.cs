using System.Collections.Immutable;
using Kiln.Formats.Json;
using Kiln.Formats.Plant;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Kiln.Formats.Tables;

/// <summary>Lays a shop out as sheets, so that <see cref="TableReader"/> gives it back.</summary>
internal sealed class ShopSheets(Shop shop)
{
    /// <summary>A cell holds 32,767 letters, so a longer list of machines takes a row for each.</summary>
    private const int LongestList = 30_000;

    private readonly HashSet<string> places = MachineReader.Places(shop.Machines);

    /// <summary>Every sheet, empty ones too. The settings are one row.</summary>
    public List<SheetData> All()
    {
        var routes = Routes();
        List<SheetData> sheets =
        [
            new(Layouts.Jobs, [.. shop.Jobs.Select(job => Job(job, routes.GetValueOrDefault(job.Id)))]),
            new(Layouts.Routes, [.. shop.Jobs.Where(job => routes.GetValueOrDefault(job.Id)?.First == job)
                .SelectMany(job => Steps(job, routes[job.Id].Name))]),
            new(Layouts.MachineList, [.. shop.Machines.Select(Machine)]),
            new(Layouts.Shifts, [.. shop.Shifts.Select(Shift)]),
            new(Layouts.Holidays, [.. shop.Holidays.Select(Closure)]),
            new(Layouts.Downtime, [.. shop.Downtime.Select(Closure)]),
            new(Layouts.Setups, [.. shop.Setups.Select(Setup)]),
            new(Layouts.Pinned, [.. shop.Pinned.SelectMany(Pin)]),
            new(Layouts.Windows, [.. shop.Machines.SelectMany(Windows)]),
        ];
        sheets.Insert(7, new(Layouts.Settings, [Settings(sheets)]));
        return sheets;
    }

    private static string? Name(string? name) => name is null ? null : NameText.Write(name);

    private static decimal? Unless(decimal usual, decimal value) => value == usual ? null : value;

    private static object? Amount(Amount? amount) => amount is null ? null : amount.IsBare ? amount[""] : AmountText.Write(amount);

    private static Values Machine(ShopMachine machine) => new()
    {
        ["id"] = Name(machine.Id),
        ["group"] = Name(machine.Group),
        ["capacity"] = Amount(machine.Capacity),
        ["initialFamily"] = Name(machine.InitialFamily),
    };

    private static IEnumerable<Values> Pin(ShopPin pin, int index) => pin.Operations.Select(member => new Values
    {
        ["machine"] = Name(pin.Machine),
        ["start"] = pin.Start,
        ["job"] = Name(member.Job),
        ["step"] = (decimal)member.Step,
        ["load"] = index + 1m,
    });

    private static IEnumerable<Values> Windows(ShopMachine machine) =>
        from list in new[] { (Kind: "available", Windows: machine.Available), (Kind: "staffed", Windows: machine.Staffed) }
        where list.Windows is not null
        from window in list.Windows!.Value.DefaultIfEmpty()
        let start = window?.From ?? (object)"never"
        select new Values { ["machine"] = Name(machine.Id), ["kind"] = list.Kind, ["from"] = start, ["to"] = window?.To };

    /// <summary>The route of each job that does not fit one row. Jobs with the same steps share one, so that it is edited once.</summary>
    private Dictionary<string, Route> Routes()
    {
        var (byJob, bySteps) = (new Dictionary<string, Route>(), new Dictionary<string, Route>());
        var ids = shop.Jobs.Select(job => job.Id).ToHashSet();
        var number = 0;
        foreach (var job in shop.Jobs.Where(job => job.Operations is not [{ Size: null } only] || Places(only).Count > 1))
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

    private Values Job(ShopJob job, Route? route) => new(route is null ? Steps(job, null).Single().Where(cell => cell.Key != "size") : [])
    {
        ["id"] = Name(job.Id),
        ["quantity"] = job.Quantity,
        ["size"] = Amount(job.Size),
        ["split"] = job.Split ? "yes" : null,
        ["lotSize"] = job.LotSize,
        ["release"] = job.Release,
        ["due"] = job.Due,
        ["weight"] = Unless(1, job.Weight),
        ["route"] = route?.Name,
        ["deadline"] = job.Deadline,
        ["desiredStart"] = job.DesiredStart,
        ["earlinessWeight"] = Unless(1, job.EarlinessWeight),
    };

    private IEnumerable<Values> Steps(ShopJob job, string? route) => job.Operations.Index().SelectMany(
        entry => Places(entry.Item), (entry, place) => Step(route, entry.Index + 1, entry.Item, place.Names, place.Duration));

    private static Values Step(string? route, decimal number, ShopOperation step, string? machines, Length duration) => new()
    {
        ["route"] = route,
        ["step"] = number,
        ["on"] = machines,
        ["duration"] = duration,
        ["family"] = Name(step.Family),
        ["size"] = Amount(step.Size),
        ["maxDuration"] = step.MaxDuration,
        ["minWait"] = step.MinWait.Value == 0 ? null : (Length?)step.MinWait,
        ["maxWait"] = step.MaxWait,
    };

    private List<(string? Names, Length Duration)> Places(ShopOperation step) =>
        step.On.All(place => place.Duration == step.On[0].Duration)
            && Names([.. step.On.Select(place => place.Name)]) is { Length: < LongestList } all
            ? [(all, step.On[0].Duration)]
            : [.. step.On.Select(place => (Name(place.Name), place.Duration))];

    /// <summary>A list that reads like one machine's name is told from it by quotation marks.</summary>
    private string? Names(ImmutableArray<string> names) => names.Length < 2 ? Name(names.FirstOrDefault())
        : string.Join(", ", names.Select(NameText.WriteItem)) is var list && !places.Contains(list) ? list
        : string.Join(", ", names.Select(NameText.Quote));

    private Values Shift(Shift shift) => new()
    {
        ["on"] = Names(shift.On),
        ["days"] = TimeText.Format(shift.Days),
        ["from"] = shift.From,
        ["to"] = shift.To,
        ["kind"] = shift.Kind == ShiftKind.Staffed ? "yes" : "no",
    };

    private Values Closure(Closure closure) => new() { ["on"] = Names(closure.On), ["from"] = closure.From, ["to"] = closure.To };

    private static Values Setup(ShopSetup setup) => new()
    {
        ["from"] = Name(setup.From),
        ["to"] = Name(setup.To),
        ["time"] = setup.Time,
        ["cost"] = Unless(0, setup.Cost),
        ["on"] = Name(setup.On),
    };

    private Values Settings(List<SheetData> sheets)
    {
        var needsMark = sheets.Exists(sheet =>
            sheet.Layout.Columns.Where(column => column.Kind is not (ColumnKind.Name or ColumnKind.Machines))
            .Any(column => sheet.Rows.Exists(row => NumberText.IsAmbiguous(SheetData.Spell(row.GetValueOrDefault(column.Key))))));
        return new()
        {
            ["planStart"] = shop.PlanStart,
            ["timeZone"] = shop.TimeZone,
            ["timeUnit"] = (shop.TimeUnit ?? (shop.PlanStart is null ? null : TimeUnit.Minutes))?.Name(),
            ["objective"] = shop.GoalInEffect.ToString(),
            ["flow"] = shop.Flow == Flow.Free ? null : Spelling<Flow>.Of(shop.Flow),
            ["decimalMark"] = needsMark ? "point" : null,
            ["version"] = (decimal)FormatVersion.Current,
        };
    }

    private sealed record Route(string Name, ShopJob First);
}
