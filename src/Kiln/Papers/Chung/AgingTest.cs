using Kiln.Instances;

namespace Kiln.Papers.Chung;

/// <summary>The paper's problem, in its terms: jobs with sizes and ready times on identical batch machines.</summary>
internal sealed class AgingTest(Instance instance)
{
    public const string Paper = "Chung, Tai and Pearn 2009";
    public const string Scope = "identical machines, one step, sizes, release times; makespan";

    public Instance Instance => instance;

    /// <summary>N.</summary>
    public int JobCount => instance.Jobs.Length;

    /// <summary>K.</summary>
    public int MachineCount => instance.Machines.Length;

    /// <summary>S′.</summary>
    public long Capacity { get; } = instance.CapacityOf(0);

    public IEnumerable<int> Jobs => Enumerable.Range(0, JobCount);

    public IEnumerable<int> Machines => Enumerable.Range(0, MachineCount);

    public static string? Refusal(Instance instance) => Scopes.OnlyRules(instance, Rules.Releases) ?? Scopes.IdenticalMachines(instance)
        ?? Scopes.SingleLevel(instance) ?? Scopes.OnlyTerms(instance, Term.Makespan);

    public long Size(int job) => instance.SizeOn(job, 0);

    public long Ready(int job) => instance.Jobs[job].Release;

    public long Duration(int job) => instance.Operations[job].Longest;

    /// <summary>η: the sum of sizes over the capacity, rounded up. It uses the capacity as given, not as rounded to whole loads.</summary>
    public long FullLoads()
    {
        var total = Jobs.Sum(Size);
        var sizes = instance.Problem.Scale.Units.Sizes;
        return instance.Problem.Machines[0].Capacity?[sizes.Names[0]] is > 0 and { } given
            ? (long)Math.Ceiling(sizes.ToAmount(total, dimension: 0) / given)
            : total;
    }

    /// <summary>Few batches, without a search: first fit with the largest job first.</summary>
    public List<int[]> FirstFitBatches() => Batching.FirstFit(Jobs.OrderByDescending(Size), Size, Capacity);

    /// <summary>The plan of batches that hold every job once, those of each machine in order.</summary>
    public Plan Timed(IEnumerable<UntimedBatch> loads) => Sequencing.Earliest(instance, loads)!;
}
