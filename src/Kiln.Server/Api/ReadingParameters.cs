using Kiln.Formats;
using Kiln.Formats.Tables;
using Kiln.Planning;
using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>The command line's reading options, as query parameters.</summary>
internal static class ReadingParameters
{
    public static Parameter[] All { get; } =
    [
        new("objective", "Another goal: lean, on-time, finish-early, fewest-loads, or terms as in makespan=1,totalTardiness=10."),
        new("fileName", "A name for the body, whose extension tells its format."),
        new("format", "The problem's format, if Kiln cannot tell."),
        new("machines", "Spreadsheets: how many equal ovens there are, if no sheet lists them.", JsonSchemaType.Integer),
        new("capacity", "Spreadsheets: what one load of those ovens holds."),
        new("split", "Spreadsheets: split orders that are too big for an oven into lots.", JsonSchemaType.Boolean),
        new("planStart", "Spreadsheets: when the plan starts, as 2027-03-01T06:00."),
        new("timeZone", "Spreadsheets: the plant's time zone."),
        new("timeUnit", "Spreadsheets: what a time without a unit counts."),
        new("dateOrder", "Spreadsheets: dmy, mdy or ymd."),
        new("decimal", "Spreadsheets: the decimal mark, point or comma."),
        new("encoding", "Spreadsheets: the code page of a CSV file that is not Unicode."),
        new("sheet", "Spreadsheets: the sheet that lists the jobs."),
        new("column", "Spreadsheets: what a column means, as Ofenzeit=Duration. May be repeated."),
    ];

    public static ReadOptions Read(Query query) => new()
    {
        Format = query.Choice("format", [.. Enum.GetValues<ProblemFormat>().Select(format => (format.Name(), format))]),
        Machines = query.Count("machines"),
        Capacity = query.Parse<Amount?>("capacity", "a number above 0, or amounts such as \"900 kg; 6 trays\"", text =>
            AmountText.Parse(text) is { } amount && amount.Dimensions.All(dimension => dimension.Value > 0) ? amount : (Amount?)null),
        Split = query.Choice("split", ("true", true), ("false", false)) ?? false,
        PlanStart = query.Parse<DateTime?>("planStart", "a date and time by the plant's clock, such as 2027-03-01T06:00", text =>
            TimeText.ParseMoment(text) is { Local: { } local, Offset: null } ? local : null),
        TimeZone = query.Text("timeZone"),
        TimeUnit = query.Parse("timeUnit", TimeText.UnitForms, text => TimeText.ParseUnit(text)),
        DateOrder = query.Choice("dateOrder", ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst), ("ymd", DateOrder.YearFirst)),
        DecimalMark = query.Choice("decimal", ("point", DecimalMark.Point), ("comma", DecimalMark.Comma)),
        Encoding = query.Text("encoding"),
        Sheet = query.Text("sheet"),
        Columns = query.All("column") is { Length: > 0 } choices ? Meanings(choices) : null,
    };

    private static Dictionary<string, string> Meanings(string[] choices)
    {
        var meanings = new Dictionary<string, string>();
        foreach (var choice in choices)
        {
            var sign = choice.LastIndexOf('=');
            meanings[sign > 0 && !meanings.ContainsKey(choice[..sign].Trim())
                ? choice[..sign].Trim()
                : throw Query.Refusal("column", "each heading once, as in Ofenzeit=Duration", choice)] = choice[(sign + 1)..].Trim();
        }

        return meanings;
    }
}
