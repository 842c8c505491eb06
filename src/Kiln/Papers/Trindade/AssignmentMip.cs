using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Trindade;

/// <summary>The paper's MILP.</summary>
internal sealed class AssignmentMip : BurnInMethod
{
    public override string Name => "assignment-mip";

    public override string Summary => "The model MILP, which assigns each job to a batch on an oven.";

    public override MipSolver DefaultSolver => MipSolver.CpSat;

    public override Formulation Formulate(Run run, Plan? start) => new AssignmentModel(new(run.Instance), new(run.TimeLimit));

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        4.0 * instance.Jobs.Length * instance.Jobs.Length * instance.Machines.Length;
}
