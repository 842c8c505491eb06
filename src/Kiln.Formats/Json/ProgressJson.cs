using System.Text.Json;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>What a schedule file remembers of progress and of the routes, so that the next replan can build on it.</summary>
internal static class ProgressJson
{
    private static readonly Shape ScrapShape = new("scrap", ["job", "order", "step", "pieces"], []);

    public static void WriteStepNumbers(JsonOutput output, Dictionary<string, decimal[]> byOrder)
    {
        if (byOrder.Count == 0)
        {
            return;
        }

        output.Key("stepNumbers").Open('{', onLines: true);
        foreach (var (order, numbers) in byOrder)
        {
            output.Key(order).List([.. numbers], (decimal number) => output.Number(number));
        }

        output.Close('}');
    }

    public static Dictionary<string, decimal[]> ReadStepNumbers(JsonInput input, JsonElement element)
    {
        var byOrder = new Dictionary<string, decimal[]>();
        if (element.ValueKind == JsonValueKind.Object)
        {
            foreach (var entry in input.Entries(element))
            {
                byOrder[entry.Name] = [.. input.List(entry.Value, number => input.Number(number) ?? 0)];
            }
        }

        return byOrder;
    }

    /// <summary>Writes the keys that progress adds to the record of a replan.</summary>
    public static void Write(JsonOutput output, ReplanRecord record)
    {
        if (!record.Confirmed.IsEmpty)
        {
            output.Key("confirmed").List(record.Confirmed, index => output.Number(index));
        }

        if (!record.Scrapped.IsEmpty)
        {
            output.Key("scrapped").List(record.Scrapped, scrap => Write(output, scrap), onLines: true);
        }

        if (record.Lead > 0)
        {
            output.Key("lead").Number(record.Lead);
        }
    }

    /// <summary>Adds those keys to the record.</summary>
    public static ReplanRecord Read(JsonInput input, Fields replan, ReplanRecord record)
    {
        int Index(JsonElement element)
        {
            var index = input.Whole(element) ?? 0;
            if (index < 0 || index >= record.Kept.Length)
            {
                input.Expected(element, "the index of a kept load");
            }

            return index;
        }

        return record with
        {
            Confirmed = input.List(replan["confirmed"], Index),
            Scrapped = input.List(replan["scrapped"], element => ReadScrap(input, element)),
            Lead = NotNegative(input, replan["lead"]),
        };
    }

    private static void Write(JsonOutput output, ScrappedPieces scrap)
    {
        output.Open('{');
        output.Key("job").Text(scrap.Job);
        output.Key("order").Text(scrap.Order);
        output.Key("step").Number(scrap.Step);
        output.Key("pieces").Number(scrap.Pieces);
        output.Close('}');
    }

    private static ScrappedPieces ReadScrap(JsonInput input, JsonElement element)
    {
        var scrap = input.Fields(element, ScrapShape);
        var job = input.Name(scrap["job"]) ?? "";
        return new(job, input.Name(scrap["order"]) ?? "", input.Number(scrap["step"]) ?? 0, NotNegative(input, scrap["pieces"]));
    }

    private static decimal NotNegative(JsonInput input, JsonElement element)
    {
        var number = input.Number(element) ?? 0;
        if (Findings.Fault(number, Sign.NotNegative) is { } fault)
        {
            input.Error(element, fault);
        }

        return number;
    }
}
