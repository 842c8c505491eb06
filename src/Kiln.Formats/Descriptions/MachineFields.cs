using System.Collections.Immutable;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a machine.</summary>
internal static class MachineFields
{
    /// <summary>The other headings of a column that names a machine.</summary>
    public const string MachineWords = "Machines, Machine ID, Oven, Furnace, Resource, Work centre, Work center, Equipment";

    public const string MinLoadWords = "Minimum load, Min batch size, Minimum batch size, Min batch, Min charge, Min fill";

    public static RecordFormat<ShopMachine> Format { get; } = new(
        "a machine", "machine", new ShopMachine(""),
        new FieldFormat<ShopMachine, string>(
            "id", Name, "Its unique name.",
            machine => machine.Id, (machine, value) => machine with { Id = value })
        {
            IsRequired = true,
            InSheets = new("Machine", "Its name. No two may be the same.", $"{MachineWords}, ID, ~Name") { IsRequired = true },
        },
        new FieldFormat<ShopMachine, string>(
            "group", Name, "A name that it shares with other machines.",
            machine => machine.Group, (machine, value) => machine with { Group = value })
        {
            InSheets = new("Group", "A name that it shares with machines that do the same work.", "Machine group, ~Type"),
        },
        new FieldFormat<ShopMachine, Amount>(
            "capacity", Capacity, "What one batch may hold. Default: one operation at a time.",
            machine => machine.Capacity, (machine, value) => machine with { Capacity = value })
        {
            InSheets = new(
                "Capacity", "What one load may hold: 450, or kg=900; trays=6. Empty: one job at a time.",
                "Max load, Batch size, ~Size"),
        },
        new FieldFormat<ShopMachine, string>(
            "initialFamily", Name, "The family that it is set up for at time 0.",
            machine => machine.InitialFamily, (machine, value) => machine with { InitialFamily = value })
        {
            InSheets = new("Initial family", "What it is set up for at the start.", "Current family, Initial recipe, Current recipe"),
        },
        new FieldFormat<ShopMachine, ImmutableArray<ShopWindow>>(
            "available", Windows, "When it may run. A batch and its setup lie inside one window. Default: always.",
            machine => machine.Available, (machine, value) => machine with { Available = value }),
        new FieldFormat<ShopMachine, ImmutableArray<ShopWindow>>(
            "staffed", Windows, "When a batch may start and end. Default: always.",
            machine => machine.Staffed, (machine, value) => machine with { Staffed = value }),
        new FieldFormat<ShopMachine, bool>(
            "pauses", Flag, "Whether work and setups stop outside its hours, and resume. Default: false.",
            machine => machine.Pauses, (machine, value) => machine with { Pauses = value })
        {
            Since = 2,
            InSheets = new(
                "Pauses", "yes: work stops at the end of a shift, and goes on in the next.",
                "Can pause, May pause, Interruptible, Resumable"),
        },
        new FieldFormat<ShopMachine, bool>(
            "holds", Flag, "Whether a batch may stay after its work is done. Default: false.",
            machine => machine.Holds, (machine, value) => machine with { Holds = value })
        {
            Since = 2,
            InSheets = new("Holds", "yes: a finished load may stay until it can be unloaded.", "Can hold, May hold, Holding allowed"),
        },
        new FieldFormat<ShopMachine, Amount>(
            "minLoad", Size, "The least total size of a batch.",
            machine => machine.MinLoad, (machine, value) => machine with { MinLoad = value })
        {
            Since = 2,
            InSheets = new("Min load", "The least that a load should hold, written like the capacity, or as 60% of it.", MinLoadWords),
        },
        new FieldFormat<ShopMachine, TemperatureRange>(
            "temperature", Temperatures, "The set points that it can run. Default: any.",
            machine => machine.Temperature, (machine, value) => machine with { Temperature = value })
        {
            Since = 2,
        },
        new FieldFormat<ShopMachine, decimal>(
            "initialTemperature", Temperature, "Its temperature at time 0.",
            machine => machine.InitialTemperature, (machine, value) => machine with { InitialTemperature = value })
        {
            Since = 2,
            InSheets = new(
                "Initial temperature", "Its temperature at the start.",
                "Initial temp, Start temperature, Current temperature"),
        },
        new FieldFormat<ShopMachine, Ramp>(
            "heating", RateOfChange, "The time for each degree up between batches, or a rate. Default: 0.",
            machine => machine.Heating, (machine, value) => machine with { Heating = value })
        {
            Since = 2,
            InSheets = new(
                "Heating", "Degrees per hour, between loads. Empty: it takes no time.",
                "Heating rate, Heat-up rate, Ramp up, Ramp rate"),
        },
        new FieldFormat<ShopMachine, Ramp>(
            "cooling", RateOfChange, "The time for each degree down between batches, or a rate. Default: 0.",
            machine => machine.Cooling, (machine, value) => machine with { Cooling = value })
        {
            Since = 2,
            InSheets = new(
                "Cooling", "Degrees per hour, between loads. Empty: it takes no time.",
                "Cooling rate, Cool-down rate, Ramp down"),
        },
        new FieldFormat<ShopMachine, decimal>(
            "power", Kilowatts, "What it draws while it works; in kW where times have a unit. Default: 0.",
            machine => machine.Power, (machine, value) => machine with { Power = value })
        {
            Since = 2,
            InSheets = new(
                "Power", "What it draws while it works, in kW.",
                "Power draw, Average power, Rated power, Power consumption, kW"),
        },
        new FieldFormat<ShopMachine, decimal>(
            "loadCost", Money, "What each batch adds to runningCost. Default: 0.",
            machine => machine.LoadCost, (machine, value) => machine with { LoadCost = value })
        {
            Since = 2,
            InSheets = new(
                "Cost per load", "What each load costs, for the goal runningCost.",
                "Load cost, Cost per batch, Batch cost, Cost per run"),
        },
        new FieldFormat<ShopMachine, ImmutableArray<ShopMachineNeed>>(
            "needs", ListOf(NeedFields.OfMachine, onLines: false), "The shared resources that each batch takes.",
            machine => machine.Needs, (machine, value) => machine with { Needs = value })
        {
            Since = 2,
        });

    /// <summary>The column of another sheet that says which machines a row concerns.</summary>
    public static ColumnText On { get; } =
        new("Machine", "A machine or group, or several with commas between. Empty: every machine.", $"{MachineWords}, On");
}
