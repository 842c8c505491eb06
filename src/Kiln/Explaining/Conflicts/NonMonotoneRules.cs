using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>
/// The rules that a valid plan may break once some jobs are taken out of it. Without them, jobs that have no plan by themselves have
/// none among others either.
/// </summary>
internal static class NonMonotoneRules
{
    /// <summary>With more triples of families than this, the setups are assumed to break the triangle inequality.</summary>
    private const long MostTriangles = 2_000_000;

    /// <summary>What <see cref="Of"/> has an answer for. Any other rule counts as non-monotone.</summary>
    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>
    /// A batch that loses its longest member ends sooner, perhaps unstaffed or too long before the next step. One that loses its
    /// predecessor gets another setup, which may be longer than the detour was, or than its window has room for. Either
    /// moves the times at which a machine needs a resource. A batch that loses any member may fall under its minimum load, or change
    /// its set point.
    /// </summary>
    public static Rules Of(Instance instance)
    {
        var rules = ~Validity.Rules | Rules.MinLoads | Rules.Ramps | Rules.ForbiddenSetups;
        if (BatchesCanShorten(instance))
        {
            rules |= Rules.Staffed | Rules.MaxWait | (HasNeed(instance, NeedPeriod.Last) ? Rules.MachineNeeds : Rules.None);
        }

        if (instance.Has(Rules.Setups)
            && (instance.Has(Rules.Available) || HasNeed(instance, NeedPeriod.Setup) || MayBreakTriangleInequality(instance)))
        {
            rules |= Rules.Setups;
        }

        return rules;
    }

    private static bool HasNeed(Instance instance, NeedPeriod period) =>
        instance.Machines.Any(machine => machine.Needs.Any(need => need.During == period));

    private static bool BatchesCanShorten(Instance instance) => instance.Operations
        .Where(operation => operation.Machines.Any(machine => instance.Machines[machine].Batches))
        .GroupBy(operation => operation.Family)
        .Any(family => family.Any(operation => operation.PieceTimes is not null)
            || family.Min(operation => operation.Shortest) < family.Max(operation => operation.Longest));

    private static bool MayBreakTriangleInequality(Instance instance)
    {
        int[] families = [.. instance.Operations.Select(operation => operation.Family).Distinct()];
        int[] origins = [.. families.Union(instance.Machines.Select(machine => machine.InitialFamily))];
        SetupTable[] tables = [.. instance.Machines.Select(machine => machine.Setups).Distinct()];
        if ((double)tables.Length * origins.Length * families.Length * families.Length > MostTriangles)
        {
            return true;
        }

        return tables.Any(table => origins.Any(from => families.Any(to => HasQuickerDetour(table, from, to))));

        bool HasQuickerDetour(SetupTable table, int from, int to) =>
            families.Any(via => Time(table[from, via]) + Time(table[via, to]) < Time(table[from, to]));

        // Forbidden changeovers are left out in any case, and then take no time.
        static long Time(Changeover setup) => setup.IsForbidden ? 0 : setup.Time;
    }
}
