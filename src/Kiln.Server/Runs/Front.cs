using System.Text.Json.Serialization;

namespace Kiln.Server.Runs;

/// <summary>What a trade-off run found, as it is stored and shown. Each point's schedule is stored apart.</summary>
internal sealed record Front(
    [property: JsonPropertyName("first")] Term First,
    [property: JsonPropertyName("second")] Term Second,
    [property: JsonPropertyName("points")] FrontPoint[] Points,
    [property: JsonPropertyName("complete")] bool IsComplete,
    [property: JsonPropertyName("statement")] string Statement,
    [property: JsonPropertyName("reasons")] string[] Reasons)
{
    public static Front Of(ParetoFront front) => new(
        front.First,
        front.Second,
        [.. front.Points.Select(point => new FrontPoint(point.First, point.Second, point.IsProved, point.IsSupported))],
        front.IsComplete,
        front.Statement,
        [.. front.Reasons]);
}

/// <inheritdoc cref="ParetoPoint"/>
internal sealed record FrontPoint(
    [property: JsonPropertyName("first")] decimal First,
    [property: JsonPropertyName("second")] decimal Second,
    [property: JsonPropertyName("proved")] bool IsProved,
    [property: JsonPropertyName("supported")] bool IsSupported);
