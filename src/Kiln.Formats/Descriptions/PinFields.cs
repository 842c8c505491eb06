using System.Collections.Immutable;
using Kiln.Formats.Json;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a pinned batch. Its sheet has a row for each operation, and so a layout of its own.</summary>
internal static class PinFields
{
    private static readonly ValueFormat<ImmutableArray<JobStep>> Members = new(
        $$"""{"type": "array", "items": {{Defined("jobStep")}}, "minItems": 1}""",
        (input, element) => JobSteps.Read(input, element),
        JobSteps.Write);

    public static RecordFormat<ShopPin> Format { get; } = new(
        "a pinned batch", "pinnedBatch", new ShopPin("", 0m),
        new FieldFormat<ShopPin, string>(
            "machine", Name, "A machine's id.",
            pin => pin.Machine, (pin, value) => pin with { Machine = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopPin, Moment>(
            "start", TimeFromStart, "When it starts.",
            pin => pin.Start, (pin, value) => pin with { Start = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopPin, ImmutableArray<JobStep>>(
            "operations", Members, "All that it holds.",
            pin => pin.Operations, (pin, value) => pin with { Operations = value })
        {
            IsRequired = true,
        });
}
