using System.Collections.Immutable;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a machine.</summary>
internal static class MachineFields
{
    /// <summary>The other headings of a column that names a machine.</summary>
    public const string MachineWords = "Machines, Machine ID, Oven, Furnace, Resource, Work centre, Work center, Equipment";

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
            machine => machine.Staffed, (machine, value) => machine with { Staffed = value }));

    /// <summary>The column of another sheet that says which machines a row concerns.</summary>
    public static ColumnText On { get; } =
        new("Machine", "A machine or group, or several with commas between. Empty: every machine.", $"{MachineWords}, On");
}
