using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of what machines and orders need of shared resources.</summary>
internal static class NeedFields
{
    public static RecordFormat<ShopMachineNeed> OfMachine { get; } = new(
        "a machine's need", "machineNeed", new ShopMachineNeed(""),
        new FieldFormat<ShopMachineNeed, string>(
            "resource", Name, "The id of a resource.",
            need => need.Resource, (need, value) => need with { Resource = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopMachineNeed, decimal>(
            "amount", Positive, "How much. Default: 1.",
            need => need.Amount, (need, value) => need with { Amount = value }),
        new FieldFormat<ShopMachineNeed, NeedPeriod>(
            "during", Choice<NeedPeriod>("part of a batch"), "When in each batch it is held. Default: run.",
            need => need.During, (need, value) => need with { During = value }),
        new FieldFormat<ShopMachineNeed, Length>(
            "time", TimeLength, "For how long, with first and last.",
            need => need.Time, (need, value) => need with { Time = value }));

    public static RecordFormat<ShopOrderNeed> OfOrder { get; } = new(
        "a job's need", "jobNeed", new ShopOrderNeed(""),
        new FieldFormat<ShopOrderNeed, string>(
            "resource", Name, "The id of a resource.",
            need => need.Resource, (need, value) => need with { Resource = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopOrderNeed, decimal>(
            "amount", Positive, "How much. Default: 1.",
            need => need.Amount, (need, value) => need with { Amount = value }),
        new FieldFormat<ShopOrderNeed, int>(
            "fromStep", StepNumber, "It is held from the start of this step. Default: the first.",
            need => need.FromStep, (need, value) => need with { FromStep = value }),
        new FieldFormat<ShopOrderNeed, int>(
            "toStep", StepNumber, "It is held until the end of this step. Default: the last.",
            need => need.ToStep, (need, value) => need with { ToStep = value }),
        new FieldFormat<ShopOrderNeed, Length>(
            "after", TimeLength, "How long it stays held after that. Default: 0.",
            need => need.After, (need, value) => need with { After = value }));
}
