using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// A problem of identical parallel batch machines as a packing for each family, and the way back from those to plans and bounds.
/// </summary>
internal sealed class ParallelMachines
{
    /// <summary>Best fit and balancing take time in the products of these, and run before the search starts.</summary>
    private const int MostOperations = 20_000, MostMachines = 500;

    /// <summary>A knapsack's table has an entry for each unit of capacity.</summary>
    private const long LargestCapacity = 1 << 24;

    /// <summary>Keeps the sums of durations far inside the range of whole numbers.</summary>
    private const long LongestDuration = 1L << 40;

    /// <summary>A twentieth of a second, since the makespan is bounded again after every pass.</summary>
    private const double StepsForMakespan = 5e7;

    private readonly Run run;
    private readonly Rng rng;

    public ParallelMachines(Run run)
    {
        this.run = run;
        rng = new Rng(run.Options.Seed);
        var instance = run.Instance;
        var capacity = (int)Math.Max(1, Capacity(run.Instance));

        // Where only the batches count, all are taken to last one tick, which is no longer than they do.
        var timed = instance.Levels[0][Term.Makespan] != 0 || instance.Levels[0][Term.BusyTime] != 0;
        var families = new List<Item>?[instance.Families.Length];
        for (var index = 0; index < instance.Operations.Length; index++)
        {
            var operation = instance.Operations[index];
            var size = instance.Machines[0].Batches ? (int)operation.Size[0] : 1;
            (families[operation.Family] ??= []).Add(new Item(index, size, timed ? operation.Shortest : 1));
        }

        Families = [.. families.OfType<List<Item>>().Select(items => new FamilyPacking(new PackingInstance(items, capacity), rng))];
    }

    public FamilyPacking[] Families { get; }

    public long LeastMakespan { get; private set; }

    /// <summary>Whether the first level is proved.</summary>
    public bool IsSettled => run.Incumbent.BestSoFar.OpenLevel > 0;

    private int Machines => run.Instance.Machines.Length;

    /// <summary>Whether the machines are all alike, and the first level weighs only makespan, busy time and batch count.</summary>
    public static bool Suits(Instance instance) =>
        instance.Operations.Length is > 0 and <= MostOperations
        && instance.Machines.Length <= MostMachines
        && instance.Levels[0].WeighsOnly([Term.Makespan, Term.BusyTime, Term.BatchCount])
        && Scopes.IdenticalMachines(instance) is null
        && Array.TrueForAll(instance.Operations, operation => operation.Longest is > 0 and <= LongestDuration)
        && Capacity(instance) <= LargestCapacity;

    /// <summary>Reports the families' bounds, and a plan of their batches.</summary>
    public void Report(string source, WorkBudget budget)
    {
        long[] durations = [.. Families.SelectMany(family => family.Counts.Durations())];
        Array.Sort(durations);
        Array.Reverse(durations);
        var busy = Families.Sum(family => family.LeastBusyTime);
        LeastMakespan = Math.Max(LeastMakespan, (busy + Machines - 1) / Machines);
        if (run.Instance.Weighs(Term.Makespan))
        {
            LeastMakespan = Balancing.LeastMakespan(durations, Machines, LeastMakespan, budget.Part(StepsForMakespan));
        }

        for (var index = 0; index < run.Instance.Levels.Length; index++)
        {
            var level = run.Instance.Levels[index];
            var bound = (level[Term.Makespan] * LeastMakespan) + (level[Term.BusyTime] * busy)
                + (level[Term.BatchCount] * durations.Length);

            // The other terms count as 0, which is no bound on lateness: it may be negative.
            if (level[Term.MaxLateness] == 0)
            {
                run.Incumbent.RaiseBound(index, bound, source);
            }
        }

        Item[][] batches = [.. Families.SelectMany(family => family.Batches)];
        Array.Sort(Array.ConvertAll(batches, batch => -batch[0].Duration), batches);
        Offer(batches, Balancing.Assign(Array.ConvertAll(batches, batch => batch[0].Duration), Machines, LeastMakespan, rng));
    }

    /// <summary>Offers the plan that runs each batch on its machine, one after another.</summary>
    public void Offer(Item[][] batches, int[] machines)
    {
        var ends = new long[Machines];
        var planned = new PlannedBatch[batches.Length];
        for (var index = 0; index < batches.Length; index++)
        {
            var machine = machines[index];
            var operations = Array.ConvertAll(batches[index], item => item.Operation);
            var duration = operations.Max(operation => run.Instance.Operations[operation].Shortest);
            var start = ends[machine];
            ends[machine] = Calendar.End(run.Instance.Machines[machine], start, duration);
            planned[index] = new PlannedBatch(machine, start, ends[machine], operations);
        }

        run.Incumbent.Offer(new Plan(run.Instance, planned));
    }

    /// <summary>No more than all the operations need together.</summary>
    private static long Capacity(Instance instance) => !instance.Machines[0].Batches ? 1
        : Math.Min(instance.Machines[0].Capacity[0],
            instance.Operations.Sum(operation => Math.Min(operation.Size[0], LargestCapacity + 1)));
}
