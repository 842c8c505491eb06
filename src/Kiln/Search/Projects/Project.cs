using System.Runtime.Intrinsics;
using Kiln.Instances;

namespace Kiln.Search.Projects;

/// <summary>
/// A resource-constrained project: each operation has one machine and one duration, and holds its resources only while it runs. A machine
/// that several operations share is one more resource, of amount 1. Never modified.
/// </summary>
internal sealed class Project
{
    /// <summary>With more resources than this, the timetable's separate profiles are the quicker form.</summary>
    private const int MostResources = 32;

    /// <summary>Building one plan takes time in proportion to the square of the operations, and a population needs many plans.</summary>
    private const int MostOperations = 1_000;

    private const Rules KnownRules = Rules.Routes | Rules.Releases | Rules.Families | Rules.MinWait | Rules.MaxDuration | Rules.PerPiece
        | Rules.Links | Rules.JobNeeds | Rules.MachineNeeds;

    public Project(Instance instance)
    {
        Instance = instance;
        var shared = SharedMachines(instance);
        Width = ((instance.Resources.Length + shared.Length - 1) / Vector128<int>.Count) + 1;
        Supply = Pack(instance.Resources.Select((resource, index) => (index, resource.Supply[0].Amount))
            .Concat(shared.Select((_, index) => (instance.Resources.Length + index, 1L))));
        Needs = [.. instance.Operations.Index().SelectMany(entry => Pack(NeedsOf(entry.Index, entry.Item)))];

        IEnumerable<(int, long)> NeedsOf(int index, OperationData operation)
        {
            var machine = operation.Machines[0];
            var ofJob = instance.Jobs[operation.Job].Needs.Where(need => need.From == index).Select(need => (need.Resource, need.Amount));
            var needs = ofJob.Concat(instance.Machines[machine].Needs.Select(need => (need.Resource, need.Amount)));
            return Array.IndexOf(shared, machine) is var place and >= 0 ? needs.Append((instance.Resources.Length + place, 1)) : needs;
        }
    }

    public Instance Instance { get; }

    /// <summary>How many vectors hold an amount of every resource.</summary>
    public int Width { get; }

    public Vector128<int>[] Supply { get; }

    /// <summary>What each operation takes, <see cref="Width"/> vectors for each.</summary>
    public Vector128<int>[] Needs { get; }

    /// <summary>
    /// Whether the problem is such a project, and its objective is the makespan. Every order of its work then gives a plan.
    /// </summary>
    public static bool Suits(Instance instance) => instance.Has(Rules.JobNeeds | Rules.MachineNeeds) && instance.HasOnly(KnownRules)
        && instance.Operations.Length <= MostOperations && instance.Levels[0].Terms.SequenceEqual([Term.Makespan])
        && Array.TrueForAll(instance.Operations, operation => operation.Machines.Length == 1)
        && Array.TrueForAll(instance.Machines, machine => !machine.Batches && machine.Needs.All(need => need.During == NeedPeriod.Run))
        && Array.TrueForAll(instance.Jobs, job => job.Needs.All(need => need.From == need.To && need.After == 0))
        && Array.TrueForAll(instance.Resources, resource => resource.Supply is [{ Amount: <= int.MaxValue }])
        && instance.Precedences.All.ToArray().All(arc => arc.MaxWait == Instance.Never)
        && instance.Resources.Length + SharedMachines(instance).Length <= MostResources;

    private static int[] SharedMachines(Instance instance) =>
        [.. instance.Operations.CountBy(operation => operation.Machines[0]).Where(use => use.Value > 1).Select(use => use.Key)];

    private Vector128<int>[] Pack(IEnumerable<(int Resource, long Amount)> amounts)
    {
        var values = new int[Width * Vector128<int>.Count];
        foreach (var (resource, amount) in amounts)
        {
            values[resource] += (int)amount;
        }

        return [.. values.Chunk(Vector128<int>.Count).Select(chunk => Vector128.Create(chunk))];
    }
}
