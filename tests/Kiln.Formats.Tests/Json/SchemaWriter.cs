using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Kiln.Formats.Descriptions;

namespace Kiln.Formats.Tests.Json;

/// <summary>
/// Brings the schema up to date with the descriptions of the fields. The definitions of plain types, such as a date, are written by hand
/// in the schema itself, and stay as they are.
/// </summary>
internal static class SchemaWriter
{
    private const int LineWidth = 140;

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Every <see cref="RecordFormat{T}"/> of the library, so that a new one needs no entry here.</summary>
    private static IEnumerable<object> Formats =>
        from type in typeof(ShopFields).Assembly.GetTypes()
        from property in type.GetProperties(BindingFlags.Public | BindingFlags.Static)
        where property.PropertyType.IsGenericType && property.PropertyType.GetGenericTypeDefinition() == typeof(RecordFormat<>)
        select property.GetValue(null);

    public static string Update(string text)
    {
        var schema = JsonNode.Parse(text).AsObject();
        var describe = typeof(SchemaWriter).GetMethod(nameof(Describe), BindingFlags.NonPublic | BindingFlags.Static);
        foreach (var format in Formats)
        {
            describe.MakeGenericMethod(format.GetType().GenericTypeArguments).Invoke(null, [schema, format]);
        }

        return Spell(schema, indent: "", used: 0) + "\n";
    }

    private static void Describe<T>(JsonObject schema, RecordFormat<T> format)
        where T : class
    {
        var definition = ReferenceEquals(format, ShopFields.Format) ? schema : schema["$defs"][format.SchemaName] ??= new JsonObject();
        definition["type"] = "object";
        definition["required"] = new JsonArray([.. format.Fields.Where(field => field.IsRequired).Select(field => (JsonNode)field.Key)]);
        definition["additionalProperties"] = false;
        definition["properties"] =
            new JsonObject(format.Fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode)Property(field))));
    }

    private static JsonObject Property<T>(FieldFormat<T> field)
    {
        var value = JsonNode.Parse(field.Schema).AsObject();
        var property = field.IsRequired ? value : OrNull(value);
        property.Insert(0, "description", field.Description);
        return property;
    }

    /// <summary>The reader takes null for a key that is left out.</summary>
    private static JsonObject OrNull(JsonObject value)
    {
        if (value["enum"] is JsonArray choices)
        {
            choices.Add(null);
            return value;
        }

        if (value["type"] is { } type)
        {
            value["type"] = new JsonArray(type.DeepClone(), "null");
            return value;
        }

        return new JsonObject { ["anyOf"] = new JsonArray(value, new JsonObject { ["type"] = "null" }) };
    }

    /// <summary>On one line if that fits after the columns that are used, and otherwise with a line for each entry.</summary>
    private static string Spell(JsonNode node, string indent, int used)
    {
        var line = OnOneLine(node);
        if (used + line.Length < LineWidth || node is not (JsonObject or JsonArray))
        {
            return line;
        }

        var inner = indent + "  ";
        string Entry(string start, JsonNode value) => start + Spell(value, inner, start.Length);

        return node is JsonObject entries
            ? $"{{\n{string.Join(",\n", entries.Select(entry => Entry($"{inner}\"{entry.Key}\": ", entry.Value)))}\n{indent}}}"
            : $"[\n{string.Join(",\n", node.AsArray().Select(item => Entry(inner, item)))}\n{indent}]";
    }

    private static string OnOneLine(JsonNode node) => node switch
    {
        null => "null",
        JsonObject entries => $"{{{string.Join(", ", entries.Select(entry => $"\"{entry.Key}\": {OnOneLine(entry.Value)}"))}}}",
        JsonArray items => $"[{string.Join(", ", items.Select(OnOneLine))}]",
        _ => node.ToJsonString(Readable),
    };
}
