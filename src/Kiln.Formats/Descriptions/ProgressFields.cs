using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of an entry of progress.</summary>
internal static class ProgressFields
{
    /// <summary>A <see cref="Moment"/>, or false for a step that has not begun.</summary>
    private static readonly ValueFormat<object> TimeOrNo = new(
        $$"""{"anyOf": [{{Defined("moment")}}, {"const": false}]}""", ReadStarted, WriteStarted)
    {
        Kind = ColumnKind.Instant,
        ReadCell = (row, key, _) => IsNo(row.Text(key)) ? false : row.Moment(key),
        ToCell = (started, _) => started is Moment ? started : "no",
    };

    public static RecordFormat<ShopProgress> Format { get; } = new(
        "an entry of progress", "progress", new ShopProgress(""),
        new FieldFormat<ShopProgress, string>(
            "job", Name, "The id of an order or of one of its lots.",
            entry => entry.Job, (entry, value) => entry with { Job = value })
        {
            IsRequired = true,
            InSheets = new("Job", "An order, or one of its lots.", "Job ID, Job no, Lot, Work order, ~Order, ~Order no, ~ID"),
        },
        new FieldFormat<ShopProgress, int>(
            "step", StepNumber with { Kind = ColumnKind.Number, ToCell = (step, _) => (decimal)step },
            "The step, counted from 1. Default: the only one.",
            entry => entry.Step, (entry, value) => entry with { Step = value })
        {
            InSheets = new("Step", "As numbered in Routes. Empty: the job's only step.", "Step no, Op, Op no, Operation no, ~Sequence"),
        },
        new FieldFormat<ShopProgress, string>(
            "machine", Name, "Where it ran. Default: as planned, or the only machine that can do it.",
            entry => entry.Machine, (entry, value) => entry with { Machine = value })
        {
            InSheets = new("Machine", "Where it ran. Empty: as planned, or the only one that can do it.", MachineFields.MachineWords),
        },
        new FieldFormat<ShopProgress, object>(
            "started", TimeOrNo, "When it started, or false if it has yet to begin or must be redone.",
            entry => entry.HasNotStarted ? false : entry.Started,
            (entry, value) => entry with { Started = value as Moment, HasNotStarted = value is false })
        {
            InSheets = new(
                "Started", "When it started, or no if it has yet to begin or must be redone.", "Actual start, Started at, ~Start"),
        },
        new FieldFormat<ShopProgress, Moment>(
            "finished", Time, "When it ended or, if that lies ahead, when it will.",
            entry => entry.Finished, (entry, value) => entry with { Finished = value })
        {
            InSheets = new(
                "Finished", "When it ended or, if that lies ahead, when it will.",
                "Actual end, Actual finish, Finished at, Ended, ~End, ~Finish"),
        },
        new FieldFormat<ShopProgress, decimal>(
            "scrapped", NotNegative, "How many pieces left the lot at this step. Default: 0.",
            entry => entry.Scrapped, (entry, value) => entry with { Scrapped = value })
        {
            InSheets = new("Scrapped", "How many pieces left the lot at this step.", "Scrap, Scrap quantity, Scrap qty, Rejected"),
        });

    /// <summary>A 0 is a time.</summary>
    private static bool IsNo(string text) =>
        (text != "0" && Row.ParseFlag(text) == false) || Heading.Letters(text) is "notstarted" or "notyet";

    private static object? ReadStarted(JsonInput input, JsonElement element)
    {
        var isNo = element.ValueKind == JsonValueKind.False || (element.ValueKind == JsonValueKind.String && element.ValueEquals("no"));
        return isNo ? false : input.Moment(element);
    }

    private static void WriteStarted(JsonOutput output, object started)
    {
        if (started is Moment moment)
        {
            output.Moment(moment);
        }
        else
        {
            output.Literal("false");
        }
    }
}
