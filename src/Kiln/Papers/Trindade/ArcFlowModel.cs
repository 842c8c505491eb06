using Kiln.Instances;
using Kiln.Mip;
using static Kiln.Mip.Linear;

namespace Kiln.Papers.Trindade;

/// <summary>FLOW, (18) to (27): a <see cref="FlowGraph"/> for each processing time. More jobs do not make it larger.</summary>
internal sealed class ArcFlowModel : Formulation
{
    private readonly BurnIn problem;
    private readonly int[] sizes;

    /// <summary>By rising time.</summary>
    private readonly List<FlowGraph> graphs = [];

    private readonly Variable makespan;

    public ArcFlowModel(BurnIn problem, LinearModel model)
        : base(model)
    {
        this.problem = problem;
        var jobs = Enumerable.Range(0, problem.Jobs);
        sizes = [.. jobs.Select(Size).Distinct().Order()];
        var jobsSoFar = new SortedDictionary<int, int>(sizes.ToDictionary(size => size, _ => 0));
        int[][] byTime = [.. jobs.GroupBy(problem.Duration).OrderBy(group => group.Key).Select(group => group.ToArray())];
        foreach (var group in byTime)
        {
            Array.ForEach(group, job => jobsSoFar[Size(job)]++);
            graphs.Add(new FlowGraph(problem, model, group, jobsSoFar, isLongest: group == byTime[^1]));
        }

        makespan = problem.MinimizeMakespan(model);
        FlowIsConserved();
        JobsArePlacedOrCarried();
        BatchesRunOnOvens();
        OvensEndByTheMakespan();
    }

    public override bool IsExact => true;

    /// <summary>An arc takes the longest waiting job of its size. Any would do, as all that wait are short enough.</summary>
    public override IEnumerable<UntimedBatch> Decode(Solution solution)
    {
        var waiting = sizes.ToDictionary(size => size, _ => new Stack<int>());
        foreach (var graph in graphs)
        {
            Array.ForEach(graph.Jobs, job => waiting[Size(job)].Push(job));
            var ovens = graph.BatchesOn.SelectMany((count, oven) => Enumerable.Repeat(oven, (int)solution.Whole(count)));
            foreach (var (path, oven) in graph.Paths(solution).Zip(ovens))
            {
                yield return new UntimedBatch(oven, [.. path.Where(size => waiting[size].Count > 0).Select(size => waiting[size].Pop())]);
            }
        }
    }

    public override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model) { [makespan] = plan.Makespan };
        var batches = plan.Batches.ToLookup(batch => batch.End - batch.Start);
        var waiting = sizes.ToDictionary(size => size, _ => 0);
        foreach (var graph in graphs)
        {
            Array.ForEach(graph.Jobs, job => waiting[Size(job)]++);
            foreach (var batch in batches[graph.Time])
            {
                graph.AddPath(solution, batch.Operations.Select(Size));
                solution[graph.BatchesOn[batch.Machine]]++;
                Array.ForEach(batch.Operations, job => waiting[Size(job)]--);
            }

            foreach (var (size, carried) in graph.Carried)
            {
                solution[carried] = waiting[size];
            }
        }

        return solution;
    }

    private static Linear Carried(FlowGraph? graph, int size) => graph?.Carried.GetValueOrDefault(size) ?? (Linear)0;

    private int Size(int job) => (int)problem.Size(job);

    /// <summary>(19).</summary>
    private void FlowIsConserved()
    {
        foreach (var graph in graphs)
        {
            for (var node = 0; node <= problem.Capacity; node++)
            {
                Model.Add($"flow_{node}_{graph.Time}", Sum(graph.Entering(node)) == Sum(graph.Leaving(node)));
            }
        }
    }

    /// <summary>(20): nothing is carried to the shortest time, or from the longest.</summary>
    private void JobsArePlacedOrCarried()
    {
        foreach (var (graph, shorter) in graphs.Zip(graphs.Prepend(null)))
        {
            var own = graph.Jobs.ToLookup(Size);
            foreach (var size in sizes)
            {
                var unplaced = own[size].Count() - Sum(graph.JobArcs[size]);
                Model.Add($"jobs_{size}_{graph.Time}", unplaced == Carried(graph, size) - Carried(shorter, size));
            }
        }
    }

    /// <summary>(21).</summary>
    private void BatchesRunOnOvens()
    {
        foreach (var graph in graphs)
        {
            Model.Add($"runs_{graph.Time}", Sum(graph.BatchesOn) >= graph.Batches);
        }
    }

    /// <summary>(22).</summary>
    private void OvensEndByTheMakespan()
    {
        for (var oven = 0; oven < problem.Ovens; oven++)
        {
            Model.Add($"ovenEnds_{oven + 1}", Sum(graphs, graph => graph.Time * graph.BatchesOn[oven]) <= makespan);
        }
    }
}
