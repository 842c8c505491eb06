using Kiln.Scaling;

namespace Kiln.Instances;

/// <summary>Turns the names and numbers that machines and jobs have in common into indices and whole numbers.</summary>
internal sealed class Translation(Problem problem)
{
    private readonly Units units = problem.Scale.Units;
    private readonly Dictionary<string, int> families = [];
    private readonly Dictionary<string, int> resources =
        problem.Resources.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);

    /// <summary>The names of the families met so far, by index.</summary>
    public List<string?> Families { get; } = [null];

    public int Family(string? name)
    {
        if (name is null)
        {
            return Instance.NoFamily;
        }

        if (!families.TryGetValue(name, out var index))
        {
            index = Families.Count;
            families[name] = index;
            Families.Add(name);
        }

        return index;
    }

    public long TicksOrNever(decimal? time) => time is { } given ? units.Ticks(given) : Instance.Never;

    /// <summary>An amount in every dimension, with a stand-in for those that it does not name.</summary>
    public long[] Load(Amount? amount, long absent) =>
        [.. units.Sizes.Names.Select((name, dimension) => amount?[name] is { } value ? units.Sizes.Count(value, dimension) : absent)];

    /// <summary>Null for one that asks nothing.</summary>
    public long[]? MinLoad(Amount? least) =>
        least is not null && least.Dimensions.Any(dimension => dimension.Value > 0) ? Load(least, absent: 0) : null;

    public Temperatures Range(TemperatureRange? range) => range is var (lowest, highest) && units.Temperatures.AreInUse
        ? new Temperatures(units.Temperatures.Count(lowest), units.Temperatures.Count(highest))
        : Temperatures.Any;

    public (int Resource, long Amount) Need(string resource, decimal amount) =>
        (resources[resource], Units.Count(amount, units.Resources[resources[resource]]));
}
