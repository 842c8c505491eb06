using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Trindade;

/// <summary>The paper's FLOW.</summary>
internal sealed class ArcFlowMip : BurnInMethod
{
    public override string Name => "arc-flow";

    public override string Summary => "The model FLOW, in which a batch is a path through the oven's capacity.";

    public override MipSolver DefaultSolver => MipSolver.Highs;

    public override string? Refusal(Instance instance) => base.Refusal(instance)
        ?? (instance.Jobs.Any(job => instance.SizeOn(job.First, 0) == 0) ? "it does not handle jobs of size 0 (size)" : null);

    public override Formulation Formulate(Run run, Plan? start) => new ArcFlowModel(new(run.Instance), new(run.TimeLimit));

    protected override double EstimateEntries(Instance instance, SolveOptions options)
    {
        var problem = new BurnIn(instance);
        var jobs = Enumerable.Range(0, instance.Jobs.Length);
        var jobArcs = jobs.Select(problem.Size).Distinct().Sum(size => Math.Max(0.0, problem.Capacity - size + 1));
        return jobs.DistinctBy(problem.Duration).Count() * ((3 * jobArcs) + (2.0 * problem.Capacity) + (2.0 * problem.Ovens));
    }
}
