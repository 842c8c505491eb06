using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

internal sealed class ConsistentMip : BatchFormingMethod
{
    public override string Name => "flow-mip-consistent";

    public override string Summary => "A MIP whose batches keep their jobs on all machines, in any order on each.";

    public override string Scope => "flow shop, not sameOrder; makespan, total completion";

    protected override Rules FlowRules => Rules.SameBatches;

    public override Formulation Formulate(Run run, Plan? start) => new ConsistentModel(run, start, OptionsOf(run), permutation: false);
}
