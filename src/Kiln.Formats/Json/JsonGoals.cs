using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>A goal in JSON: its name, one weighted sum, or a list of sums.</summary>
internal static class JsonGoals
{
    public static Goal? Read(JsonInput input, JsonElement element)
    {
        if (!input.HasAtMost(element, Limits.Levels, "levels"))
        {
            return null;
        }

        try
        {
            return element.ValueKind switch
            {
                JsonValueKind.String => Goal.Parse(input.Name(element) ?? ""),
                JsonValueKind.Array => new Goal(Goal.Join(input.List(element, level => ReadLevel(input, level)))),
                _ => new Goal(Objective.Minimize(ReadLevel(input, element))),
            };
        }
        catch (FormatException exception)
        {
            input.Error(element, exception.Message);
            return null;
        }
    }

    public static void Write(JsonOutput output, Goal goal)
    {
        if (goal is { Name: { } name, HasSoftMinimumLoads: false })
        {
            output.Text(name);
        }
        else if (goal.Objective.Levels is [var only])
        {
            WriteLevel(output, only);
        }
        else
        {
            output.List(goal.Objective.Levels, level => WriteLevel(output, level));
        }
    }

    private static ImmutableArray<WeightedTerm> ReadLevel(JsonInput input, JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            input.Expected(element, "an object of term: weight, such as {\"makespan\": 1}");
            return [];
        }

        return [.. input.Entries(element).Select(entry =>
            new WeightedTerm(input.Choice<Term>(entry.Value, entry.Name, "term"), input.Number(entry.Value) ?? 0))];
    }

    private static void WriteLevel(JsonOutput output, ImmutableArray<WeightedTerm> level) =>
        output.Numbers(level.Select(entry => KeyValuePair.Create(entry.Term.Name(), entry.Weight)));
}
