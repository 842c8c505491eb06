using System.Collections.Immutable;
using Kiln.Validation;
using NodaTime;

namespace Kiln.Planning;

/// <summary>
/// A shop and its orders as a planner states them, with dates, shifts and quantities. <see cref="Compile()"/> checks it and turns it
/// into the numbers of a <see cref="Problem"/>.
/// </summary>
/// <remarks>A shop and all its parts are immutable, compare by content, and are safe to share between threads.</remarks>
public sealed record Shop
{
    private readonly Items<ShopMachine> machines = new([]);
    private readonly Items<Shift> shifts = new([]);
    private readonly Items<Closure> holidays = new([]);
    private readonly Items<Closure> downtime = new([]);
    private readonly Items<ShopSetup> setups = new([]);
    private readonly Items<ShopOrder> orders = new([]);
    private readonly Items<ShopPin> pinned = new([]);
    private readonly Items<ShopResource> resources = new([]);
    private readonly Items<ShopLink> links = new([]);
    private readonly Items<ShopPrice> tariff = new([]);
    private readonly Items<ShopProgress> progress = new([]);

    /// <summary>
    /// The date that time 0 stands for. If it is null in a shop with dates, the plan starts with the earliest release or pin, or else at
    /// the next full hour.
    /// </summary>
    public Moment? PlanStart { get; init; }

    /// <summary>The zone of the plant's clock. If it is null, the clocks never change.</summary>
    /// <exception cref="ArgumentException">The zone has neither an IANA id nor one of Windows.</exception>
    public DateTimeZone? TimeZone
    {
        get => TimeZoneName is null ? null : PlantZone.Find(TimeZoneName)?.Zone;
        init
        {
            if (value is not null && PlantZone.Find(value.Id) is null)
            {
                throw new ArgumentException(PlantZone.Unknown(value.Id), nameof(value));
            }

            TimeZoneName = value?.Id;
        }
    }

    /// <summary>What a plain number counts in a <see cref="Moment"/> or a <see cref="Length"/>. If it is null, that is minutes.</summary>
    public TimeUnit? TimeUnit { get; init => field = value is { } unit ? Arguments.Defined(unit) : null; }

    /// <summary>What a size or a capacity counts if it is a bare number, such as <c>kg</c>. It is only a label for the reports.</summary>
    public string? SizeUnit { get; init; }

    /// <summary>The machines.</summary>
    public ImmutableArray<ShopMachine> Machines { get => machines.Array; init => machines = Arguments.List(value); }

    /// <summary>The hours of every week. A machine without shifts runs around the clock.</summary>
    public ImmutableArray<Shift> Shifts { get => shifts.Array; init => shifts = Arguments.List(value); }

    /// <summary>No shift that starts on a holiday takes place. A machine without shifts stands still.</summary>
    public ImmutableArray<Closure> Holidays { get => holidays.Array; init => holidays = Arguments.List(value); }

    /// <summary>Maintenance and breakdowns: the machine cannot run, even unattended.</summary>
    public ImmutableArray<Closure> Downtime { get => downtime.Array; init => downtime = Arguments.List(value); }

    /// <summary>The changeovers between families. Pairs that are not listed are free.</summary>
    public ImmutableArray<ShopSetup> Setups { get => setups.Array; init => setups = Arguments.List(value); }

    /// <summary>The orders; there may be none.</summary>
    public ImmutableArray<ShopOrder> Orders { get => orders.Array; init => orders = Arguments.List(value); }

    /// <summary>Batches that must appear exactly as given.</summary>
    public ImmutableArray<ShopPin> Pinned { get => pinned.Array; init => pinned = Arguments.List(value); }

    /// <summary>What machines and orders share, such as crews, fixtures and power.</summary>
    public ImmutableArray<ShopResource> Resources { get => resources.Array; init => resources = Arguments.List(value); }

    /// <summary>Assemblies, and waits that span several steps of a route.</summary>
    public ImmutableArray<ShopLink> Links { get => links.Array; init => links = Arguments.List(value); }

    /// <summary>The prices of energy, with the dated ones in order. If there are none, the price is always 1.</summary>
    public ImmutableArray<ShopPrice> Tariff { get => tariff.Array; init => tariff = Arguments.List(value); }

    /// <summary>What really happened, with later entries overruling earlier ones. There may be 20,000.</summary>
    public ImmutableArray<ShopProgress> Progress { get => progress.Array; init => progress = Arguments.List(value); }

    /// <summary>How far batches must stay together from step to step.</summary>
    public Flow Flow { get; init; }

    /// <summary>
    /// What to aim for. If it is null, that is the earliest finish, except in a shop that was read from a spreadsheet: there it is
    /// <see cref="Goal.Lean"/> with due dates, and otherwise <see cref="Goal.OnTime"/> with minimum loads. In a shop from a spreadsheet,
    /// the named goals let a load fall short of its minimum, and count that right after lateness.
    /// </summary>
    public Goal? Goal { get; init; }

    /// <inheritdoc cref="ProblemParts.SafetyMargin"/>
    public Length SafetyMargin { get; init; }

    /// <summary>The zone as the user spelt it, which in a file may be the name of no zone.</summary>
    internal string? TimeZoneName { get; init; }

    /// <summary>Whether it came from tables, where due dates without a stated goal mean lean.</summary>
    internal bool IsFromTables { get; init; }

    /// <summary>The stated goal or the default. A writer stores this one, since the formats' defaults differ.</summary>
    internal Goal GoalInEffect
    {
        get
        {
            var goal = (Goal ?? DefaultGoal).WithCosts(
                ofMachines: Machines.Any(machine => machine.LoadCost != 0 || machine.Power != 0),
                ofSetups: Setups.Any(setup => setup.Cost != 0));
            return IsFromTables && HasMinimumLoads ? goal.WithSoftMinimumLoads() : goal;
        }
    }

    private Goal DefaultGoal => !IsFromTables ? Goal.Makespan
        : Orders.Any(order => order.Due is not null) ? Goal.Lean
        : HasMinimumLoads ? Goal.OnTime
        : Goal.Makespan;

    /// <summary>Whether it says that work is under way, which makes every plan of it a replan.</summary>
    internal bool HasProgress => !Progress.IsEmpty || Orders.Any(order => order.NextStep is not (null or 1));

    internal bool HasMinimumLoads =>
        Machines.Any(machine => machine.MinLoad is not null) || Orders.Any(order => order.Operations.Any(step => step.MinLoad is not null));

    /// <summary>The weekly hours of its resources and its prices.</summary>
    internal IEnumerable<WeeklyHours> WeeklyHours => Resources.SelectMany(resource => resource.Supply).Select(supply => supply.Hours)
        .Concat(Tariff.Select(price => price.Hours)).OfType<WeeklyHours>();

    /// <summary>Whether it has anything that must be laid out week by week.</summary>
    internal bool IsWeekly => !Shifts.IsEmpty || WeeklyHours.Any();

    /// <summary>Checks the shop, lays out its shifts and splits its orders into lots. Any progress becomes its past.</summary>
    /// <returns>The problem to solve, with the clock and the lots that turn its plans back into dates and orders.</returns>
    /// <exception cref="InputException">The shop is not well formed. Each error has a place such as <c>orders[3].due</c>.</exception>
    public LoadedProblem Compile() => ShopCompiler.Compile(this, Locate);

    /// <summary>With dates and a named goal, work is not to wait for its next step longer than half a day without need.</summary>
    internal decimal? LongestIdleWait(PlantClock? clock, TimeUnit unit) =>
        clock is null || GoalInEffect.Name is null ? null : Formats.TimeUnit.Days.Seconds() / 2m / unit.Seconds();

    /// <summary>The paths of errors use the keys of the JSON format, which calls orders jobs and the goal the objective.</summary>
    internal static InputError Locate(ProblemError error)
    {
        var path = error.Path.Replace("jobs[", "orders[", StringComparison.Ordinal).Replace("objective", "goal", StringComparison.Ordinal);
        return new InputError("", path, error.Message.Replace(" jobs[", " orders[", StringComparison.Ordinal));
    }

    /// <summary>A problem in plain numbers.</summary>
    internal static Shop From(Problem problem) => EnergyUnits.Restate(Unpriced(problem), problem.Parts.PricedTime);

    private static Shop Unpriced(Problem problem) => new()
    {
        Machines = [.. problem.Machines.Select(ShopMachine.From)],
        Setups = [.. problem.Setups.Select(ShopSetup.Of)],
        Orders = ShopOrder.AllOf(problem.Jobs),
        Resources = [.. problem.Resources.Select(ShopResource.From)],
        Links = [.. problem.Links.Select(ShopLink.Of)],
        Tariff = [.. problem.Tariff.Select(step => new ShopPrice(step.From, step.Price))],
        Flow = problem.Flow,
        Pinned = [.. problem.Pinned.Select(pin => new ShopPin(pin.Machine, pin.Start, pin.Operations))],
        Goal = new Goal(problem.Objective),
        SafetyMargin = problem.Parts.SafetyMargin,
    };
}
