using Kiln.Scaling;

namespace Kiln.Instances;

/// <summary>Translates a problem's machines, with their setups, into <see cref="MachineData"/>.</summary>
internal sealed class MachineBuilder
{
    /// <summary>Setups are looked up in matrices while those take at most 128 MB, and in dictionaries beyond that.</summary>
    private const long MostSetupCells = 8_000_000;

    private readonly Translation translation;
    private readonly Units units;

    /// <summary>The listed changeovers by the machine or group that they name, with an empty name for every machine.</summary>
    private readonly Dictionary<string, Dictionary<(int, int), Changeover>> scopes;
    private readonly Dictionary<(string, SetupTable), SetupTable> tables = [];
    private readonly int familiesWithSetups;
    private readonly bool asMatrix;
    private readonly SetupTable everywhere;

    /// <summary>It must be the first to number families: with those that setups name at the front, the tables stay small.</summary>
    public MachineBuilder(Problem problem, Translation translation)
    {
        this.translation = translation;
        units = problem.Scale.Units;
        scopes = problem.Setups.GroupBy(setup => setup.On ?? "").ToDictionary(
            scope => scope.Key,
            scope => scope.ToDictionary(setup => (translation.Family(setup.From), translation.Family(setup.To)), ChangeoverOf));
        familiesWithSetups = translation.Families.Count;
        asMatrix = (long)familiesWithSetups * familiesWithSetups * scopes.Count <= MostSetupCells;
        everywhere = new SetupTable(scopes.GetValueOrDefault("") ?? [], null, familiesWithSetups, asMatrix);
    }

    public MachineData Build(Machine machine)
    {
        var available = Available(machine);
        var temperatures = units.Temperatures;
        return new MachineData
        {
            Batches = machine.Capacity is not null,
            Capacity = translation.Load(machine.Capacity, absent: Instance.Never),
            Available = available,
            Staffed = machine.Staffed is { } staffed ? Intervals.Union(ToIntervals(staffed)) : null,
            InitialFamily = translation.Family(machine.InitialFamily),
            Setups = Over(Over(everywhere, machine.Group), machine.Id),
            OpenTime = machine.Pauses && available is not null ? new OpenTime(available) : null,
            Holds = machine.Holds,
            Temperatures = translation.Range(machine.Temperature),
            InitialSetPoint = temperatures.AreInUse && machine.InitialTemperature is { } initial
                ? temperatures.Count(initial)
                : Temperatures.NoSetPoint,
            Heating = units.Ticks(temperatures.TimeForUnit(machine.Heating)),
            Cooling = units.Ticks(temperatures.TimeForUnit(machine.Cooling)),
            MinLoad = translation.MinLoad(machine.MinLoad),
            LoadCost = units.Energy.LoadCost(machine),
            Power = units.Energy.Power(machine),
            Needs = [.. machine.Needs.Select(NeedOf)],
        };
    }

    private Changeover ChangeoverOf(Setup setup) =>
        setup.Forbidden ? Changeover.Forbidden : new Changeover(units.Ticks(setup.Time), Units.Count(setup.Cost, units.SetupCost));

    private MachineNeedData NeedOf(MachineNeed need)
    {
        var (resource, amount) = translation.Need(need.Resource, need.Amount);
        return new MachineNeedData(resource, amount, need.During, units.Ticks(need.Time));
    }

    /// <summary>A machine that pauses works on from one window into the next, so those that touch are one.</summary>
    private Interval[]? Available(Machine machine) => machine.Available is { } windows
        ? Intervals.Outermost(machine.Pauses ? Intervals.Union(ToIntervals(windows)) : ToIntervals(windows))
        : null;

    private IEnumerable<Interval> ToIntervals(IEnumerable<TimeWindow> windows) =>
        windows.Select(window => new Interval(units.Ticks(window.From), translation.TicksOrNever(window.To)));

    private SetupTable Over(SetupTable general, string? scope)
    {
        if (scope is null || !scopes.TryGetValue(scope, out var entries))
        {
            return general;
        }

        if (!tables.TryGetValue((scope, general), out var table))
        {
            table = new SetupTable(entries, general, familiesWithSetups, asMatrix);
            tables[(scope, general)] = table;
        }

        return table;
    }
}
