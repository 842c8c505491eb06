using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kiln.Formats.Tests.Fuzzing;

/// <summary>Damage that mostly leaves JSON valid, and changes what it says.</summary>
internal static class JsonDamage
{
    private static readonly string[] Shapes = ["null", "true", "[]", "{}", "[[]]", "[0, null]", """{"kg": 1, "trays": 0}""", """{"": 1}"""];

    /// <summary>Now and then it also breaks the syntax, or repeats a key.</summary>
    public static string Apply(Random random, string json)
    {
        var text = random.Change(JsonNode.Parse(json), Change).ToJsonString(new JsonSerializerOptions { WriteIndented = true });
        return random.Next(6) == 0 ? TextDamage.Words(random, text) : text;
    }

    private static JsonNode Change(Random random, JsonNode root)
    {
        var nodes = Below(root).ToArray();
        if (nodes.Length == 0)
        {
            return root;
        }

        var (node, other) = (random.Pick(nodes), random.Pick(nodes));
        switch (random.Next(10), node)
        {
            case (0, { Parent: JsonObject parent }):
                parent.Remove(node.GetPropertyName());
                break;
            case (1, _):
                node.ReplaceWith(random.Pick(other.DeepClone(), JsonNode.Parse(random.Pick(Shapes))));
                break;
            case (_, JsonValue):
                var value = Awkward.InPlaceOf(random, node.ToString());
                node.ReplaceWith(Awkward.Numbers.Contains(value) ? JsonNode.Parse(value) : JsonValue.Create(value));
                break;
            case (_, JsonArray list):
                node.ReplaceWith(new JsonArray([.. TextDamage.Items(random, [.. list]).Select(item => item?.DeepClone())]));
                break;
            case (_, JsonObject keys) when other.Parent is JsonObject:
                keys[other.GetPropertyName()] = other.DeepClone();
                break;
        }

        return root;
    }

    private static IEnumerable<JsonNode> Below(JsonNode node) =>
        (node switch { JsonObject keys => keys.Select(pair => pair.Value), JsonArray list => list, _ => [] })
        .OfType<JsonNode>().SelectMany(child => Below(child).Prepend(child));
}
