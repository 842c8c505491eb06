using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>The operations of one family on one batch machine type.</summary>
/// <param name="Type">The machine type h.</param>
/// <param name="Duration">The processing time P of each of its batches.</param>
/// <param name="Row">The row of its multipliers γ.</param>
/// <param name="Volume">The batch volume V, in the unit of <see cref="Choice.Amount"/>.</param>
internal readonly record struct Group(int Type, long Duration, int Row, double Volume);

/// <summary>A problem in the paper's terms (section 2.1): machine types, groups, and each operation's choice of types.</summary>
internal sealed class JobShop
{
    /// <param name="instance">The problem.</param>
    /// <param name="tied">
    /// Ties V·γ to the sum of π over the batch, where some best multipliers lie. An operation then pays its share v/V of the machine
    /// directly, and no groups are left. This form is a relaxation under any rule that only removes plans.
    /// </param>
    public JobShop(Instance instance, bool tied)
    {
        Instance = instance;
        Types = TypesOf(instance);
        var groups = new List<Group>();
        var choices = Array.ConvertAll(instance.Operations, _ => new List<Choice>());
        foreach (var (type, machines) in Types.Index())
        {
            var machine = instance.Machines[machines[0]];
            long Duration(int operation) => instance.Operations[operation].DurationOn(machines[0]);
            var users = Enumerable.Range(0, choices.Length).Where(operation => Duration(operation) > 0);
            foreach (var members in users.GroupBy(operation => instance.Operations[operation].Family))
            {
                var volume = UsableVolume(machine, members.Select(operation => instance.Operations[operation].Size[0]));
                var hosted = machine.Batches && !tied;

                // (3) is scaled so that V is √P, whatever the unit of size. A step then moves V·γ as far as the π of a whole batch.
                var row = Types.Length + groups.Count;
                var scale = Math.Sqrt(Duration(members.First()));
                if (hosted)
                {
                    groups.Add(new Group(type, Duration(members.First()), row, scale));
                }

                foreach (var operation in members)
                {
                    var duration = Duration(operation);
                    var share = machine.Batches ? instance.Operations[operation].Size[0] / volume : 1;
                    var direct = new Choice(type, duration, share, Row: type, Slots: duration, Amount: share);
                    choices[operation].Add(hosted ? direct with { Row = row, Slots = 1, Amount = share * scale } : direct);
                }
            }
        }

        Groups = [.. groups];
        Choices = Array.ConvertAll(choices, each => each.OrderBy(choice => choice.Duration).ToArray());
        Tails = new long[choices.Length];
        for (var index = Tails.Length - 1; index >= 0; index--)
        {
            var operation = instance.Operations[index];
            Tails[index] = operation.Shortest + TimeoutAfter(index) + (operation.IsLast ? 0 : Tails[operation.Next]);
        }
    }

    public Instance Instance { get; }

    /// <summary>The machines of each type. They differ in nothing but their windows.</summary>
    public int[][] Types { get; }

    public Group[] Groups { get; }

    /// <summary>The eligible types of each operation, the quickest first.</summary>
    public Choice[][] Choices { get; }

    /// <summary>For each operation, the least time from its beginning to the part's completion.</summary>
    public long[] Tails { get; }

    /// <summary>The rows of multipliers: one for each type, then one for each group.</summary>
    public int Rows => Types.Length + Groups.Length;

    /// <summary>The timeout S between an operation and the next of its part.</summary>
    public long TimeoutAfter(int operation) =>
        Instance.Operations[operation] is { IsLast: false, Next: var next } ? Instance.Operations[next].MinWait : 0;

    /// <summary>The machine counts M: how many machines of a type are available in each slot.</summary>
    public int[] OpenMachines(int type, TimeGrid grid)
    {
        var open = new int[grid.Slots];

        // An operation pays for the slots that follow its start, pause or not, so a machine that pauses counts as always open.
        var windows = Types[type].Select(machine => Instance.Machines[machine])
            .SelectMany(machine => machine.Pauses ? [new Interval(0, Instance.Never)] : Intervals.Union(machine.Windows));
        foreach (var window in windows)
        {
            for (var slot = grid.Floor(Math.Max(0, window.From)); slot < grid.Floor(Math.Max(0, window.To)); slot++)
            {
                open[slot]++;
            }
        }

        return open;
    }

    private static int[][] TypesOf(Instance instance)
    {
        var types = new List<List<int>>();
        for (var machine = 0; machine < instance.Machines.Length; machine++)
        {
            if (types.Find(type => AreAlike(instance, type[0], machine)) is { } known)
            {
                known.Add(machine);
            }
            else
            {
                types.Add([machine]);
            }
        }

        return [.. types.Select(type => type.ToArray())];
    }

    private static bool AreAlike(Instance instance, int one, int other) =>
        instance.Machines[one].Batches == instance.Machines[other].Batches
        && instance.Machines[one].Capacity[0] == instance.Machines[other].Capacity[0]
        && instance.Operations.All(operation => operation.DurationOn(one) == operation.DurationOn(other));

    /// <summary>No load is larger than all the sizes together, and every load is a multiple of their common divisor.</summary>
    private static double UsableVolume(MachineData machine, IEnumerable<long> sizes)
    {
        var total = 0L;
        var divisor = 0L;
        foreach (var size in sizes)
        {
            total += size;
            divisor = (long)System.Numerics.BigInteger.GreatestCommonDivisor(divisor, size);
        }

        return total == 0 ? 1 : Math.Min(total, machine.Capacity[0] / divisor * divisor);
    }
}
