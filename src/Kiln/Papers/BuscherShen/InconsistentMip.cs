using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

internal sealed class InconsistentMip : BatchFormingMethod
{
    public override string Name => "flow-mip-inconsistent";

    public override string Summary => "A MIP that forms new batches on every machine.";

    public override string Scope => "flow shop with free flow; makespan, total completion";

    protected override Rules FlowRules => Rules.None;

    public override Formulation Formulate(Run run, Plan? start) => new InconsistentModel(run, start, OptionsOf(run));
}
