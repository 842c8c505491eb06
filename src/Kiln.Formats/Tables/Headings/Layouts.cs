using Kiln.Formats.Plant;
using static Kiln.Formats.Tables.ColumnKind;

namespace Kiln.Formats.Tables;

/// <summary>Every sheet and column that Kiln knows. The reader, the writer and the template all follow this list.</summary>
internal static class Layouts
{
    private const string MachineWords = "Machines, Machine ID, Oven, Furnace, Resource, Work centre, Work center, Equipment";

    private static readonly string[] YesOrNo = ["yes", "no"];

    private static readonly Column On =
        new("on", "Machine", Machines, "A machine or group, or several with commas between. Empty: every machine.", $"{MachineWords}, On");

    private static readonly Column Duration = new(
        "duration", "Duration", Period, "How long a load takes, full or not: 90, 1:30 or 1.5 h.",
        "Processing time, Process time, Proc time, Processing, Cycle time, Run time, Oven time, Bake time, Cure time, "
        + "~Time, ~Hours, ~Minutes, ~p");

    private static readonly Column Family = new(
        "family", "Family", Name, "Only jobs of one family (recipe) share a load.",
        "Recipe, Job family, Product family, Part family, Family ID, Program, Programme, ~Treatment");

    private static readonly Column MaxDuration = new(
        "maxDuration", "Max duration", Period, "The longest that it may stay in the machine. Empty: no limit.",
        "Maximum duration, Max time, Max processing time");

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

    private static readonly Column From =
        new("from", "From", Instant, "When it starts.", "Start, Start date, Start time, Begin, ~Date, ~Day");

    private static readonly Column To =
        new("to", "To", Instant, "When it ends. Empty: until further notice.", "End, End date, End time, Until");

    public static Layout Jobs { get; } = new(
        "Jobs", "Orders, Work orders, Order list, Job list, Lots", "One row for each order.",
        new("id", "Job", Name, "The order's name or number. No two may be the same.",
            "Job ID, Job no, Job number, Job name, Order, Order ID, Order no, Order number, Work order, ID, "
            + "~Lot, ~Lot ID, ~Name, ~Part, ~Item, ~No"),
        new("quantity", "Quantity", Number, "How many pieces. Without a size, each takes 1 of the capacity.",
            "Qty, Order quantity, Order qty, Pieces, Pcs, ~Units, ~Amount"),
        new("size", "Size", Size, "The room that the whole order takes: 200, or kg=200; trays=2. Empty: its quantity.",
            "Job size, Order size, Load size, ~Volume, ~Mass, ~Load, ~Space, ~s, "
            + "~Total weight, ~Weight total, ~Total mass, ~Order weight, ~Lot weight, ~Batch weight, ~Load weight")
        { NeedUnit = ["Order weight", "Lot weight", "Batch weight", "Load weight"] },
        new("split", "Split", Words, "yes: an order that is too big for a machine is split into lots.",
            "Splittable, Can split, May split, Allow split, Split allowed")
        { Choices = YesOrNo },
        new("lotSize", "Lot size", Number, "The most pieces in one lot, if you want to choose it.", "Max lot size, Lot quantity"),
        new("release", "Release", Instant, "The earliest start. Empty: the plan's start.",
            "Release date, Release time, Ready, Ready time, Ready date, Arrival, Arrival time, Arrival date, Earliest start, "
            + "Available from, ~Available, ~r"),
        new("due", "Due", Instant, "When it should be finished. A date alone means the end of that day.",
            "Due date, Due time, Due by, Date due, ~Delivery date, ~Required date, ~Ship date, ~Promised, ~d"),
        new("weight", "Weight", Number, "How much its lateness counts: 2 is twice the usual. Empty: 1.",
            "Importance, Priority weight, Tardiness weight, ~w"),
        new("route", "Route", Name, "Its route in the Routes sheet. Empty: the route that has the job's name, or one step as given here.",
            "Routing, Route ID"),
        On with { Help = "For a job of one step: the machines or groups that can do it. Empty: any machine." },
        Duration with { Help = "For a job of one step: how long a load takes, as 90, 1:30 or 1.5 h." },
        Family with { Help = "Only jobs of one family (recipe) share a load. With a route, it holds for the steps that name none." },
        MaxDuration with { Help = "For a job of one step: the longest that it may stay in the machine." },
        new("deadline", "Deadline", Instant, "When it must be finished. Unlike a due date, no plan may miss it.",
            "Hard deadline, Latest finish"),
        new("desiredStart", "Desired start", Instant, "Starting before this is earliness, which the goal squaredEarliness counts."),
        new("earlinessWeight", "Earliness weight", Number, "How much its earliness counts. Empty: 1."),
        new("pieceWeight", "Piece weight", Number, "The mass of one piece. Times the quantity, it is the size.") { IsWritten = false },
        new("unit", "Unit of measure", Name, "What the quantity counts, such as pcs or kg.", "UoM, Base unit, ~Unit")
        {
            IsWritten = false,
            MayRepeat = true,
        },
        new("status", "Status", Words, "Completed and cancelled rows are left out.",
            "Order status, Job status, Work order status, Operation status, System status, ~State")
        {
            IsWritten = false,
            MayRepeat = true,
        },
        new("step", "Step", Number, "With a row for each operation: its number in the order.",
            "Step no, Step number, Op, Op no, Op seq, Operation no, Operation number, Operation seq, Operation sequence, ~Sequence, ~Seq")
        { IsWritten = false },
        Operation,
        Setup);

    public static Layout Routes { get; } = new(
        "Routes", "Routings, Operations, Steps", "One row for each step. Rows with the same route and step are alternatives.",
        new("route", "Route", Name, "A name that jobs use in their Route column, or a job's own name.",
            "Routing, Route ID, ~Job, ~Job ID, ~Order")
        { IsRequired = true },
        new("step", "Step", Number, "Steps run from the lowest number to the highest.",
            "Step no, Sequence, Seq, Op, Operation no, ~Step number, ~Op no, ~Operation number"),
        On with { Help = "The machines or groups that can do it, with commas between.", IsRequired = true },
        Duration with { IsRequired = true },
        Family,
        new("size", "Size", Size, "The room that the order takes in this step. Empty: the job's size."),
        MaxDuration,
        new("minWait", "Min wait", Period, "The least time since the end of the step before.", "Minimum wait, Min wait time"),
        new("maxWait", "Max wait", Period, "The most time since the end of the step before.",
            "Maximum wait, Max wait time, Max queue time"),
        Operation,
        Setup);

    public static Layout MachineList { get; } = new(
        "Machines", "Ovens, Furnaces, Resources, Equipment", "One row for each machine.",
        new("id", "Machine", Name, "Its name. No two may be the same.", $"{MachineWords}, ID, ~Name") { IsRequired = true },
        new("group", "Group", Name, "A name that it shares with machines that do the same work.", "Machine group, ~Type"),
        new("capacity", "Capacity", Size, "What one load may hold: 450, or kg=900; trays=6. Empty: one job at a time.",
            "Max load, Batch size, ~Size"),
        new("initialFamily", "Initial family", Name, "What it is set up for at the start.",
            "Current family, Initial recipe, Current recipe"));

    public static Layout Shifts { get; } = new(
        "Shifts", "Working hours, Calendar", "The hours of every week. A machine without shifts runs around the clock.",
        On,
        new("days", "Days", Words, "The days on which the shift starts, such as Mon-Fri or Sat, Sun.", "Day, Weekdays, Weekday")
        {
            IsRequired = true,
            Choices = ["Mon-Fri", "Mon-Sat", "daily", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
        },
        new("from", "From", TimeOfDay, "When it starts, such as 06:00.", "Start, Start time, Begin") { IsRequired = true },
        new("to", "To", TimeOfDay, "When it ends. A night shift ends on the next day.", "End, End time, Until") { IsRequired = true },
        new("kind", "Unattended", Words, "yes: a load may run on outside the shifts, but starts and ends inside them.",
            "Runs unattended, Kind")
        {
            Choices = YesOrNo,
        });

    public static Layout Holidays { get; } = new(
        "Holidays", "Public holidays, Days off", "Days on which no shift starts.",
        From with { Help = "The day, or the first of several.", IsRequired = true },
        To with { Help = "The last day. Empty: one day." },
        On);

    public static Layout Downtime { get; } = new(
        "Downtime", "Maintenance, Breakdowns, Outages", "Times at which a machine cannot run, even unattended.",
        On, From with { IsRequired = true }, To,
        new("duration", "Duration", Period, "How long it lasts, if no end is given.", "Length, Downtime, ~Hours, ~Minutes, ~Days")
        {
            IsWritten = false,
        });

    public static Layout Setups { get; } = new(
        "Setups", "Changeovers, Setup times, Changeover times, Setup matrix, Changeover matrix",
        "Changing a machine from one family to another. Pairs that are not listed are free.",
        new("from", "From", Name, "The family of the load before.", "From family, From recipe") { IsRequired = true },
        new("to", "To", Name, "The family of the load after.", "To family, To recipe") { IsRequired = true },
        new("time", "Time", Period, "How long the change takes.", "Setup time, Changeover time, Duration, ~Hours, ~Minutes"),
        new("cost", "Cost", Number, "What it costs, for the goal setupCost.", "Setup cost, Changeover cost"),
        On);

    public static Layout Pinned { get; } = new(
        "Pinned", "Pinned loads, Pinned batches, Fixed loads", "Loads that must run exactly as given, with a row for each job in them.",
        new("machine", "Machine", Name, "The machine.", MachineWords) { IsRequired = true },
        new("start", "Start", Instant, "When the load starts.", "Start time, From") { IsRequired = true },
        new("job", "Job", Name, "A job in the load.", "Job ID, Order") { IsRequired = true },
        new("step", "Step", Number, "Which of the job's steps, counted from 1. Empty: 1."),
        new("load", "Load", Name, "Optional: a name for the load. Rows with the same machine, start and name are one load.", "Batch"));

    public static Layout Windows { get; } = new(
        "Windows", "Availability", "Hours that follow no weekly pattern. A machine that is listed here works only in its windows.",
        new("machine", "Machine", Name, "The machine.", MachineWords) { IsRequired = true },
        new("kind", "Kind", Words, "available: a load lies inside one window. staffed: it starts in one and ends in one.")
        {
            Choices = ["available", "staffed"],
        },
        From with { Help = "When it starts, or \"never\" for a machine without any window.", IsRequired = true },
        To);

    /// <summary>Its columns stand one to a row.</summary>
    public static Layout Settings { get; } = new(
        "Settings", "Options, Parameters", "One row for each setting.",
        new("planStart", "Plan start", Instant, "The date and time at which the plan begins.", "Start, Start date"),
        new("timeZone", "Time zone", Name, "Such as Europe/Berlin or America/Chicago. Empty: the clocks never change."),
        new("timeUnit", "Time unit", Words, "What a time that is a plain number counts. Empty: minutes.", "Unit")
        {
            Choices = [.. Enum.GetValues<TimeUnit>().Select(unit => unit.Name())],
        },
        new("objective", "Goal", Words, "What makes a plan good. Empty: on-time if there are due dates, else the earliest finish.",
            "Objective")
        {
            Choices = [.. Goal.Named.Select(goal => goal.Name!)],
        },
        new("flow", "Flow", Words, "free: loads form anew at each step. sameBatches: they stay together. sameOrder: and keep their order.")
        {
            Choices = Json.Spelling<Flow>.All,
        },
        new("dateOrder", "Date order", Words, "How to read 03/04/2027 where it is text.") { Choices = ["dmy", "mdy", "ymd"] },
        new("decimalMark", "Decimal mark", Words, "How to read 1.234 or 1,234 where it is text.", "Decimal, Decimal separator")
        {
            Choices = ["point", "comma"],
        },
        new("version", "Format version", Words, "Leave this as it is. It keeps an older Kiln from misreading a newer workbook. Empty: 1."));

    public static Layout[] All { get; } = [Jobs, Routes, MachineList, Shifts, Holidays, Downtime, Setups, Settings, Pinned, Windows];

    public static bool IsHeading(Cell cell) => Array.Exists(All, layout => layout.Recognise(cell.Text) is not null);
}
