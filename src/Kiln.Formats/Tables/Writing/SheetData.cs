namespace Kiln.Formats.Tables;

/// <summary>
/// A sheet to be written: each row holds its values by column key. A value is text, a decimal, a length, a moment or a time of day.
/// </summary>
internal sealed record SheetData(Layout Layout, List<Dictionary<string, object?>> Rows)
{
    /// <summary>The user's own columns, which follow Kiln's.</summary>
    public Column[] Own { get; init; } = [];

    public IEnumerable<Column> AllColumns => Layout.WrittenColumns.Concat(Own);

    /// <summary>The columns that hold anything or that a reader needs.</summary>
    public Column[] ColumnsInUse => Array.FindAll([.. AllColumns], column => column.IsRequired
        || (Layout == Layouts.Jobs && (column.Key == "id" || (Rows.Count == 0 && column.Key == "duration")))
        || Rows.Exists(row => row.GetValueOrDefault(column.Key) is not null));

    /// <summary>A value as the reader takes it back.</summary>
    public static string Spell(object? value) => value switch
    {
        null => "",
        decimal number => Decimals.Text(number),
        TimeSpan time => Planning.TimeText.Format(time),
        _ => value.ToString()!,
    };

    /// <summary>The decimal that a value is, if it is nothing more.</summary>
    public static decimal? NumberOf(object? value) => value switch
    {
        decimal number => number,
        Planning.Length { Unit: null } length => length.Value,
        Planning.Moment { Local: null } moment => moment.Units,
        _ => null,
    };
}
