using System.Globalization;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Formats;

/// <summary>Kiln's schedule format.</summary>
public static class ScheduleJson
{
    private static readonly Shape TopShape = new("a schedule", ["batches"], []) { AllowsOthers = true };
    private static readonly Shape BatchShape = new("a batch", ["machine", "start", "end", "operations"], []);

    /// <summary>Reads the batches of a schedule file. Other top-level keys are passed over: the checker works them out anew.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a well-formed schedule.</exception>
    public static Schedule Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var input = new JsonInput(TextFile.Read(path));
        FormatVersion.RefuseNewer(input);
        var batches = input.List(input.Fields(input.Root, TopShape)["batches"], element =>
        {
            var batch = input.Fields(element, BatchShape);
            return new Batch(
                input.Name(batch["machine"]) ?? "",
                input.Time(batch["start"]) ?? 0,
                input.Time(batch["end"]) ?? 0,
                JobSteps.Read(input, batch["operations"]));
        });
        input.ThrowIfErrors();
        return new Schedule(batches);
    }

    /// <summary>
    /// Writes a result as UTF-8, one batch a line. The elapsed time is left out, so that the same plan always gives the same bytes.
    /// Leaves the stream open.
    /// </summary>
    public static void Write(SolveResult result, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(result);
        using var output = new JsonOutput(stream);
        output.Open('{', onLines: true);
        output.Key("version").Number(FormatVersion.Current);
        output.Key("status").Text(Spelling<SolveStatus>.Of(result.Status));
        output.Key("objective").Number(result.Objective);
        output.Key("lowerBound").Number(result.LowerBound);
        output.Key("gap").Literal(result.Gap?.ToString(CultureInfo.InvariantCulture));
        output.Key("boundSource").Text(result.BoundSource);
        output.Key("method").Text(result.Method);
        if (result.Report is { Levels.Length: > 1 } report)
        {
            output.Key("levels").List(report.Levels, level => output.Number(level));
        }

        output.Key("reasons").List(result.Reasons, output.Text, onLines: true);
        output.Key("batches").List(result.Schedule?.Batches ?? [], batch => Write(batch, output), onLines: true);
        output.Close('}');
    }

    /// <summary>Writes a result with the dates and lots of its problem. Leaves the stream open.</summary>
    public static void Write(LoadedProblem problem, SolveResult result, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Write(result, stream);
    }

    private static void Write(Batch batch, JsonOutput output)
    {
        output.Open('{');
        output.Key("machine").Text(batch.Machine);
        output.Key("start").Number(batch.Start);
        output.Key("end").Number(batch.End);
        JobSteps.Write(output.Key("operations"), batch.Operations);
        output.Close('}');
    }
}
