using System.Collections.Immutable;
using Kiln.Formats.Descriptions;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads the machines from their sheet or, the quick way, makes them from the options.</summary>
internal sealed class MachineReader(string source, ReadOptions options, Origins origins, RowContext context)
{
    private const string Group = "oven";

    /// <summary>The names of all machines and groups.</summary>
    public static HashSet<string> Places(ImmutableArray<ShopMachine> machines) =>
        [.. machines.Select(machine => machine.Id), .. machines.Select(machine => machine.Group).OfType<string>()];

    public static ShiftKind? ParseKind(string text) => Heading.Letters(text) switch
    {
        "available" => ShiftKind.Available,
        "staffed" => ShiftKind.Staffed,
        _ => null,
    };

    public ImmutableArray<ShopMachine> Read(List<Row> rows)
    {
        if (options.Machines is not null || options.Capacity is not null)
        {
            var option = options.Machines is null ? "--capacity" : "--machines";
            Error($"the file lists its machines, which contradicts {option}; leave the option out");
        }

        return origins.List("machines", rows, row =>
        {
            var machine = MachineFields.Format.Blank;
            MachineFields.Format.ReadCells(ref machine, _ => row, places: [], "minLoad");
            return machine with { MinLoad = MinLoad(row, machine.Capacity) };
        });
    }

    /// <summary>Equal machines: those that the jobs name or, if they name none, as many ovens as the options say.</summary>
    public ImmutableArray<ShopMachine> Make(IEnumerable<Row> steps)
    {
        var named = steps.SelectMany(row => row.Names("on", [])).Distinct().ToList();
        var count = options.Machines ?? Math.Max(named.Count, 1);
        string?[] missing =
            [options.Machines is null && named.Count == 0 ? "--machines 2" : null, options.Capacity is null ? "--capacity 450" : null];
        if (missing.Any(option => option is not null))
        {
            Error("the file lists no machines, so say how many there are and what one load holds: "
                + $"add {string.Join(' ', missing.OfType<string>())} with your own figures, or a Machines sheet");
        }
        else if (count is < 1 or > Limits.Machines)
        {
            Error($"--machines must be from 1 to {Limits.Machines}, not {count}");
            count = 1;
        }
        else if (named.Count > 0 && named.Count != count)
        {
            var names = string.Join(", ", named.Take(10).Select(name => name.Quoted()));
            Error($"--machines {count} contradicts the file, whose jobs name {names}; "
                + "leave the option out, or list the machines in a Machines sheet");
        }

        if (options.Capacity?.Dimensions.Select(dimension => dimension.Key).FirstOrDefault(Units.IsRate) is { } rate)
        {
            Error($"--capacity is what one load holds, but {rate.Quoted()} measures work over time");
        }

        var capacity = options.Capacity is { } given
            ? new Amount(given.Dimensions.Select(part =>
                (context.Dimensions.Of(part.Key), context.Dimensions.Convert(part.Value, part.Key))))
            : null;
        return named.Count > 0
            ? [.. named.Select(name => new ShopMachine(name) { Capacity = capacity })]
            : [.. Enumerable.Range(1, Math.Clamp(count, 1, Limits.Machines))
                .Select(number => new ShopMachine($"{Group}-{number}") { Group = Group, Capacity = capacity })];
    }

    public ImmutableArray<ShopMachine> WithWindows(ImmutableArray<ShopMachine> machines, List<Row> rows)
    {
        var windows = rows.Where(row => row.IsComplete())
            .ToLookup(row => (Machine: row.Name("machine") ?? "", Kind: row.Choice("kind", "available or staffed", ParseKind) ?? default));
        var ids = machines.Select(machine => machine.Id).ToHashSet();
        foreach (var stray in windows.Where(group => !ids.Contains(group.Key.Machine)))
        {
            stray.First().Error("machine", $"there is no machine {stray.Key.Machine.Quoted()}{Suggestions.Hint(stray.Key.Machine, ids)}");
        }

        return
        [
            .. machines.Select((machine, index) => machine with
            {
                Available = Windows($"machines[{index}].available", windows[(machine.Id, ShiftKind.Available)]),
                Staffed = Windows($"machines[{index}].staffed", windows[(machine.Id, ShiftKind.Staffed)]),
            }),
        ];
    }

    private static Amount? MinLoad(Row row, Amount? capacity)
    {
        if (row.Share("minLoad") is not { } share)
        {
            return row.Amount("minLoad");
        }

        if (share is < 0 or > 1 || capacity?.Dimensions is not [var (dimension, most)])
        {
            row.Error("minLoad", "a share must be from 0% to 100%, of a capacity with one dimension; else give the amount itself");
            return null;
        }

        var least = Decimals.Trim(Math.Round(most * share, NumberText.ConvertedPlaces));
        return capacity.IsBare ? new Amount(least) : new Amount((dimension, least));
    }

    private ImmutableArray<ShopWindow>? Windows(string path, IEnumerable<Row> rows) => !rows.Any() ? null : origins.List(
        path,
        rows.Where(row => Heading.Letters(row.Text("from")) != "never")
            .Select(row => (row, new ShopWindow(row.Moment("from") ?? 0, row.Moment("to")))));

    private void Error(string message) => context.Remarks.Add(new(source, "", message));
}
