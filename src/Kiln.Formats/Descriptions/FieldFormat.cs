using System.Collections;
using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;

namespace Kiln.Formats.Descriptions;

/// <summary>All that the files know about one field of a record: its key, its type, its schema and its column.</summary>
/// <param name="key">Its key in JSON, and its name in the paths of errors.</param>
/// <param name="description">What it means, for the schema.</param>
/// <param name="schema">The JSON Schema of its value.</param>
/// <remarks>
/// A field of this class itself is only declared: its record reads and writes it by hand, since its meaning depends on other keys.
/// </remarks>
internal class FieldFormat<TRecord>(string key, string description, string schema)
{
    public string Key => key;

    public string Description => description;

    public string Schema => schema;

    public bool IsRequired { get; init; }

    /// <summary>Whether JSON states it even where it has its default value.</summary>
    public bool IsAlwaysWritten { get; init; }

    /// <summary>The version of the format that brought it.</summary>
    public int Since { get; init; } = FormatVersion.First;

    /// <summary>Its column, or null if the sheets have none for it or lay it out in a way of their own.</summary>
    public Column? Column { get; protected init; }

    /// <summary>For a list that has a sheet with a row for each item, that sheet.</summary>
    public ListSheet<TRecord>? Sheet { get; init; }

    /// <summary>The earliest version of the format that can state its value in a record.</summary>
    public virtual int VersionOf(TRecord record, TRecord blank) => FormatVersion.First;

    /// <summary>The record with the value of a key that is present. After an error it is unchanged.</summary>
    public virtual TRecord ReadJson(JsonInput input, JsonElement value, TRecord record) => record;

    /// <summary>Writes the key and the value, unless the value is that of the blank record.</summary>
    public virtual void WriteJson(JsonOutput output, TRecord record, TRecord blank)
    {
    }

    /// <summary>Puts the cell's value into the record. It is false if the cell is empty or wrong.</summary>
    public virtual bool TryReadCell(Row row, HashSet<string> places, ref TRecord record) => false;

    /// <summary>The value for its cell, or null for an empty one.</summary>
    public virtual object? ToCell(TRecord record, TRecord blank, HashSet<string> places) => null;
}

/// <summary>A field that is one property of its record.</summary>
internal sealed class FieldFormat<TRecord, TValue>(
    string key, ValueFormat<TValue> format, string description, Func<TRecord, object?> get, Func<TRecord, TValue, TRecord> set)
    : FieldFormat<TRecord>(key, description, format.Schema)
{
    /// <summary>Gives the field a column, whose key, kind and drop-down follow from the field.</summary>
    public ColumnText InSheets
    {
        init => Column = new Column(Key, value.Title, format.Kind, value.Help, value.Synonyms)
        {
            IsRequired = value.IsRequired,
            NeedUnit = value.NeedUnit,
            Choices = format.Choices,
            Agreement = value.Agreement,
            HelpInJobs = value.HelpInJobs,
            ShowsDefault = value.ShowsDefault,
            Since = Since,
        };
    }

    public override int VersionOf(TRecord record, TRecord blank)
    {
        var isAlwaysFirst = Since == FormatVersion.First && format.VersionOf is null;
        if (isAlwaysFirst || get(record) is not { } value || IsSame(value, get(blank)))
        {
            return FormatVersion.First;
        }

        return Math.Max(Since, format.VersionOf?.Invoke((TValue)value) ?? Since);
    }

    public override TRecord ReadJson(JsonInput input, JsonElement value, TRecord record) =>
        format.ReadJson(input, value) is { } read ? set(record, (TValue)read) : record;

    public override void WriteJson(JsonOutput output, TRecord record, TRecord blank)
    {
        if (get(record) is not { } value)
        {
            return;
        }

        var isImplied = IsSame(value, get(blank)) || format.IsImplied?.Invoke((TValue)value) == true;
        if (IsRequired || IsAlwaysWritten || !isImplied)
        {
            format.WriteJson(output.Key(Key), (TValue)value);
        }
    }

    public override bool TryReadCell(Row row, HashSet<string> places, ref TRecord record)
    {
        if (format.ReadCell!(row, Key, places) is not { } read)
        {
            return false;
        }

        record = set(record, (TValue)read);
        return true;
    }

    public override object? ToCell(TRecord record, TRecord blank, HashSet<string> places)
    {
        if (get(record) is not { } value)
        {
            return null;
        }

        var isShown = IsRequired || IsAlwaysWritten || Column!.ShowsDefault || !IsSame(value, get(blank));
        return isShown ? format.ToCell((TValue)value, places) : null;
    }

    private static bool IsSame(object value, object? other) =>
        value.Equals(other) || (value is ICollection { Count: 0 } && other is ICollection { Count: 0 });
}

/// <summary>What a field's description says about its column. <see cref="Column"/> explains the parts.</summary>
internal sealed record ColumnText(string Title, string Help, string Synonyms = "")
{
    public bool IsRequired { get; init; }

    public string[] NeedUnit { get; init; } = [];

    public Agreement Agreement { get; init; }

    public string? HelpInJobs { get; init; }

    public bool ShowsDefault { get; init; }
}
