using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;

namespace Kiln.Formats.Descriptions;

/// <summary>Reads and writes one kind of record, such as a machine, by the descriptions of its fields.</summary>
internal sealed class RecordFormat<T>
    where T : class
{
    private readonly Shape shape;

    /// <summary>For each field, the index of its key in the shape.</summary>
    private readonly int[] slots;

    /// <param name="what">What messages call it, such as "a machine".</param>
    /// <param name="schemaName">Its name among the <c>$defs</c> of the schema.</param>
    /// <param name="blank">The record that reading starts from. Its values are the fields' defaults.</param>
    /// <param name="fields">Its fields, in the order in which JSON is written.</param>
    public RecordFormat(string what, string schemaName, T blank, params FieldFormat<T>[] fields)
    {
        SchemaName = schemaName;
        Blank = blank;
        Fields = fields;
        shape = new Shape(what, KeysOf(fields, areRequired: true), KeysOf(fields, areRequired: false));
        slots = Array.ConvertAll(fields, field => Array.IndexOf(shape.Keys, field.Key));
    }

    public string SchemaName { get; }

    public T Blank { get; }

    public FieldFormat<T>[] Fields { get; }

    public IEnumerable<Column> Columns => Fields.Select(each => each.Column).OfType<Column>();

    /// <summary>Reads the keys that are only declared, from the object and its values. The other fields are added to the result.</summary>
    public Func<JsonInput, JsonElement, Fields, T>? ReadFirst { get; init; }

    /// <summary>Writes the keys that are only declared.</summary>
    public Action<JsonOutput, T>? WriteFirst { get; init; }

    /// <summary>The earliest version of the format that can state a record.</summary>
    public int VersionOf(T record) => Fields.Max(field => field.VersionOf(record, Blank));

    public T ReadJson(JsonInput input, JsonElement element)
    {
        var values = input.Fields(element, shape);
        var record = ReadFirst?.Invoke(input, element, values) ?? Blank;
        for (var index = 0; index < Fields.Length; index++)
        {
            var value = values[slots[index]];
            if (value.ValueKind != JsonValueKind.Undefined)
            {
                record = Fields[index].ReadJson(input, value, record);
            }
        }

        return record;
    }

    public void WriteJson(JsonOutput output, T record, bool onLines = false)
    {
        output.Open('{', onLines);
        WriteFirst?.Invoke(output, record);
        foreach (var field in Fields)
        {
            field.WriteJson(output, record, Blank);
        }

        output.Close('}');
    }

    /// <summary>The record that a row states, or null if a field that it needs cannot be read.</summary>
    /// <param name="row">The row.</param>
    /// <param name="places">The names of all machines and groups.</param>
    /// <param name="except">The keys of the fields that the caller reads itself.</param>
    public T? ReadRow(Row row, HashSet<string> places, params ReadOnlySpan<string> except)
    {
        var record = Blank;
        return ReadCells(ref record, _ => row, places, except) ? record : null;
    }

    /// <summary>Adds to a record whose cells may lie in several rows, and says whether the fields that it needs could be read.</summary>
    /// <param name="record">The record so far.</param>
    /// <param name="rowOf">Gives the row that states a key, or null if none does.</param>
    /// <param name="places">The names of all machines and groups.</param>
    /// <param name="except">The keys of the fields that the caller reads itself.</param>
    public bool ReadCells(ref T record, Func<string, Row?> rowOf, HashSet<string> places, params ReadOnlySpan<string> except)
    {
        var isComplete = true;
        foreach (var field in Fields)
        {
            if (field.Column is { } column && !except.Contains(field.Key))
            {
                var isRead = rowOf(field.Key) is { } row && row.Has(field.Key) && field.TryReadCell(row, places, ref record);
                isComplete &= isRead || !column.IsRequired;
            }
        }

        return isComplete;
    }

    /// <summary>The record as a row of a <see cref="SheetData"/>.</summary>
    public Dictionary<string, object?> ToRow(T record, HashSet<string> places) =>
        Fields.Where(field => field.Column is not null).ToDictionary(field => field.Key, field => field.ToCell(record, Blank, places));

    private static string[] KeysOf(FieldFormat<T>[] fields, bool areRequired) =>
        [.. fields.Where(field => field.IsRequired == areRequired).Select(field => field.Key)];
}
