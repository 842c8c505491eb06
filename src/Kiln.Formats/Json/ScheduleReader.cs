using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Planning;
using Kiln.Planning.Replanning;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Reads a schedule file.</summary>
internal sealed class ScheduleReader(JsonInput input)
{
    private const int HighestLoadNumber = 999_999_999;

    private static readonly Shape TopShape = new(
        "a schedule",
        ["batches"],
        ["planStart", "timeZone", "timeUnit", "lots", "stepNumbers", "replan", "setAside", "loadNumbers", "lastLoadNumber"])
    {
        AllowsOthers = true,
    };

    private static readonly Shape WarningsShape = new("a schedule", [], ["warnings"]) { AllowsOthers = true };
    private static readonly Shape BatchShape = new("a batch", ["machine", "start", "end", "operations"], ["startsAt", "endsAt"]);
    private static readonly Shape LotShape = new("a lot", ["job", "order"], ["quantity"]);
    private static readonly Shape SetAsideShape = new("an order that is set aside", ["order", "reason"], []);
    private static readonly Shape ReplanShape =
        new("a replan", ["now", "frozenUntil", "kept"], ["confirmed", "scrapped", "lead"]) { AllowsOthers = true };

    private Moment? start;
    private TimeUnit? unit;

    /// <exception cref="InputException">The file is not a well-formed schedule.</exception>
    public static SavedSchedule Read(TextFile file)
    {
        using var input = new JsonInput(file);
        FormatVersion.RefuseNewer(input);
        var plan = new ScheduleReader(input).Read(file.Name);
        input.ThrowIfErrors();
        return new SavedSchedule(plan);
    }

    /// <summary>The warnings of a file that Kiln wrote; none if it is from a release that had none.</summary>
    /// <exception cref="InputException">The file is not JSON.</exception>
    public static ImmutableArray<string> ReadWarnings(TextFile file)
    {
        using var input = new JsonInput(file);
        return input.List(input.Fields(input.Root, WarningsShape)["warnings"], warning => input.Name(warning) ?? "");
    }

    private ShopPlan Read(string name)
    {
        var top = input.Fields(input.Root, TopShape);
        start = Date(top["planStart"]);
        unit = input.Unit(top["timeUnit"]);
        var batches = input.List(top["batches"], ReadBatch);
        var numbers = ReadLoadNumbers(top, batches);
        var lots = input.List(top["lots"], ReadLot);
        var counted = lots.Where(lot => lot.Quantity is not null).Select(lot => new JobLot(lot.Job, lot.Order, lot.Quantity!.Value));
        var record = top.Has("replan") ? ReadRecord(input.Fields(top["replan"], ReplanShape)) : null;
        if (!batches.IsEmpty && record is not null)
        {
            batches = batches.AddRange(DoneElsewhere(record));
        }

        return new ShopPlan(new Schedule(batches) { Lots = [.. counted] })
        {
            Name = name,
            Start = start,
            Zone = input.Name(top["timeZone"]),
            Unit = unit,
            Lots = lots,
            SetAside = input.List(top["setAside"], ReadSetAside),
            Numbers = numbers,
            StepNumbers = ProgressJson.ReadStepNumbers(input, top["stepNumbers"]),
            Record = record,
        };
    }

    /// <summary>If batches were added or removed by hand, nothing says which has which number, and the next plan gives new ones.</summary>
    private LoadNumbers ReadLoadNumbers(Fields top, ImmutableArray<Batch> batches)
    {
        if (!top.Has("loadNumbers"))
        {
            return LoadNumbers.Of(batches);
        }

        var numbers = input.List(top["loadNumbers"], number => LoadNumber(number, least: 1));
        var last = numbers.Append(LoadNumber(top["lastLoadNumber"], least: 0)).Max();
        return new(numbers.Length == batches.Length ? numbers : [], last);
    }

    private int LoadNumber(JsonElement element, int least)
    {
        var number = input.Whole(element) ?? least;
        if (number < least || number > HighestLoadNumber)
        {
            input.Expected(element, $"a whole number from {least} to {HighestLoadNumber}");
        }

        return number;
    }

    private static IEnumerable<Batch> DoneElsewhere(ReplanRecord record) =>
        record.Kept.Where(load => load.Machine == ReportedLoad.Elsewhere);

    private ReplanRecord ReadRecord(Fields replan) => ProgressJson.Read(input, replan, new(
        Number(replan["now"], Sign.NotNegative) ?? 0,
        Number(replan["frozenUntil"], Sign.NotNegative) ?? 0,
        input.List(replan["kept"], ReadBatch)));

    private Batch ReadBatch(JsonElement element)
    {
        var batch = input.Fields(element, BatchShape);
        var (from, to) = (Time(batch, "start", "startsAt"), Time(batch, "end", "endsAt"));
        return new Batch(input.Name(batch["machine"]) ?? "", from, to, JobSteps.Read(input, batch["operations"]));
    }

    private SetAsideOrder ReadSetAside(JsonElement element)
    {
        var order = input.Fields(element, SetAsideShape);
        return new SetAsideOrder(input.Name(order["order"]) ?? "", input.Name(order["reason"]) ?? "");
    }

    private Lot ReadLot(JsonElement element)
    {
        var lot = input.Fields(element, LotShape);
        return new Lot(input.Name(lot["job"]) ?? "", input.Name(lot["order"]) ?? "", Number(lot["quantity"], Sign.Positive));
    }

    /// <summary>The number counts. A date beside it must agree, or an edit to that date would be lost without a word.</summary>
    private decimal Time(Fields batch, string key, string dateKey)
    {
        var time = input.Number(batch[key]);
        if (Date(batch[dateKey]) is { } date && start is not null && time is <= Limits.Magnitude and >= -Limits.Magnitude)
        {
            var seconds = (decimal)(date.Local - start.Local - date.Offset + start.Offset)!.Value.TotalSeconds;
            if (Math.Abs(seconds - (time.Value * (unit ?? TimeUnit.Minutes).Seconds())) > 1)
            {
                input.Error(batch[dateKey], $"does not agree with \"{key}\"; change both, or remove \"{dateKey}\"");
            }
        }

        return time ?? 0;
    }

    private Moment? Date(JsonElement element)
    {
        var date = input.Moment(element);
        if (date is { Offset: null })
        {
            input.Expected(element, "a date and time with its offset, such as \"2027-03-02T14:30:00+01:00\"");
        }

        return date?.Offset is null ? null : date;
    }

    private decimal? Number(JsonElement element, Sign sign)
    {
        var number = input.Number(element);
        if (number is { } value && Findings.Fault(value, sign) is { } fault)
        {
            input.Error(element, fault);
        }

        return number;
    }
}
