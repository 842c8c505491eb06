using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Solving.Splitting;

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

    /// <summary>A sentence for each shared resource, and one for the tariff.</summary>
    public string[] Shared { get; init; } = [];

    public int OrderCount { get; init; }

    /// <summary>The first few.</summary>
    public OrderPreview[] Orders { get; init; } = [];

    public static Preview Of(InputException exception, bool isSpreadsheet) =>
        new(isSpreadsheet || !exception.Sheets.IsEmpty, exception.Sheets, exception.Errors);

    public static Preview Of(LoadedProblem loaded)
    {
        var orders = loaded.Problem.Jobs.ToLookup(job => loaded.LotOf(job.Id).Order);
        var links = loaded.Problem.Links.ToLookup(link => link.To.Job);
        return new(!loaded.Sheets.IsEmpty, loaded.Sheets, [])
        {
            Notes = loaded.RoutineNotes,
            Warnings = loaded.Warnings,
            Obstacles = LotObstacles.Find(loaded.Problem),
            Goal = GoalView.Of(loaded),
            Start = loaded.Clock is { } clock ? loaded.When(loaded.PlanStart) + (clock.Zone is null ? "" : $", {clock.Zone} time") : null,
            Machines = [.. loaded.Problem.Machines.Select(MachineView.Of)],
            Shared = [.. RuleWords.Shared(loaded.Problem)],
            OrderCount = orders.Count,
            Orders = [.. orders.Take(OrdersShown).Select(lots => OrderPreview.Of(loaded, lots.Key, [.. lots], links[lots.Key]))],
        };
    }
}

internal sealed record MachineView(string Id, string? Group, string? Holds, Dictionary<string, decimal>? Capacity, string? Rules)
{
    public static MachineView Of(Machine machine) =>
        new(machine.Id, machine.Group, machine.Capacity?.ToString(), machine.Capacity?.Dimensions.ToDictionary(), RuleWords.Of(machine));
}

internal sealed record OrderPreview(string Id, string Size, int Lots, string? Ready, string? Due, string Route, string? Rules)
{
    public static OrderPreview Of(LoadedProblem loaded, string id, Job[] lots, IEnumerable<Link> linksInto)
    {
        var order = lots[0].Whole;
        return new(
            id,
            (order.Size ?? Amount.One).ToString(),
            lots.Length,
            order.Release == 0 ? null : loaded.When(order.Release),
            order.Due is { } due ? loaded.WhenDue(due) : null,
            string.Join(" → ", order.Operations.Select(step => RuleWords.Of(loaded, step))),
            RuleWords.OfOrder(order, linksInto));
    }
}
