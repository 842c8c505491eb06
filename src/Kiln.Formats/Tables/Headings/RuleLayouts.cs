using static Kiln.Formats.Tables.ColumnKind;

namespace Kiln.Formats.Tables;

/// <summary>The sheets of shared resources, needs, links, the tariff and progress, which have readers of their own.</summary>
internal static class RuleLayouts
{
    private const string ResourceWords = "Shared resource, Resource ID, Resource name, ~Crew, ~Fixture, ~Tool";
    private const string AmountWords = "Quantity, Qty, Count, Number, ~Units, ~People";

    /// <summary>What a Progress sheet that Kiln hands out says to whoever fills it in.</summary>
    private static readonly string[] PlannedTitles = ["Load", "Planned machine", "Planned start", "Planned end"];

    private static readonly Column Days =
        new("days", "Days", Words, "For weekly hours: the days on which they start, such as Mon-Fri.", "Day, Weekdays, Weekday")
        {
            Choices = Descriptions.ValueFormats.Weekdays.Choices,
        };

    private static readonly Column From =
        new("from", "From", Instant, "A date and time or, with Days, a time of day.", "Start, Start time, Start date, Begin, Valid from");

    private static readonly Column To = new("to", "To", Instant, "", "End, End time, End date, Until, Valid to");

    public static Layout Resources { get; } = new(
        "Shared resources", "Secondary resources",
        "People, fixtures or power that machines and jobs share. The rows of one resource add up.",
        new("id", "Resource", Name, "Its name, which the Needs sheet uses.", $"{ResourceWords}, ID, ~Name") { IsRequired = true },
        new("amount", "Amount", Number, "How much there is.", $"{AmountWords}, Capacity, Limit, ~Available") { IsRequired = true },
        Days,
        From with { Help = "A date and time or, with Days, a time of day. Empty: always." },
        To with { Help = "When it ends. Outside its rows there is none of the resource." });

    public static Layout Needs { get; } = new(
        "Needs", "Resource needs, Resource requirements",
        "What is needed of the shared resources. Each row names a machine, a route or a job.",
        new("resource", "Resource", Name, "A name from the Shared resources sheet.", ResourceWords) { IsRequired = true },
        new("amount", "Amount", Number, "How much. Empty: 1.", AmountWords),
        new("on", "Machine", Machines, "The machines or groups that need it for each load.",
            "Machines, Machine ID, Oven, Furnace, Work centre, Work center, Equipment, On"),
        new("during", "During", Words, "For a machine: the whole run, the setup, or the load's first or last minutes. Empty: run.",
            "When, Phase")
        {
            Choices = ["run", "setup", "first", "last"],
        },
        new("time", "Time", Period, "With first or last: for how long.", "Duration, ~Hours, ~Minutes"),
        new("route", "Route", Name, "Each lot of the jobs on this route holds it.", "Routing, Route ID"),
        new("job", "Job", Name, "Each lot of this job holds it.", "Job ID, Order, Work order"),
        new("fromStep", "From step", Number, "It is held from the start of this step, as numbered in Routes. Empty: the first.",
            "First step"),
        new("toStep", "To step", Number, "It is held until the end of this step. Empty: the last.", "Last step, Until step"),
        new("after", "After", Period, "How long it stays held after that, as for cleaning.", "Time after, Cleaning time"));

    public static Layout Links { get; } = new(
        "Links", "Precedences", "Waits between steps that the columns After and Wait from step cannot state.",
        new("from", "From job", Name, "The job with the earlier step.", "From, From order, Predecessor") { IsRequired = true },
        new("fromStep", "From step", Number, "That step, as numbered in Routes. Empty: its last."),
        new("to", "To job", Name, "The job with the later step.", "To, To order, Successor") { IsRequired = true },
        new("toStep", "To step", Number, "That step. Empty: its first."),
        new("minWait", "Min wait", Period, "The least time from the end of the one to the start of the other.", "Minimum wait, Lag"),
        new("maxWait", "Max wait", Period, "The most time between them.", "Maximum wait"));

    public static Layout Tariff { get; } = new(
        "Tariff", "Energy prices, Electricity prices, Power prices",
        "The price of energy, for the goal runningCost. Dated prices win over weekly ones.",
        Days,
        From with { Synonyms = $"{From.Synonyms}, Timestamp, Date and time, Datetime, Delivery start, ~Date, ~Time, ~Hour" },
        To with { Help = "When it ends. Empty: at the next price.", Synonyms = $"{To.Synonyms}, Delivery end" },
        new("price", "Price per kWh", Price, "It may be negative.",
            "Price, Price per MWh, Energy price, Electricity price, Day-ahead price, Spot price, Cost per kWh, ~Rate, ~Tariff, ~Cost")
        {
            IsRequired = true,
        });

    public static Layout Progress { get; } = new(
        "Progress", "Actuals", "What really happened, with a row for each step. It overrules any plan.",
        [
            .. Descriptions.ProgressFields.Format.Columns,
            .. PlannedTitles.Select(title => new Column(title, title, Name, "What was planned. It is not read.") { IsWritten = false }),
        ]);

    public static Layout[] All { get; } = [Resources, Needs, Links, Tariff, Progress];
}
