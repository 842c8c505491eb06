using System.CommandLine;
using Kiln.Formats;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Cli.Inputs;

/// <summary>The options that say what a spreadsheet leaves out.</summary>
internal sealed class SheetInput
{
    private readonly Option<int?> machines =
        Parameters.Count("--machines", "Spreadsheets: how many equal ovens there are, if no sheet lists them.");
    private readonly Option<string> capacity =
        Text("--capacity", "amount", "what one load of those ovens holds, as 450 or \"900 kg; 6 trays\"");
    private readonly Option<bool> split =
        new("--split") { Description = "Spreadsheets: split orders that are too big for an oven into lots." };
    private readonly Option<string> start = Text("--plan-start", "date", "when the plan starts, as \"2027-03-01 06:00\"");
    private readonly Option<string> zone = Text("--time-zone", "name", "the plant's time zone, such as Europe/Berlin");
    private readonly Option<string> unit = Text("--time-unit", "unit", $"what a time without a unit counts: {TimeText.UnitForms}");
    private readonly Option<string> encoding =
        Text("--encoding", "name", "the code page of a CSV file that is not Unicode, such as windows-1250");
    private readonly Option<string> sheet = Text("--sheet", "name", "the sheet that lists the jobs");

    private readonly Option<DateOrder?> order = Parameters.Choice<DateOrder>(
        "--date-order",
        order => order switch { DateOrder.DayFirst => "dmy", DateOrder.MonthFirst => "mdy", _ => "ymd" },
        names => $"Spreadsheets: how to read 03/04/2027, if no other date tells: {names}.");

    private readonly Option<DecimalMark?> mark = Parameters.Choice<DecimalMark>(
        "--decimal",
        mark => mark.ToString().ToLowerInvariant(),
        names => $"Spreadsheets: the decimal mark, if no other number tells: {names}.");

    private readonly Option<string[]> columns = new("--column")
    {
        HelpName = "heading=meaning",
        Description = "Spreadsheets: what a column means, as \"Ofenzeit=Duration\" or \"Part=ignore\". May be repeated.",
    };

    public IEnumerable<Option> Options => [machines, capacity, split, start, zone, unit, order, mark, encoding, sheet, columns];

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Machines = parsed.GetValue(machines),
        Capacity = parsed.GetValue(capacity) is { } amount ? Capacity(amount) : null,
        Split = parsed.GetValue(split),
        PlanStart = parsed.GetValue(start) is not { } date ? null
            : TimeText.ParseMoment(date) is { Local: { } local, Offset: null } ? local
            : throw Refusal(start, "a date and time by the plant's clock, such as \"2027-03-01 06:00\"", date),
        TimeZone = parsed.GetValue(zone),
        TimeUnit = parsed.GetValue(unit) is { } name ? TimeText.ParseUnit(name) ?? throw Refusal(unit, TimeText.UnitForms, name) : null,
        DateOrder = parsed.GetValue(order),
        DecimalMark = parsed.GetValue(mark),
        Encoding = parsed.GetValue(encoding),
        Sheet = parsed.GetValue(sheet),
        Columns = parsed.GetValue(columns) is { Length: > 0 } choices ? Meanings(choices) : null,
    };

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"Spreadsheets: {description}." };

    private static UsageException Refusal(Option option, string takes, string given) =>
        new($"{option.Name} takes {takes}, not \"{given}\".");

    private Amount Capacity(string text) => AmountText.Parse(text) is { } amount && amount.Dimensions.All(dimension => dimension.Value > 0)
        ? amount
        : throw Refusal(capacity, "a number above 0 without thousands marks, such as 1200 or 2.5, or \"900 kg; 6 trays\"", text);

    private Dictionary<string, string> Meanings(string[] choices)
    {
        var meanings = new Dictionary<string, string>();
        foreach (var choice in choices)
        {
            if (choice.LastIndexOf('=') is not (> 0 and var sign) || !meanings.TryAdd(choice[..sign].Trim(), choice[(sign + 1)..].Trim()))
            {
                throw Refusal(columns, "each heading once, with its meaning, as in \"Ofenzeit=Duration\"", choice);
            }
        }

        return meanings;
    }
}
