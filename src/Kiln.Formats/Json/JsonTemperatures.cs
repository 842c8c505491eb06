using System.Text.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>Temperatures, and rates of heating and cooling, in JSON.</summary>
internal static class JsonTemperatures
{
    public static TemperatureRange? Range(JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Number)
        {
            return input.Number(element) is { } only ? new TemperatureRange(only) : null;
        }

        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 2)
        {
            input.Expected(element, "a number or [lowest, highest]");
            return null;
        }

        return (input.Number(element[0]), input.Number(element[1])) is ({ } lowest, { } highest) ? new(lowest, highest) : null;
    }

    public static Ramp? Ramp(JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.String && ExactNumber.Parse(input.Name(element)) is null)
        {
            return input.Parsed(element, TemperatureText.ParseRamp, "the time for a degree, such as 0.5 or \"30 s\", or \"120 °C/h\"");
        }

        return input.Number(element) is { } time ? Planning.Ramp.PerDegree(time) : null;
    }

    public static void Write(JsonOutput output, TemperatureRange range)
    {
        if (range.Lowest == range.Highest)
        {
            output.Number(range.Lowest);
        }
        else
        {
            output.List<decimal?>([range.Lowest, range.Highest], output.Number);
        }
    }

    public static void Write(JsonOutput output, Ramp ramp)
    {
        if (ramp.DegreesPerHour is null)
        {
            output.Length(ramp.TimePerDegree);
        }
        else
        {
            output.Text(ramp.ToString());
        }
    }
}
