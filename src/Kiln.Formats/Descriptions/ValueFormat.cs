using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;

namespace Kiln.Formats.Descriptions;

/// <summary>Reads a cell. It gives null if the cell is empty or, after noting an error, wrong.</summary>
/// <param name="row">The row.</param>
/// <param name="key">The column.</param>
/// <param name="places">The names of all machines and groups, which tell a list of names from a name with a comma in it.</param>
internal delegate object? CellReader(Row row, string key, HashSet<string> places);

/// <summary>How one type of value is spelt in JSON, in the schema and in a cell. <see cref="ValueFormats"/> has them all.</summary>
/// <param name="Schema">Its JSON Schema.</param>
/// <param name="ReadJson">Gives a <typeparamref name="T"/>, or null after noting an error.</param>
/// <param name="WriteJson">Writes a value.</param>
internal sealed record ValueFormat<T>(string Schema, Func<JsonInput, JsonElement, object?> ReadJson, Action<JsonOutput, T> WriteJson)
{
    public ColumnKind Kind { get; init; } = ColumnKind.Words;

    /// <summary>What the column's drop-down offers.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>Gives a <typeparamref name="T"/>. It is null for a type that fits no single cell.</summary>
    public CellReader? ReadCell { get; init; }

    /// <summary>Gives a value for a <see cref="SheetData"/>, from the value and the names of all machines and groups.</summary>
    public Func<T, HashSet<string>, object?> ToCell { get; init; } = (value, _) => value;

    /// <summary>The earliest version of the format that can state a value. It is null if that is always the first.</summary>
    public Func<T, int>? VersionOf { get; init; }

    /// <summary>Whether a value says the same as leaving the key out, though it is not the field's default.</summary>
    public Func<T, bool>? IsImplied { get; init; }
}
