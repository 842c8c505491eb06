using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// The first batch of each family in a component follows a batch of another family or opens its machine. So each family pays its
/// cheapest changeover from another, except that each machine may let one family in at the price from its initial state.
/// </summary>
internal static class FamilyEntryBound
{
    /// <summary>The work grows with the square of the families; this keeps it to milliseconds.</summary>
    private const long MostLookups = 2_000_000;

    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        (Term Term, Func<Changeover, long> Price)[] prices = [(Term.SetupTime, setup => setup.Time), (Term.SetupCost, setup => setup.Cost)];
        foreach (var (term, price) in prices.Where(each => relaxation.Instance.Has(Rules.Setups) && relaxation.WeighsAny(each.Term)))
        {
            var components = relaxation.Pools.Where(pool => pool.IsComponent);
            bounds.Raise(term, components.Aggregate(Int128.Zero, (sum, pool) => sum + Entries(relaxation.Instance, pool, price)));
        }
    }

    private static Int128 Entries(Instance instance, MachinePool pool, Func<Changeover, long> price)
    {
        int[] families = [.. pool.Operations.Select(operation => instance.Operations[operation].Family).Distinct()];
        var machines = Array.ConvertAll(pool.Machines, machine => instance.Machines[machine]);
        SetupTable[] tables = [.. machines.Select(machine => machine.Setups).Distinct()];
        if ((((long)families.Length * tables.Length) + machines.Length) * families.Length > MostLookups)
        {
            return 0;
        }

        // No plan pays for a forbidden changeover, so any price for it is valid.
        var dearest = new Changeover(tables.Max(table => table.LongestTime), tables.Max(table => table.HighestCost));
        long Price(Changeover setup) => price(setup.IsForbidden ? dearest : setup);

        long Opening(MachineData machine, int family) => Price(machine.Setups[machine.InitialFamily, family]);

        var entries = families.ToDictionary(family => family, family => families.Length == 1
            ? machines.Min(machine => Opening(machine, family))
            : tables.Min(table => families.Where(other => other != family).Min(other => Price(table[other, family]))));
        var savings = machines.Select(machine => Math.Max(0, families.Max(family => entries[family] - Opening(machine, family))));
        var total = entries.Values.Concat(savings.Select(saving => -saving)).Aggregate(Int128.Zero, (sum, value) => sum + value);
        return Int128.Max(0, total);
    }
}
