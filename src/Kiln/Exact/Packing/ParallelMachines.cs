using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>A problem of identical ovens as a packing for each family, and the way back from those to plans and bounds.</summary>
internal sealed class ParallelMachines
{
    private const int MostOperations = 20_000;
    private const int MostMachines = 500;
    private const long LargestCapacity = 1 << 24;
    private const long LongestDuration = 1L << 40;
    private const double StepsForMakespan = 5e7;

    private readonly Run run;
    private readonly Rng rng;

    public ParallelMachines(Run run)
    {
        (this.run, rng) = (run, new Rng(run.Options.Seed));
        var (instance, capacity) = (run.Instance, (int)Math.Max(1, Capacity(run.Instance)));

        // Where only the batches count, all are taken to last one tick, which is no longer than they do.
        var timed = instance.Levels[0][Term.Makespan] != 0 || instance.Levels[0][Term.BusyTime] != 0;
        var families = new List<Item>?[instance.Families.Length];
        for (var index = 0; index < instance.Operations.Length; index++)
        {
            var operation = instance.Operations[index];
            var size = instance.Machines[0].Batches ? (int)operation.Size[0] : 1;
            (families[operation.Family] ??= []).Add(new Item(index, size, timed ? operation.Shortest : 1));
        }

        Families = [.. families.OfType<List<Item>>().Select(pieces => new FamilyPacking(new PackingInstance(pieces, capacity), rng))];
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

    /// <summary>Reports the families' bounds, and a plan of their loads.</summary>
    public void Report(string source, WorkBudget effort)
    {
        long[] durations = [.. Families.SelectMany(family => family.Counts.Durations())];
        Array.Sort(durations);
        Array.Reverse(durations);
        var busy = Families.Sum(family => family.LeastBusyTime);
        LeastMakespan = Math.Max(LeastMakespan, (busy + Machines - 1) / Machines);
        if (run.Instance.Weighs(Term.Makespan))
        {
            LeastMakespan = Balancing.LeastMakespan(durations, Machines, LeastMakespan, effort.Part(StepsForMakespan));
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

        Item[][] loads = [.. Families.SelectMany(family => family.Batches)];
        Array.Sort(Array.ConvertAll(loads, load => -load[0].Duration), loads);
        Offer(loads, Balancing.Assign(Array.ConvertAll(loads, load => load[0].Duration), Machines, LeastMakespan, rng));
    }

    /// <summary>Offers the plan that runs each load on its machine, one after another.</summary>
    public void Offer(Item[][] loads, int[] machines)
    {
        var (ends, planned) = (new long[Machines], new PlannedBatch[loads.Length]);
        for (var index = 0; index < loads.Length; index++)
        {
            var (machine, operations) = (machines[index], Array.ConvertAll(loads[index], piece => piece.Operation));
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
