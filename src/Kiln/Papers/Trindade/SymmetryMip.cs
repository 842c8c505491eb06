using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Trindade;

/// <summary>The paper's MILP⁺.</summary>
internal sealed class SymmetryMip : BurnInMethod
{
    public override string Name => "symmetry-mip";

    public override string Summary => "The model MILP+, which names each batch after its longest job.";

    public override MipSolver DefaultSolver => MipSolver.Highs;

    public override Formulation Formulate(Run run, Plan? start) => new SymmetryModel(new(run.Instance), new(run.TimeLimit));

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        2.0 * instance.Jobs.Length * (instance.Jobs.Length + instance.Machines.Length);
}
