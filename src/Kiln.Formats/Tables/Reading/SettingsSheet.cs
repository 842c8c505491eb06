using Kiln.Formats.Descriptions;
using Kiln.Formats.Json;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>The sheet of settings. Each becomes a table of one cell, so that its value is read and located like any other.</summary>
internal sealed class SettingsSheet(Grid? grid, ReadOptions options, Origins origins, Remarks remarks)
{
    public List<Table> Tables { get; } = Find(grid, remarks);

    /// <summary>The options, with the settings that say how to read the other cells.</summary>
    public ReadOptions CompleteOptions()
    {
        var context = new RowContext(remarks, new Notation([], options), new Dimensions([], null));
        return options with
        {
            TimeUnit = Agree("timeUnit", "--time-unit", options.TimeUnit, TimeText.UnitForms, TimeText.ParseUnit),
            DateOrder = Agree("dateOrder", "--date-order", options.DateOrder, "dmy, mdy or ymd", ParseOrder),
            DecimalMark = Agree("decimalMark", "--decimal", options.DecimalMark, "point or comma", ParseMark),
        };

        T? Agree<T>(string key, string option, T? given, string forms, Func<string, T?> parse)
            where T : struct
        {
            var row = Setting(key, context);
            var value = row?.Choice(key, forms, parse);
            if (given is not null && value is not null && !given.Equals(value))
            {
                Contradict(row!, key, option);
            }

            return given ?? value;
        }
    }

    public Moment? PlanStart(RowContext context)
    {
        var row = Setting("planStart", context);
        var (stated, given) = (row?.Moment("planStart"), options.PlanStart is { } start ? Moment.Given(start) : null);
        if (stated is not null && given is not null && stated.Local != given.Local)
        {
            Contradict(row!, "planStart", "--plan-start");
        }

        return stated ?? given;
    }

    public string? TimeZone(RowContext context)
    {
        var row = Setting("timeZone", context);
        var stated = row?.Name("timeZone");
        if (stated is not null && options.TimeZone is { } given && PlantZone.Find(stated)?.Name != PlantZone.Find(given)?.Name)
        {
            Contradict(row!, "timeZone", "--time-zone");
        }

        return stated ?? options.TimeZone;
    }

    public Goal? Goal(RowContext context)
    {
        var row = Setting("objective", context);
        try
        {
            return row?.Name("objective") is { } text ? Planning.Goal.Parse(text) : null;
        }
        catch (FormatException exception)
        {
            row!.Error("objective", $"{row.Text("objective").Quoted()} is no goal: {exception.Message}");
            return null;
        }
    }

    /// <summary>Adds the settings that no option can contradict, and that do not say how to read other cells.</summary>
    public Shop AddPlainSettings(Shop shop, RowContext context, HashSet<string> places)
    {
        ShopFields.Format.ReadCells(ref shop, key => Setting(key, context), places, "planStart", "timeZone", "timeUnit", "objective");
        return shop;
    }

    /// <summary>Comes before any other check: a newer version's sheets and columns would be ignored, or give misleading errors.</summary>
    public static void CheckVersion(IEnumerable<Grid> grids)
    {
        foreach (var grid in grids.Where(grid => Layouts.Settings.IsNamed(grid.Name)))
        {
            foreach (var setting in Find(grid, new Remarks()).Where(table => table.Has("version")))
            {
                var (number, column) = (setting.Rows[0].Number, setting.Fields[0].Index);
                var text = setting.Rows[0][column].Text;
                var fault = ExactNumber.Parse(text) switch
                {
                    > FormatVersion.Current and var version => FormatVersion.TooNew(version),
                    >= 1 and var version when decimal.IsInteger(version) => null,
                    _ => $"there is no format version {text.Shortened().Visible()}; it must be 1 or empty, or 2 with the shop-floor rules",
                };
                if (fault is not null)
                {
                    throw new InputException(grid.At(fault, number, column, value: text));
                }
            }
        }
    }

    private static List<Table> Find(Grid? grid, Remarks remarks)
    {
        var (tables, layout) = (new List<Table>(), Layouts.Settings);
        foreach (var row in grid?.Rows ?? [])
        {
            var index = Array.FindIndex(row.Cells, cell => !cell.IsEmpty);
            var name = row[index].Text;
            if (row[index + 1].IsEmpty || Heading.Letters(row[index + 1].Text) == "value")
            {
                continue;
            }

            if (layout.Recognise(name) is not { } heading)
            {
                var hint = Suggestions.HintOrChoices(name, Array.ConvertAll(layout.Columns, column => column.Title));
                remarks.Add(grid!.At($"there is no setting {name.Quoted()}{hint}", row.Number, index, value: name));
            }
            else if (tables.Exists(table => table.Has(heading.Column.Key)))
            {
                remarks.Add(grid!.At($"{heading.Column.Title} is set twice", row.Number, index, value: name));
            }
            else
            {
                tables.Add(new Table(grid! with { Rows = [row] }, layout, [new Field(index + 1, name, heading)], [row]));
            }
        }

        if (grid is not null)
        {
            var columns = tables.Select(table => table.Fields[0])
                .Select(field => new ColumnReading(Cell.Letters(field.Index), field.Text, field.Column.Title, null));
            remarks.Sheets.Add(new(grid.File, grid.Name, layout.Title, null, tables.Count, [.. columns]) { IsFile = grid.IsCsv });
        }

        return tables;
    }

    private static void Contradict(Row row, string key, string option) =>
        row.Error(key, $"{row.Text(key).Quoted()} contradicts {option}; change the setting, or leave the option out");

    private static DateOrder? ParseOrder(string text) => Heading.Letters(text) switch
    {
        "dmy" or "dayfirst" or "ddmmyyyy" => DateOrder.DayFirst,
        "mdy" or "monthfirst" or "mmddyyyy" => DateOrder.MonthFirst,
        "ymd" or "yearfirst" or "yyyymmdd" => DateOrder.YearFirst,
        _ => null,
    };

    private static DecimalMark? ParseMark(string text) => text.ToUpperInvariant() switch
    {
        "POINT" or "DOT" or "." => DecimalMark.Point,
        "COMMA" or "," => DecimalMark.Comma,
        _ => null,
    };

    private Row? Setting(string key, RowContext context)
    {
        var row = Tables.Find(table => table.Has(key)) is { } table ? new Row(table, table.Rows[0], context) : null;
        if (row is not null)
        {
            origins.Add(key, row);
        }

        return row;
    }
}
