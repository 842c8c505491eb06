using System.Collections.Immutable;
using Kiln.Formats.Json;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a shared resource.</summary>
internal static class ResourceFields
{
    private static readonly ValueFormat<ImmutableArray<ShopSupply>> Supply =
        new(Defined("supply"), (input, element) => JsonPeriods.ReadSupply(input, element), JsonPeriods.WriteSupply);

    public static RecordFormat<ShopResource> Format { get; } = new(
        "a resource", "resource", new ShopResource(""),
        new FieldFormat<ShopResource, string>(
            "id", Name, "Its unique name.",
            resource => resource.Id, (resource, value) => resource with { Id = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopResource, ImmutableArray<ShopSupply>>(
            "amount", Supply, "How much there is: a number, or periods that add up.",
            resource => resource.Supply, (resource, value) => resource with { Supply = value })
        {
            IsRequired = true,
        });
}
