using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

internal sealed class PermutationMip : BatchFormingMethod
{
    public override string Name => "flow-mip-permutation";

    public override string Summary => "A MIP whose batches keep their jobs and their order on all machines.";

    public override Formulation Formulate(Run run, Plan? start) => new ConsistentModel(run, start, OptionsOf(run), permutation: true);
}
