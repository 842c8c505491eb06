using System.Text.RegularExpressions;
using Kiln.Formats.Tables;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tariffs;

/// <summary>Reads a CSV file of times and prices. Its cells are read like those of the Tariff sheet.</summary>
internal sealed partial class DayAheadCsv
{
    /// <summary>A usual price above this is more likely that of a MWh than of a kWh.</summary>
    private const int DearestKilowattHour = 5;

    /// <summary>The two readings of a date such as 02/03/2027 are at least 27 days apart, so only one can be this near to a day.</summary>
    private static readonly TimeSpan Near = TimeSpan.FromDays(13);

    private static readonly Layout Layout = new(
        "Prices", "", "",
        RuleLayouts.Tariff["from"] with { IsRequired = true, Synonyms = $"{RuleLayouts.Tariff["from"].Synonyms}, MTU, Period, Interval" },
        RuleLayouts.Tariff["to"],
        RuleLayouts.Tariff["price"]);

    private readonly Remarks remarks = new();
    private readonly DayAheadPrices prices;
    private readonly List<Row> rows;
    private readonly PlantZone zone;

    private DayAheadCsv(string file, ReadOnlyMemory<byte> bytes, PlantClock clock)
    {
        prices = new DayAheadPrices(file);
        var grid = CsvGrid.Read(file, bytes, encoding: null, remarks.Notes);
        var table = Table.Find(grid, Layout, remarks, new ColumnChoices(null)) ?? throw remarks.Failure();
        var named = ZoneIn(table["from"][0]);
        zone = named ?? clock.PlantZone;
        prices.IsInRealTime = named is not null;

        table = WithEnds(table);
        var notation = new Notation([table], new ReadOptions());
        if (notation.Order is null)
        {
            notation = new Notation([table], new ReadOptions { DateOrder = OrderNear(table, clock.Start.DateTime) });
        }

        var context = new RowContext(remarks, notation, new Dimensions([], null));
        rows = table.Rows.ConvertAll(row => new Row(table, row, context));
    }

    /// <param name="file">What messages call the file.</param>
    /// <param name="bytes">Its contents.</param>
    /// <param name="clock">The plant's clock, which holds for times unless their cells or their heading name a zone.</param>
    /// <exception cref="InputException">It is no list of times and prices.</exception>
    public static DayAheadPrices Read(string file, ReadOnlyMemory<byte> bytes, PlantClock clock) =>
        new DayAheadCsv(file, bytes, clock).Read();

    /// <summary>The zone that a heading such as "MTU (CET/CEST)" names.</summary>
    private static PlantZone? ZoneIn(Field field) => field.Heading.Unit.ToUpperInvariant().Split('/')[0] switch
    {
        "UTC" or "GMT" => PlantZone.Unnamed,
        "CET" => PlantZone.Find("Europe/Brussels"),
        "EET" => PlantZone.Find("Europe/Helsinki"),
        "WET" => PlantZone.Find("Europe/Lisbon"),
        _ => field.Heading.Unit.Contains('/', StringComparison.Ordinal) ? PlantZone.Find(field.Heading.Unit) : null,
    };

    /// <summary>Parts cells such as "01.03.2027 00:00 - 01.03.2027 01:00" into a start and an end.</summary>
    private static Table WithEnds(Table table)
    {
        var start = table["from"][0];
        if (table.Has("to") || !table.Rows.Exists(row => Dash().IsMatch(row[start.Index].Text)))
        {
            return table;
        }

        var width = table.Rows.Append(table.Headings).Max(row => row.Cells.Length);
        var end = new Field(width, start.Text, start.Heading with { Column = Layout["to"] });
        var parted = table.Rows.ConvertAll(row =>
        {
            var ends = Dash().Split(Season().Replace(row[start.Index].Text, ""), 2);
            Cell[] cells = [.. Enumerable.Range(0, end.Index).Select(index => row[index]), Cell.Typed(ends.ElementAtOrDefault(1) ?? "")];
            cells[start.Index] = Cell.Typed(ends[0]);
            return row with { Cells = cells };
        });
        return new Table(table.Grid with { Rows = parted }, Layout, [.. table.Fields, end], parted);
    }

    /// <summary>A file for one day cannot show whether 02/03/2027 is in March, but its day is near the plan's start.</summary>
    /// <exception cref="InputException">The date can be read in two ways, and neither is near.</exception>
    private static DateOrder? OrderNear(Table table, DateTime planStart)
    {
        var start = table["from"][0];
        foreach (var row in table.Rows)
        {
            var text = row[start.Index].Text;
            if (DateText.Parse(text, DateOrder.DayFirst)?.Local is not { } dayFirst || DateText.HasDots(text)
                || DateText.Parse(text, DateOrder.MonthFirst)?.Local is not { } monthFirst || dayFirst == monthFirst)
            {
                continue;
            }

            if ((dayFirst - planStart).Duration() <= Near)
            {
                return DateOrder.DayFirst;
            }

            var fault = $"it is unclear whether {text.Quoted()} has the day or the month first; write dates as in \"2027-03-02\"";
            return (monthFirst - planStart).Duration() <= Near
                ? DateOrder.MonthFirst
                : throw new InputException(table.Grid.At(fault, row.Number, start.Index, start.Text, text));
        }

        return null;
    }

    private static bool HasPrice(Row row) => row.Text("price").ToUpperInvariant() is not ("" or "-" or "N/E" or "N/A");

    private DayAheadPrices Read()
    {
        var starts = new List<(Row Row, DateTimeOffset From)>();
        foreach (var row in rows)
        {
            if (!row.Has("from"))
            {
                row.Error("from", "the price has no time");
            }
            else if (Start(row, starts.Count == 0 ? DateTimeOffset.MinValue : starts[^1].From) is { } from)
            {
                starts.Add((row, from));
            }
        }

        foreach (var (index, (row, from)) in starts.Index().Where(entry => HasPrice(entry.Item.Row)))
        {
            var previous = index > 0 ? starts[index - 1].From : (DateTimeOffset?)null;
            var next = index + 1 < starts.Count ? starts[index + 1].From : (DateTimeOffset?)null;
            var end = End(row, from, next) ?? next ?? from + (from - previous ?? TimeSpan.FromHours(1));
            prices.Periods.Add(new PricedPeriod(from, end, row.Price("price") ?? 0));
        }

        if (remarks.HasErrors)
        {
            throw remarks.Failure();
        }

        CheckUnit();
        prices.Notes.AddRange(remarks.NoteLines());
        prices.Warnings.AddRange(remarks.WarningLines());
        return prices;
    }

    /// <summary>When the clocks go back, an hour is listed twice. When they go forward, one may be listed without a price.</summary>
    private DateTimeOffset? Start(Row row, DateTimeOffset previous)
    {
        if (Readings(row, "from") is not { } readings || (readings.Length == 0 && !HasPrice(row)))
        {
            return null;
        }

        if (Array.FindIndex(readings, reading => reading > previous) is >= 0 and var index)
        {
            return readings[index];
        }

        row.Error("from", readings.Length == 0
            ? $"{row.Text("from").Quoted()} does not exist in {zone.Name}, where the clocks go forward that night"
            : $"the times must rise, but {row.Text("from").Quoted()} is not after the one before");
        return null;
    }

    /// <summary>The stated end, unless it is after the next start or the clocks change then, which makes it unclear.</summary>
    private DateTimeOffset? End(Row row, DateTimeOffset from, DateTimeOffset? next)
    {
        var isNearChange = next is { } later && zone.Show(later).Offset != zone.Show(from).Offset && later - from <= TimeSpan.FromHours(1);
        var end = Readings(row, "to")?.Where(reading => reading > from).Select(reading => (DateTimeOffset?)reading).FirstOrDefault();
        return isNearChange || end > next ? null : end;
    }

    /// <summary>The instants that a cell may stand for. It is null if the cell is empty or, with an error, no date.</summary>
    private DateTimeOffset[]? Readings(Row row, string key)
    {
        if ((key == "to" ? LastMinute.Include(row.Moment(key)) : row.Moment(key)) is not { } moment)
        {
            return null;
        }

        if (moment.Local is not { Year: >= 1900 and < 9000 } local)
        {
            row.Error(key, $"expected a date and time such as \"2027-03-02 14:00\", not {row.Text(key).Quoted()}");
            return null;
        }

        prices.IsInRealTime |= moment.Offset is not null;
        return moment.Offset is not null || moment.IsDateOnly
            ? [Timeline.Resolve(zone, moment, isEnd: key == "to", out _)!.Value]
            : zone.Readings(local);
    }

    private void CheckUnit()
    {
        var dear = prices.Periods.Count(period => Math.Abs(period.Price) > DearestKilowattHour);
        if (2 * dear > prices.Periods.Count && rows.Find(HasPrice) is { } first && first.PricedEnergy("price") is null)
        {
            first.Warn("price", "the prices are taken to be for each kWh; if they are for each MWh, head the column \"Price per MWh\"");
        }
    }

    [GeneratedRegex(@"\s[-–]\s(?=[0-9])")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\s*\([CEW]ES?T\)")]
    private static partial Regex Season();
}
