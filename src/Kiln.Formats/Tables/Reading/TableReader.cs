using System.Collections.Immutable;
using System.Globalization;
using Kiln.Formats.Descriptions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Reads a shop from grids. It reads on past every mistake, so that the user learns of all at once.</summary>
internal sealed class TableReader
{
    private readonly string source;
    private readonly ReadOptions options;
    private readonly Remarks remarks;
    private readonly Origins origins;
    private readonly Dictionary<Layout, Table> tables = [];
    private readonly SettingsSheet settings;
    private readonly RowContext context;
    private readonly SetupMatrix? matrix;

    private TableReader(string source, List<Grid> grids, ReadOptions options, Remarks remarks)
    {
        (this.source, this.options, this.remarks, origins) = (source, options, remarks, new Origins(source));
        SettingsSheet.CheckVersion(grids);
        var choices = new ColumnChoices(options.Columns);
        var sheets = SheetFinder.Find(source, grids, options.Sheet, choices, remarks);
        var isReadable = !remarks.HasErrors;
        foreach (var layout in Layouts.All.Where(layout => layout != Layouts.Settings && sheets.ContainsKey(layout)))
        {
            if (layout == Layouts.Setups && SetupMatrix.Find(sheets[layout], remarks, choices) is { } found)
            {
                matrix = found;
                continue;
            }

            isReadable &= Table.Find(sheets[layout], layout, remarks, choices) is { } table && tables.TryAdd(layout, table);
        }

        settings = new SettingsSheet(sheets.GetValueOrDefault(Layouts.Settings), options, origins, remarks);
        if (tables.GetValueOrDefault(Layouts.Jobs) is { } jobs && !jobs.Has("duration") && !jobs.Has("perPiece")
            && !sheets.ContainsKey(Layouts.Routes))
        {
            remarks.Add(jobs.Grid.At(jobs.Missing(Layouts.Jobs["duration"])));
            isReadable = false;
        }

        var headings = remarks.Sheets.SelectMany(sheet => sheet.Columns, (_, column) => column.Heading).ToList();
        choices.Faults(headings).ToList().ForEach(fault => remarks.Add(new(source, "", fault)));
        Table[] all = isReadable ? [.. tables.Values, .. settings.Tables, .. matrix?.Tables ?? []] : throw remarks.Failure();
        context = new(remarks, new Notation(all, settings.CompleteOptions()), new Dimensions(all, options.Capacity));
    }

    /// <param name="source">What messages call the workbook, file or folder.</param>
    /// <param name="grids">Its sheets.</param>
    /// <param name="options">What the user said beside it.</param>
    /// <param name="remarks">What reading the grids had to say.</param>
    /// <exception cref="InputException">They are not a well-formed problem.</exception>
    public static LoadedProblem Read(string source, List<Grid> grids, ReadOptions options, Remarks remarks)
    {
        var reader = new TableReader(source, grids, options, remarks);
        var shop = reader.ReadShop();
        try
        {
            var origin = new ShopSource(reader.origins.Locate, remarks.NoteLines()) { Warnings = remarks.WarningLines() };
            var loaded = ShopCompiler.Compile(shop, origin, past: null);
            if (!remarks.HasErrors)
            {
                return loaded with { Sheets = [.. remarks.Sheets] };
            }
        }
        catch (InputException exception)
        {
            remarks.AddFurther(exception.Errors);
        }

        throw remarks.Failure();
    }

    private Shop ReadShop()
    {
        var (jobRows, routeRows) = (Rows(Layouts.Jobs), Rows(Layouts.Routes));
        var reader = new MachineReader(source, options, origins, context);
        var machineRows = Rows(Layouts.MachineList).FindAll(row => row.IsComplete());
        var machines = tables.ContainsKey(Layouts.MachineList)
            ? reader.Read(machineRows)
            : reader.Make(jobRows.Concat(routeRows));
        var places = MachineReader.Places(machines);
        var timeZone = settings.TimeZone(context);
        var shop = new Shop
        {
            IsFromTables = true,
            PlanStart = settings.PlanStart(context),
            TimeZoneName = timeZone,
            TimeUnit = context.Notation.Unit,
            SizeUnit = context.Dimensions.Label is "" or Units.SomeMass ? null : context.Dimensions.Label,
            Goal = settings.Goal(context),
        };
        var isFromKiln = settings.Tables.Exists(table => table.Has("version"));
        var jobs = new JobReader(machines, origins, context, options.Split, isFromKiln);
        var progressRows = ProgressReader.Filled(Rows(RuleLayouts.Progress));
        var orders = jobs.Read(jobRows, routeRows, progressRows);
        var periods = new PeriodReader(origins);
        shop = settings.AddPlainSettings(shop, context, places) with
        {
            Machines = reader.WithWindows(TemperatureCells.OfMachines(machines, machineRows, orders), Rows(Layouts.Windows)),
            Orders = orders,
            Resources = periods.Resources(Rows(RuleLayouts.Resources)),
            Tariff = periods.Tariff(Rows(RuleLayouts.Tariff)),
            Links = new LinkReader(jobs, origins, remarks).Read(Rows(RuleLayouts.Links)),
            Progress = new ProgressReader(jobs, origins).Read(progressRows, places),
        };
        shop = new NeedReader(shop, jobs, origins).Read(Rows(RuleLayouts.Needs));
        shop = AddLists(shop, places) with { Pinned = Pins() };
        remarks.Notes.AddRange(context.Notation.Conclusions().Select(conclusion => new InputError(source, "", conclusion)));
        remarks.Warnings.AddRange(context.Notation.Doubts());
        new Doubts(tables[Layouts.Jobs], shop, context, isFromKiln).Raise();
        return shop;
    }

    /// <summary>A list is read by the description of its fields, unless its sheet may also be laid out as other systems do.</summary>
    private Shop AddLists(Shop shop, HashSet<string> places)
    {
        var closures = new ClosureReader(places, shop.TimeZoneName, context.Notation);
        foreach (var list in ShopFields.Format.Fields.Where(field => field.Sheet is not null))
        {
            var key = list.Key;
            var rows = Rows(Layouts.OfList(key)).Where(row => row.IsComplete());
            shop = key switch
            {
                "holidays" => shop with { Holidays = origins.List(key, rows, row => closures.Read(row, CalendarFields.Holiday)) },
                "downtime" => shop with { Downtime = origins.List(key, rows, row => closures.Read(row, CalendarFields.Downtime)) },
                "setups" => shop with { Setups = origins.List(key, matrix?.Read(context, places) ?? Setups(rows, places)) },
                _ => list.Sheet!.Read(shop, rows, places, origins),
            };
        }

        return shop;
    }

    /// <summary>A row that names several machines stands for a setup on each.</summary>
    private static IEnumerable<(Row, ShopSetup)> Setups(IEnumerable<Row> rows, HashSet<string> places)
    {
        foreach (var row in rows)
        {
            var setup = SetupFields.Format.Blank;
            SetupFields.Format.ReadCells(ref setup, _ => row, places, "on");
            foreach (var name in row.Names("on", places).DefaultIfEmpty())
            {
                yield return (row, setup with { On = name });
            }
        }
    }

    private List<Row> Rows(Layout layout) =>
        tables.TryGetValue(layout, out var table) ? table.Rows.ConvertAll(row => new Row(table, row, context)) : [];

    private ImmutableArray<ShopPin> Pins()
    {
        var loads = Rows(Layouts.Pinned).Where(row => row.IsComplete())
            .GroupBy(row => (Machine: row.Name("machine") ?? "", Start: row.Moment("start") ?? 0, Name: row.Name("load")));
        return origins.List("pinned", loads.Select((load, index) => (load.First(), new ShopPin(
            load.Key.Machine, load.Key.Start, origins.List($"pinned[{index}].operations", load.Select(row => (row, Member(row))))))));

        static JobStep Member(Row row) => new(row.Name("job") ?? "", row.Choice("step", "a whole number", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var step) ? step : (int?)null) ?? 1);
    }
}
