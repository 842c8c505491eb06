using System.Globalization;
using Kiln.Planning;
using Kiln.Planning.Replanning;

namespace Kiln.Formats.Json;

/// <summary>Writes Kiln's schedule format.</summary>
internal static class ScheduleJson
{
    /// <summary>
    /// Writes a result as UTF-8, one batch a line. The elapsed time is left out, so that the same plan always gives the same bytes.
    /// Leaves the stream open.
    /// </summary>
    public static void Write(SolveResult result, Stream stream) => Write(result, null, stream);

    /// <summary>Writes a result with its problem's dates and lots, and what a replan kept. Leaves the stream open.</summary>
    public static void Write(LoadedProblem problem, SolveResult result, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Write(result, problem, stream);
    }

    private static void Write(SolveResult result, LoadedProblem? problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(result);
        using var output = new JsonOutput(stream);
        output.Open('{', onLines: true);

        // A reader of version 1 would take the lots from the problem, whatever the file says.
        var split = problem?.WithLotsOf(result.Schedule);
        var hasOwnLots = problem is null ? result.Schedule?.Lots.IsEmpty == false : !ReferenceEquals(split, problem);
        var setAside = problem?.SetAside ?? [];
        output.Key("version").Number(hasOwnLots || !setAside.IsEmpty ? FormatVersion.Current : FormatVersion.First);
        if (!setAside.IsEmpty)
        {
            output.Key("setAside").List(setAside, order => Write(order, output), onLines: true);
        }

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
        output.Key("warnings").List(problem?.WarningsWith(result) ?? result.Warnings, output.Text, onLines: true);
        if (split is not null)
        {
            WriteFrame(split, output);
        }
        else if (hasOwnLots)
        {
            output.Key("lots").List(result.Schedule!.Lots, lot => Write(new Lot(lot.Job, lot.Order, lot.Quantity), output), onLines: true);
        }

        if (problem is not null && result.Schedule is { } schedule)
        {
            // They stand apart from the batches, in which release 0.1 accepts no further key.
            var loads = LoadNumbers.Of(problem, schedule);
            output.Key("loadNumbers").List(loads.Numbers.RemoveAll(number => number == LoadNumbers.None), number => output.Number(number));
            output.Key("lastLoadNumber").Number(loads.Last);
        }

        // The record of the replan lists the steps that were done at no known place or time.
        var batches = (result.Schedule?.Batches ?? [])
            .RemoveAll(batch => problem?.Replan is not null && batch.Machine == ReportedLoad.Elsewhere);
        output.Key("batches").List(batches, batch => Write(batch, problem?.Clock, output), onLines: true);
        output.Close('}');
    }

    /// <summary>What the batches' numbers and ids stand for.</summary>
    private static void WriteFrame(LoadedProblem problem, JsonOutput output)
    {
        if (problem.Clock is { } clock)
        {
            output.Key("planStart").Text(Date(clock, 0));
            output.Key("timeZone").Text(clock.Zone);
        }

        if (problem.Unit is { } unit)
        {
            output.Key("timeUnit").Text(unit.Name());
        }

        if (problem.Lots.Count > 0)
        {
            output.Key("lots").List([.. problem.Lots.Values], (Lot lot) => Write(lot, output), onLines: true);
        }

        ProgressJson.WriteStepNumbers(output, ShopPlan.StepNumbersOf(problem));
        if (problem.Replan is { } replan)
        {
            output.Key("replan").Open('{', onLines: true);
            output.Key("now").Number(replan.Now);
            output.Key("frozenUntil").Number(replan.FrozenUntil);
            output.Key("warnings").List(replan.Warnings, output.Text, onLines: true);
            output.Key("kept").List(replan.Kept, batch => Write(batch, null, output), onLines: true);
            ProgressJson.Write(output, ShopPlan.RecordOf(problem)!);
            output.Close('}');
        }
    }

    private static string Date(PlantClock clock, decimal time) =>
        clock.ToDate(time).ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    private static void Write(SetAsideOrder order, JsonOutput output)
    {
        output.Open('{');
        output.Key("order").Text(order.Order);
        output.Key("reason").Text(order.Reason);
        output.Close('}');
    }

    private static void Write(Lot lot, JsonOutput output)
    {
        output.Open('{');
        output.Key("job").Text(lot.Job);
        output.Key("order").Text(lot.Order);
        output.Key("quantity").Number(lot.Quantity);
        output.Close('}');
    }

    private static void Write(Batch batch, PlantClock? clock, JsonOutput output)
    {
        output.Open('{');
        output.Key("machine").Text(batch.Machine);
        output.Key("start").Number(batch.Start);
        output.Key("end").Number(batch.End);
        if (clock is not null)
        {
            output.Key("startsAt").Text(Date(clock, batch.Start));
            output.Key("endsAt").Text(Date(clock, batch.End));
        }

        JobSteps.Write(output.Key("operations"), batch.Operations);
        output.Close('}');
    }
}
