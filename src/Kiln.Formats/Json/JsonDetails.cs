using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>An order's details, as an object of heading: text.</summary>
internal static class JsonDetails
{
    public const string Schema =
        """{"type": "object", "propertyNames": {"minLength": 1}, "additionalProperties": {"type": ["string", "integer"]}}""";

    public static ImmutableArray<OrderDetail> Read(JsonInput input, JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            input.Expected(element, """an object such as {"Customer": "Acme"}""");
            return [];
        }

        var details = ImmutableArray.CreateBuilder<OrderDetail>();
        var names = new HashSet<string>();
        foreach (var (name, value) in input.Entries(element))
        {
            if (!names.Add(name))
            {
                input.Error(value, "is given twice");
            }

            details.Add(new(name, input.Name(value) ?? ""));
        }

        return details.ToImmutable();
    }

    public static void Write(JsonOutput output, ImmutableArray<OrderDetail> details)
    {
        output.Open('{');
        foreach (var detail in details.Where(detail => detail.Name != "").DistinctBy(detail => detail.Name))
        {
            output.Key(detail.Name).Text(detail.Text);
        }

        output.Close('}');
    }
}
