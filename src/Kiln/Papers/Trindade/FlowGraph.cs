using Kiln.Mip;

namespace Kiln.Papers.Trindade;

/// <summary>
/// The paper's arc-flow structure for one processing time. Its nodes are the loads from 0 to the capacity, and a path from one end to
/// the other is a batch. The variables' limits are (23) to (27).
/// </summary>
internal sealed class FlowGraph
{
    private readonly int[] sizes;
    private readonly int capacity;

    /// <param name="problem">The problem.</param>
    /// <param name="model">Where the variables go.</param>
    /// <param name="jobs">The jobs of this processing time.</param>
    /// <param name="jobsSoFar">For each size in the problem, how many jobs take this time or less.</param>
    /// <param name="isLongest">Whether no job takes longer, so that none can be carried on.</param>
    public FlowGraph(BurnIn problem, LinearModel model, int[] jobs, SortedDictionary<int, int> jobsSoFar, bool isLongest)
    {
        Jobs = jobs;
        Time = problem.Duration(jobs[0]);
        sizes = [.. jobsSoFar.Keys];
        capacity = (int)problem.Capacity;
        JobArcs = sizes.ToDictionary(size => size, size => Enumerable.Range(0, capacity - size + 1)
            .Select(from => model.Integer($"jobArc_{from}_{from + size}_{Time}", 0, Math.Min(jobs.Length, jobsSoFar[size]))).ToArray());
        LossArcs = Enumerable.Range(1, capacity - 1)
            .ToDictionary(from => from, from => model.Integer($"lossArc_{from}_{Time}", 0, jobs.Length));
        Batches = model.Integer($"batches_{Time}", 0, jobs.Length);
        Carried = isLongest ? [] : sizes.ToDictionary(size => size, size => model.Integer($"carried_{size}_{Time}", 0, jobsSoFar[size]));
        BatchesOn = [.. Enumerable.Range(1, problem.Ovens).Select(oven => model.Integer($"batchesOn_{Time}_{oven}", 0, jobs.Length))];
    }

    public long Time { get; }

    public int[] Jobs { get; }

    /// <summary>f, by size and then by the node that the arc leaves.</summary>
    public Dictionary<int, Variable[]> JobArcs { get; }

    /// <summary>y, by the node that the arc leaves for the last one: the room that a batch leaves empty.</summary>
    public Dictionary<int, Variable> LossArcs { get; }

    /// <summary>v, the flow on the feedback arc.</summary>
    public Variable Batches { get; }

    /// <summary>z, by size: the jobs that are left for a longer time.</summary>
    public Dictionary<int, Variable> Carried { get; }

    /// <summary>w, by oven.</summary>
    public Variable[] BatchesOn { get; }

    public IEnumerable<Variable> Entering(int node) => sizes.Where(size => size <= node).Select(size => JobArcs[size][node - size])
        .Concat(node == 0 ? [Batches] : node == capacity ? LossArcs.Values : []);

    public IEnumerable<Variable> Leaving(int node) => SizesFrom(node).Select(size => JobArcs[size][node])
        .Concat(node == capacity ? [Batches] : node > 0 ? [LossArcs[node]] : []);

    /// <summary>Splits the flow into paths, each given by the sizes on it. One ends where no job arc has flow left.</summary>
    public IEnumerable<List<int>> Paths(Solution solution)
    {
        var left = JobArcs.ToDictionary(arcs => arcs.Key, arcs => Array.ConvertAll(arcs.Value, solution.Whole));
        for (var count = solution.Whole(Batches); count > 0; count--)
        {
            var path = new List<int>();
            for (var node = 0; SizesFrom(node).FirstOrDefault(next => left[next][node] > 0) is > 0 and var size; node += size)
            {
                left[size][node]--;
                path.Add(size);
            }

            yield return path;
        }
    }

    /// <summary>Adds one batch's path to a solution.</summary>
    public void AddPath(Solution solution, IEnumerable<int> path)
    {
        var node = 0;
        foreach (var size in path)
        {
            solution[JobArcs[size][node]]++;
            node += size;
        }

        solution[Batches]++;
        if (node < capacity)
        {
            solution[LossArcs[node]]++;
        }
    }

    private IEnumerable<int> SizesFrom(int node) => sizes.Where(size => node + size <= capacity);
}
