using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Iise;

internal sealed class WeightedSumMip : WaitingMip
{
    public override string Name => "wait-mip-weighted";

    public override string Summary => "A MIP for the weighted sum of makespan and maximum tardiness under a waiting limit.";

    public override Formulation Formulate(Run run, Plan? start) => new WeightedSumModel(run);
}
