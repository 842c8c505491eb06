using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>The keys <c>on</c> and <c>duration</c> of an operation, which only have a meaning together.</summary>
internal static class JsonPlacements
{
    public static ImmutableArray<ShopPlacement> Read(JsonInput input, JsonElement element, Fields operation)
    {
        var on = operation["on"];
        if (on.ValueKind == JsonValueKind.Object)
        {
            if (operation.Has("duration"))
            {
                input.Error(operation["duration"], "\"on\" already gives a duration for each name; remove this one, or make \"on\" a list");
            }

            return ReadByName(input, on);
        }

        if (operation.Has("on") && !IsGiven(operation, "duration") && !IsGiven(operation, "perPiece"))
        {
            input.Error(element, "an operation needs \"duration\", unless \"on\" is an object of name: duration");
        }

        var duration = input.Length(operation["duration"]) ?? default;
        return on.ValueKind == JsonValueKind.Array
            ? input.List(on, name => new ShopPlacement(input.Name(name) ?? "", duration))
            : [new ShopPlacement(input.Name(on) ?? "", duration)];
    }

    public static void Write(JsonOutput output, ImmutableArray<ShopPlacement> placements)
    {
        output.Key("on");
        var duration = placements[0].Duration;
        if (placements.Any(placement => placement.Duration != duration))
        {
            WriteByName(output, placements);
            return;
        }

        if (placements is [var only])
        {
            output.Text(only.Name);
        }
        else
        {
            output.List(placements, placement => output.Text(placement.Name));
        }

        output.Key("duration").Length(duration);
    }

    /// <summary>The key <c>perPiece</c>: one time, or an object of name: time.</summary>
    public static PieceTime? ReadPerPiece(JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            return new PieceTime(ReadByName(input, element));
        }

        return input.Length(element) is { } everywhere ? new PieceTime(everywhere) : null;
    }

    public static void WritePerPiece(JsonOutput output, PieceTime time)
    {
        if (time.Everywhere is { } everywhere)
        {
            output.Length(everywhere);
        }
        else
        {
            WriteByName(output, time.On);
        }
    }

    private static ImmutableArray<ShopPlacement> ReadByName(JsonInput input, JsonElement element) =>
        [.. input.Entries(element).Select(entry => new ShopPlacement(entry.Name, input.Length(entry.Value) ?? default))];

    private static void WriteByName(JsonOutput output, ImmutableArray<ShopPlacement> placements)
    {
        output.Open('{');
        foreach (var placement in placements)
        {
            output.Key(placement.Name).Length(placement.Duration);
        }

        output.Close('}');
    }

    private static bool IsGiven(Fields operation, string key) => operation.Has(key) || operation.Misspelt(key);
}
