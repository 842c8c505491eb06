using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Chung;

/// <summary>What the paper's two methods on a MIP solver share.</summary>
internal abstract class AgingTestMip : MipMethod
{
    public override string Scope => AgingTest.Scope;

    public override string Paper => AgingTest.Paper;

    public override MipSolver DefaultSolver => MipSolver.CpSat;

    public override string? Refusal(Instance instance) => AgingTest.Refusal(instance);

    /// <summary>Deliberately plain, so that the result shows what the models can do.</summary>
    public override Plan StartingPlan(Run run)
    {
        var shop = new AgingTest(run.Instance);
        return shop.Timed(BatchScheduling.ByReadyTime(shop, shop.FirstFitBatches()));
    }
}
