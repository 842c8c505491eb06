using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a setup.</summary>
internal static class SetupFields
{
    /// <summary>The sheet asks whether a change is allowed, where JSON says that it is forbidden.</summary>
    private static readonly ValueFormat<bool> Ban = Flag with
    {
        ReadCell = (row, key, _) => !row.Flag(key),
        ToCell = (isForbidden, _) => isForbidden ? "no" : "yes",
    };

    public static RecordFormat<ShopSetup> Format { get; } = new(
        "a setup", "setup", new ShopSetup("", ""),
        new FieldFormat<ShopSetup, string>(
            "from", Name, "The family of the batch before, or * for any other.",
            setup => setup.From, (setup, value) => setup with { From = value })
        {
            IsRequired = true,
            InSheets = new("From", "The family of the load before.", "From family, From recipe") { IsRequired = true },
        },
        new FieldFormat<ShopSetup, string>(
            "to", Name, "The family of the batch after, or * for any other.",
            setup => setup.To, (setup, value) => setup with { To = value })
        {
            IsRequired = true,
            InSheets = new("To", "The family of the load after.", "To family, To recipe") { IsRequired = true },
        },
        new FieldFormat<ShopSetup, Length>(
            "time", TimeLength, "How long it takes. Default: 0.",
            setup => setup.Time, (setup, value) => setup with { Time = value })
        {
            InSheets = new(
                "Time", "How long the change takes.",
                "Setup time, Changeover time, Duration, ~Hours, ~Minutes")
            {
                ShowsDefault = true,
            },
        },
        new FieldFormat<ShopSetup, decimal>(
            "cost", NotNegative, "What it adds to setupCost. Default: 0.",
            setup => setup.Cost, (setup, value) => setup with { Cost = value })
        {
            InSheets = new("Cost", "What it costs, for the goal setupCost.", "Setup cost, Changeover cost"),
        },
        new FieldFormat<ShopSetup, bool>(
            "forbidden", Ban, "Whether the second family may never directly follow the first. Default: false.",
            setup => setup.Forbidden, (setup, value) => setup with { Forbidden = value })
        {
            Since = 2,
            InSheets = new("Allowed", "no: the second family never directly follows the first. Empty: yes.", "Permitted, Possible"),
        },
        new FieldFormat<ShopSetup, string>(
            "on", Place, "A machine or a group. Default: every machine.",
            setup => setup.On, (setup, value) => setup with { On = value })
        {
            InSheets = MachineFields.On,
        });
}
