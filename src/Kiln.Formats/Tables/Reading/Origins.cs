using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Remembers which row each part of a shop came from, so that an error about <c>jobs[3].due</c> can name a cell.</summary>
internal sealed partial class Origins(string file)
{
    private readonly Dictionary<string, Row[]> rows = [];

    /// <summary>For the parts that a single cell states, the key of its column.</summary>
    private readonly Dictionary<string, string> cells = [];

    /// <summary>The rows of a sheet, each read into an item of the list with this name.</summary>
    public ImmutableArray<T> List<T>(string path, IEnumerable<(Row Row, T Item)> items) =>
    [
        .. items.Select((entry, index) =>
        {
            Add($"{path}[{index}]", entry.Row);
            return entry.Item;
        }),
    ];

    /// <summary>The same, leaving out the rows that cannot be read.</summary>
    public ImmutableArray<T> List<T>(string path, IEnumerable<Row> from, Func<Row, T?> read)
        where T : class => List(path, from.Select(row => (Row: row, Item: read(row)!)).Where(entry => entry.Item is not null));

    /// <summary>A step has several rows where its machines differ in duration.</summary>
    public void Add(string path, params Row[] from) => rows[path] = from;

    /// <summary>A part that one row states or, with a key, one of its cells.</summary>
    public void Add(string path, Row row, string? key)
    {
        Add(path, row);
        if (key is not null)
        {
            cells[path] = key;
        }
    }

    public InputError Locate(ProblemError error)
    {
        var path = error.Path;
        for (var end = path.Length; end > 0; end = path.LastIndexOfAny(['.', '['], end - 1))
        {
            if (rows.TryGetValue(path[..end], out var from))
            {
                var key = from[0].Table.Layout == Layouts.Settings ? path[..end] : Key(path[end..], error.Message);
                key = cells.GetValueOrDefault(path[..end]) ?? ColumnOf(key, from[0]);
                var row = from.OrderBy(each => !each.Has(key)).ThenBy(each => from.Length > 1 ? Mention(each, error.Message) : 0).First();
                var (value, message) = (row.Text(key), Item().Replace(error.Message, RowOf));
                if (key == "id" && row.Table.Layout == Layouts.Jobs && message.Contains("already the id", StringComparison.Ordinal))
                {
                    message += "; if the rows are operations of one order, number them in a column \"Step\"";
                }

                var isShown = value == "" || message.Contains(value, StringComparison.Ordinal);
                return row.At(key, isShown ? message : $"{message} (the cell holds {value.Quoted()})");
            }
        }

        var option = path switch { "planStart" => "--plan-start", "timeZone" => "--time-zone", "timeUnit" => "--time-unit", _ => path };
        return new InputError(file, option, error.Message);
    }

    /// <summary>A range of temperatures may stand in a column for each end.</summary>
    private static string ColumnOf(string key, Row row) => key == TemperatureCells.Range && !row.Has(key) ? TemperatureCells.Highest : key;

    /// <summary>How early the message names one of the row's machines.</summary>
    private static int Mention(Row row, string message) => NameText.ReadList(row.Text("on"))
        .Select(name => message.IndexOf(name.Quoted(), StringComparison.Ordinal)).Where(at => at >= 0).DefaultIfEmpty(int.MaxValue).Min();

    /// <summary>The model keeps a step's durations with its machines, and a window's ends in a list.</summary>
    private static string Key(string rest, string message) => rest.TrimStart('.').Split('.', '[')[0] switch
    {
        "" => rest switch { "[0]" => "from", "[1]" => "to", _ => "" },
        "on" when rest.EndsWith("duration", StringComparison.Ordinal) || message.StartsWith("the value for", StringComparison.Ordinal) =>
            "duration",
        var key => key,
    };

    /// <summary>A message's mention of another item.</summary>
    [GeneratedRegex(@"(?<= )[a-z]+\[[0-9]+\]")]
    private static partial Regex Item();

    private string RowOf(Match item) => rows.TryGetValue(item.Value, out var from) ? $"row {from[0].Number}" : item.Value;
}
