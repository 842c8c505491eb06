using Kiln.Formats.Descriptions;
using static Kiln.Formats.Tables.ColumnKind;

namespace Kiln.Formats.Tables;

/// <summary>
/// Every sheet and column that Kiln knows: those that the descriptions of the fields give, and those that only sheets have. The reader,
/// the writer and the template all follow this list.
/// </summary>
internal static class Layouts
{
    private static readonly Column On = new("on", MachineFields.On.Title, Machines, MachineFields.On.Help, MachineFields.On.Synonyms);

    private static readonly Column Duration = new(
        "duration", "Duration", Period, "How long a load takes, full or not: 90, 1:30 or 1.5 h.",
        "Processing time, Process time, Proc time, Processing, Cycle time, Run time, Oven time, Bake time, Cure time, "
        + "~Time, ~Hours, ~Minutes, ~p")
    {
        StandIn = "perPiece",
    };

    private static readonly Column PerPiece = new(
        "perPiece", "Time per piece", Period, "What each piece adds to the duration, which may then be empty.", "Piece time")
    {
        Since = 2,
    };

    private static readonly Column MinTemperature = new(
        TemperatureCells.Lowest, "Min temperature", Temperature, "The lowest that it can run. Empty: no limit.",
        "Minimum temperature, Min temp, Temperature min, Temp min, Tmin")
    {
        Since = 2,
    };

    private static readonly Column MaxTemperature = new(
        TemperatureCells.Highest, "Max temperature", Temperature, "The highest that it can run. Empty: no limit.",
        "Maximum temperature, Max temp, Temperature max, Temp max, Tmax")
    {
        Since = 2,
    };

    /// <summary>The ends of a step's range, for sheets that do not have both in one cell.</summary>
    private static readonly Column[] StepTemperatures =
    [
        MinTemperature with { Help = "The lowest temperature that the step tolerates.", IsWritten = false },
        MaxTemperature with { Help = "The highest temperature that the step tolerates.", IsWritten = false },
    ];

    private static readonly Column Operation = new(
        "operation", "Operation", Name, "What the step is called. Rows with one step number and different operations are all done.",
        "Operation name, Op name, Step name, Operation description, Operation short text, Activity, Task")
    {
        IsWritten = false,
        MayRepeat = true,
    };

    private static readonly Column Setup = new(
        "setup", "Setup time", Period, "Time on the machine before the work. It is added to the duration.",
        "Setup duration, Changeover time, Preparation time, ~Setup, ~Changeover")
    {
        IsWritten = false,
        NeedUnit = ["Setup", "Changeover"],
    };

    /// <summary>The sheets of the lists that have one row for each item, by the key of the list.</summary>
    private static readonly OrderedDictionary<string, Layout> Lists = new(
        from list in ShopFields.Format.Fields
        where list.Sheet is not null
        select KeyValuePair.Create(list.Key, Arrange(list.Sheet!.Text, list.Sheet.Columns)));

    /// <summary>The columns of the Jobs sheet that concern the whole order, and no single step.</summary>
    public static Column[] OrderColumns { get; } =
    [
        .. OrderFields.Format.Columns,
        new("route", "Route", Name, "Its route in the Routes sheet. Empty: the route that has the job's name, or one step as given here.",
            "Routing, Route ID"),
        new("pieceWeight", "Piece weight", Number, "The mass of one piece. Times the quantity, it is the size.") { IsWritten = false },
        new("unit", "Unit of measure", Name, "What the quantity counts, such as pcs or kg.", "UoM, Base unit, ~Unit")
        {
            IsWritten = false,
            MayRepeat = true,
        },
    ];

    /// <summary>The columns of the Jobs sheet that state the step of a job without a route.</summary>
    public static Column[] OneStepColumns { get; } =
    [
        On with { Help = "For a job of one step: the machines or groups that can do it. Empty: any machine." },
        Duration with { Help = "For a job of one step: how long a load takes, as 90, 1:30 or 1.5 h." },
        PerPiece with { Help = "For a job of one step: what each piece adds to the duration." },
        .. OperationFields.Format.Columns.Where(column => column.HelpInJobs is not null)
            .Select(column => column with { Help = column.HelpInJobs! }),
        .. StepTemperatures,
    ];

    /// <summary>The keys of the fields of a step that the Jobs sheet cannot state.</summary>
    public static string[] RouteOnlyKeys { get; } =
        [.. OperationFields.Format.Columns.Where(column => column.HelpInJobs is null).Select(column => column.Key)];

    public static Layout Jobs { get; } = Arrange(
        new("Jobs", "Orders, Work orders, Order list, Job list, Lots", "One row for each order.")
        {
            Order =
            [
                "id", "quantity", "size", "split", "lotSize", "minLot", "release", "due", "weight", "route",
                "after", "on", "duration", "perPiece", "family", "temperature", "maxDuration", "minLoad",
            ],
        },
        [
            .. OrderColumns,
            .. OneStepColumns,
            new("after", "After", Name, "The jobs that must be finished before this one starts, with commas between.",
                "After job, After jobs, After order, Predecessor, Predecessors, Depends on, Waits for")
            {
                Since = 2,
            },
            new("status", "Status", Words, "Completed and cancelled rows are left out.",
                "Order status, Job status, Work order status, Operation status, System status, ~State")
            {
                IsWritten = false,
                MayRepeat = true,
            },
            new("step", "Step", Number, "With a row for each operation: its number in the order.",
                "Step no, Step number, Op, Op no, Op seq, Operation no, Operation number, Operation seq, Operation sequence, "
                + "~Sequence, ~Seq")
            { IsWritten = false },
            Operation,
            Setup,
        ]);

    public static Layout Routes { get; } = Arrange(
        new("Routes", "Routings, Operations, Steps", "One row for each step. Rows with the same route and step are alternatives.")
        {
            Order = ["route", "step", "on", "duration", "perPiece", "family", "temperature", "size", "minLoad"],
        },
        [
            new("route", "Route", Name, "A name that jobs use in their Route column, or a job's own name.",
                "Routing, Route ID, ~Job, ~Job ID, ~Order")
            { IsRequired = true },
            new("step", "Step", Number, "Steps run from the lowest number to the highest.",
                "Step no, Sequence, Seq, Op, Operation no, ~Step number, ~Op no, ~Operation number"),
            On with { Help = "The machines or groups that can do it, with commas between.", IsRequired = true },
            Duration with { IsRequired = true },
            PerPiece,
            .. OperationFields.Format.Columns,
            new("waitFrom", "Wait from step", Number, "The step from whose end the waits count. Empty: the one before.", "Wait from")
            {
                Since = 2,
            },
            .. StepTemperatures,
            Operation,
            Setup,
        ]);

    public static Layout MachineList { get; } = Arrange(
        new("Machines", "Ovens, Furnaces, Resources, Equipment", "One row for each machine.")
        {
            Order = ["id", "group", "capacity", "initialFamily", "minLoad", "pauses", "holds", MinTemperature.Key, MaxTemperature.Key],
        },
        [
            .. MachineFields.Format.Columns,
            MinTemperature,
            MaxTemperature,
            new(TemperatureCells.Range, "Temperature range", Temperature, "Both of its limits, as in 150-950.", "Temperature, Temp")
            {
                IsWritten = false,
                Since = 2,
            },
        ]);

    public static Layout Shifts => Lists["shifts"];

    public static Layout Holidays => Lists["holidays"];

    public static Layout Downtime => Lists["downtime"];

    public static Layout Setups => Lists["setups"];

    public static Layout Pinned { get; } = new(
        "Pinned", "Pinned loads, Pinned batches, Fixed loads", "Loads that must run exactly as given, with a row for each job in them.",
        new("machine", "Machine", Name, "The machine.", MachineFields.MachineWords) { IsRequired = true },
        new("start", "Start", Instant, "When the load starts.", "Start time, From") { IsRequired = true },
        new("job", "Job", Name, "A job in the load.", "Job ID, Order") { IsRequired = true },
        new("step", "Step", Number, "Which of the job's steps, counted from 1. Empty: 1."),
        new("load", "Load", Name, "Optional: a name for the load. Rows with the same machine, start and name are one load.", "Batch"));

    public static Layout Windows { get; } = new(
        "Windows", "Availability", "Hours that follow no weekly pattern. A machine that is listed here works only in its windows.",
        new("machine", "Machine", Name, "The machine.", MachineFields.MachineWords) { IsRequired = true },
        new("kind", "Kind", Words, "available: a load lies inside one window. staffed: it starts in one and ends in one.")
        {
            Choices = ["available", "staffed"],
        },
        Downtime["from"] with { Help = "When it starts, or \"never\" for a machine without any window." },
        Downtime["to"]);

    /// <summary>Its columns stand one to a row.</summary>
    public static Layout Settings { get; } = Arrange(
        new("Settings", "Options, Parameters", "One row for each setting.") { Order = ["planStart", "timeZone", "timeUnit", "objective"] },
        [
            .. ShopFields.Format.Columns,
            new("dateOrder", "Date order", Words, "How to read 03/04/2027 where it is text.") { Choices = ["dmy", "mdy", "ymd"] },
            new("decimalMark", "Decimal mark", Words, "How to read 1.234 or 1,234 where it is text.", "Decimal, Decimal separator")
            {
                Choices = ["point", "comma"],
            },
            new("version", "Format version", Words,
                "Leave this as it is. It keeps an older Kiln from misreading a newer workbook. Empty: 1."),
        ]);

    public static Layout[] All { get; } = [Jobs, Routes, MachineList, .. Lists.Values, Settings, Pinned, Windows, .. RuleLayouts.All];

    /// <summary>The sheet of one of the problem's lists, by its key in JSON.</summary>
    public static Layout OfList(string key) => Lists[key];

    public static bool IsHeading(Cell cell) => Array.Exists(All, layout => layout.Recognise(cell.Text) is not null);

    private static Layout Arrange(SheetText sheet, IEnumerable<Column> columns)
    {
        int Rank(Column column) => sheet.Order.Contains(column.Key) ? Array.IndexOf(sheet.Order, column.Key) : sheet.Order.Length;

        return new Layout(sheet.Title, sheet.Synonyms, sheet.Help, [.. columns.Concat(sheet.OtherColumns).OrderBy(Rank)]);
    }
}
