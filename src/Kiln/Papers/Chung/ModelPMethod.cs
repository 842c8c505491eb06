using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.Chung;

/// <summary><see cref="ModelP"/> with as many batches as jobs, which cuts off no plan.</summary>
internal sealed class ModelPMethod : AgingTestMip
{
    public override string Name => "model-p";

    public override string Summary => "Model P: one MIP that forms, assigns and orders the batches.";

    public override Formulation Formulate(Run run, Plan? start) => new ModelP(
        new LinearModel(run.TimeLimit),
        new AgingTest(run.Instance),
        run.Instance.Jobs.Length,
        (start ?? StartingPlan(run)).Makespan);

    /// <summary>The objective's second part weighs less than a tick, so the model's optimum has the least makespan.</summary>
    public override void Solve(Run run)
    {
        var start = StartingPlan(run);
        var formulation = TryFormulate(run, () => Formulate(run, start));
        run.Incumbent.Offer(start);
        Plan? last = null;
        if (formulation is not null && Optimize(run, formulation, start, plan => run.Incumbent.Offer(last = plan)) == SolverOutcome.Optimal
            && last is not null)
        {
            run.Incumbent.RaiseBound(0, last.Costs[0], Name);
        }
    }

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        ModelP.EstimateEntries(new AgingTest(instance), instance.Jobs.Length);
}
