using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>
/// The rules that a valid plan may break once some jobs are taken out of it. Without them, jobs that have no plan by themselves have
/// none among others either.
/// </summary>
internal static class FragileRules
{
    /// <summary>The rules that <see cref="Of"/> has an answer for. Any other counts as fragile.</summary>
    public const Rules KnownRules = Rules.Routes | Rules.Releases | Rules.Deadlines | Rules.Families | Rules.Setups
        | Rules.Available | Rules.Staffed | Rules.MinWait | Rules.MaxWait | Rules.MaxDuration | Rules.Dimensions | Rules.Pins
        | Rules.SameBatches | Rules.SameOrder;

    private const long MostTriangles = 2_000_000;

    /// <summary>
    /// A batch that loses its longest member ends sooner, perhaps unstaffed or too long before the next step. One that loses its
    /// predecessor gets another setup, which may be longer than the detour was, or than its window has room for.
    /// </summary>
    public static Rules Of(Instance instance) =>
        ~KnownRules
        | (BatchesCanShorten(instance) ? Rules.Staffed | Rules.MaxWait : Rules.None)
            | (instance.Has(Rules.Setups) && (instance.Has(Rules.Available) || MayHaveShortcut(instance)) ? Rules.Setups : Rules.None);

    private static bool BatchesCanShorten(Instance instance) => instance.Operations
        .Where(operation => operation.Machines.Any(machine => instance.Machines[machine].Batches))
        .GroupBy(operation => operation.Family)
        .Any(family => family.Min(operation => operation.Shortest) < family.Max(operation => operation.Longest));

    private static bool MayHaveShortcut(Instance instance)
    {
        int[] families = [.. instance.Operations.Select(operation => operation.Family).Distinct()];
        int[] origins = [.. families.Union(instance.Machines.Select(machine => machine.InitialFamily))];
        SetupTable[] tables = [.. instance.Machines.Select(machine => machine.Setups).Distinct()];
        return (double)tables.Length * origins.Length * families.Length * families.Length > MostTriangles || tables.Any(table =>
            origins.Any(from => families.Any(via =>
                families.Any(to => table[from, to].Time > table[from, via].Time + table[via, to].Time))));
    }
}
