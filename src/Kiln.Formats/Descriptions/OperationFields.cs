using Kiln.Formats.Json;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of an operation. They are columns of Routes and, if they have a help for it, of Jobs too.</summary>
internal static class OperationFields
{
    private static readonly ValueFormat<PieceTime> PieceTimes =
        new(Defined("perPiece"), JsonPlacements.ReadPerPiece, JsonPlacements.WritePerPiece);

    public static RecordFormat<ShopOperation> Format { get; } = new(
        "an operation", "operation", new ShopOperation(),
        new FieldFormat<ShopOperation>("on", "A machine or group, a list of them, or an object of name: duration.", Defined("placements"))
        {
            IsRequired = true,
        },
        new FieldFormat<ShopOperation>("duration", "How long it needs, unless \"on\" gives the durations.", Defined("length")),
        new FieldFormat<ShopOperation, PieceTime>(
            "perPiece", PieceTimes, "What each piece of the job adds to its batch: one time, or an object of name: time.",
            step => step.PerPiece, (step, value) => step with { PerPiece = value })
        {
            Since = 2,
        },
        new FieldFormat<ShopOperation, string>(
            "family", Name, "Only equal families share a batch.",
            step => step.Family, (step, value) => step with { Family = value })
        {
            InSheets = new(
                "Family", "Only jobs of one family (recipe) share a load.",
                "Recipe, Job family, Product family, Part family, Family ID, Program, Programme, ~Treatment")
            {
                HelpInJobs = "Only jobs of one family (recipe) share a load. With a route, it holds for the steps that name none.",
            },
        },
        new FieldFormat<ShopOperation, Amount>(
            "size", Size, "Overrides the job's size for this step.",
            step => step.Size, (step, value) => step with { Size = value })
        {
            InSheets = new("Size", "The room that the order takes in this step. Empty: the job's size."),
        },
        new FieldFormat<ShopOperation, Length>(
            "maxDuration", TimeLength, "The longest that it may stay in the machine.",
            step => step.MaxDuration, (step, value) => step with { MaxDuration = value })
        {
            InSheets = new(
                "Max duration", "The longest that it may stay in the machine. Empty: no limit.",
                "Maximum duration, Max time, Max processing time")
            {
                HelpInJobs = "For a job of one step: the longest that it may stay in the machine.",
            },
        },
        new FieldFormat<ShopOperation, Length>(
            "minWait", TimeLength with { ToCell = (wait, _) => wait.Value == 0 ? null : (Length?)wait },
            "The least time since the end of the step before. Default: 0.",
            step => step.MinWait, (step, value) => step with { MinWait = value })
        {
            InSheets = new("Min wait", "The least time since the end of the step before.", "Minimum wait, Min wait time"),
        },
        new FieldFormat<ShopOperation, Length>(
            "maxWait", TimeLength, "The most time since the end of the step before.",
            step => step.MaxWait, (step, value) => step with { MaxWait = value })
        {
            InSheets = new("Max wait", "The most time since the end of the step before.", "Maximum wait, Max wait time, Max queue time"),
        },
        new FieldFormat<ShopOperation, TemperatureRange>(
            "temperature", Temperatures, "The temperatures that it tolerates. Default: it joins any batch of its family.",
            step => step.Temperature, (step, value) => step with { Temperature = value })
        {
            Since = 2,
            InSheets = new(
                "Temperature", "860, or a range such as 840-860. Jobs share a load only at a temperature that suits all.",
                "Temp, Temperature range, Set point, Soak temperature, Soak temp, Process temperature, Cure temperature, "
                + "Firing temperature, Oven temperature, Furnace temperature")
            {
                HelpInJobs = "For a job of one step: 860, or a range such as 840-860.",
            },
        },
        new FieldFormat<ShopOperation, Amount>(
            "minLoad", Size, "The least total size of a batch that holds it.",
            step => step.MinLoad, (step, value) => step with { MinLoad = value })
        {
            Since = 2,
            InSheets = new("Min load", "The least that a load with this step should hold.", MachineFields.MinLoadWords)
            {
                HelpInJobs = "For a job of one step: the least that its load should hold.",
            },
        },
        new FieldFormat<ShopOperation, decimal>(
            "number", NotNegative with { Schema = Defined("number") }, "What the reports call it, such as 20. Default: its place, from 1.",
            step => step.Number, (step, value) => step with { Number = value })
        {
            Since = 2,
        })
    {
        ReadFirst = (input, element, values) => new ShopOperation(JsonPlacements.Read(input, element, values)),
        WriteFirst = (output, step) => JsonPlacements.Write(output, step.On),
    };
}
