using Kiln.Explaining;
using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Server.App;

/// <summary>What Kiln understood of an upload, or what is wrong with it.</summary>
internal sealed record Preview(bool IsSpreadsheet, IReadOnlyList<SheetReading> Sheets, IReadOnlyList<InputError> Errors)
{
    private const int OrdersShown = 100;

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Reasons for having no plan that are known without a search.</summary>
    public string[] Obstacles { get; init; } = [];

    public GoalView? Goal { get; init; }

    public string? Start { get; init; }

    public MachineView[] Machines { get; init; } = [];

    public int OrderCount { get; init; }

    /// <summary>The first few.</summary>
    public OrderPreview[] Orders { get; init; } = [];

    public static Preview Of(InputException exception, bool isSpreadsheet) =>
        new(isSpreadsheet || !exception.Sheets.IsEmpty, exception.Sheets, exception.Errors);

    public static Preview Of(LoadedProblem loaded)
    {
        var orders = loaded.Problem.Jobs.ToLookup(job => loaded.LotOf(job.Id).Order);
        return new(!loaded.Sheets.IsEmpty, loaded.Sheets, [])
        {
            Notes = loaded.RoutineNotes,
            Warnings = loaded.Warnings,
            Obstacles = Infeasibility.FindDirect(loaded.Problem.Instance),
            Goal = GoalView.Of(loaded),
            Start = loaded.Clock is { } clock ? loaded.When(0) + (clock.Zone is null ? "" : $", {clock.Zone} time") : null,
            Machines = [.. loaded.Problem.Machines.Select(MachineView.Of)],
            OrderCount = orders.Count,
            Orders = [.. orders.Take(OrdersShown).Select(lots => OrderPreview.Of(loaded, lots.Key, [.. lots]))],
        };
    }
}

internal sealed record MachineView(string Id, string? Group, string? Holds, Dictionary<string, decimal>? Capacity)
{
    public static MachineView Of(Machine machine) =>
        new(machine.Id, machine.Group, machine.Capacity?.ToString(), machine.Capacity?.Dimensions.ToDictionary());
}

internal sealed record OrderPreview(string Id, string Size, int Lots, string? Ready, string? Due, string Route)
{
    public static OrderPreview Of(LoadedProblem loaded, string id, Job[] lots)
    {
        string Step(Operation step) => string.Join(" or ", step.On.GroupBy(on => on.Duration)
                .Select(places => $"{string.Join(" or ", places.Select(on => on.Name))} {loaded.FormatLength(places.Key)}"))
            + (step.Family is null ? "" : $" ({step.Family})");

        var job = lots[0];
        var size = new Amount(lots.SelectMany(lot => (lot.Size ?? Amount.One).Dimensions).GroupBy(part => part.Key)
            .Select(parts => (parts.Key, parts.Sum(part => part.Value))));
        return new(
            id,
            size.ToString(),
            lots.Length,
            job.Release == 0 ? null : loaded.When(job.Release),
            job.Due is { } due ? loaded.WhenDue(due) : null,
            string.Join(" → ", job.Operations.Select(Step)));
    }
}
