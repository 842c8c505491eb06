using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>Section 3, "Simplifying the batching phase": jobs fill batch after batch in SPT order, and a model orders those.</summary>
internal sealed class SptBatchesMip : FlowMethod
{
    public override string Name => "flow-mip-spt-batches";

    public override string Summary => "Fills batches with the shortest jobs first, then orders them with a MIP.";

    public override Plan StartingPlan(Run run)
    {
        var shop = new FlowShop(run.Instance);
        return shop.InOrder(Batches(shop));
    }

    public override Formulation Formulate(Run run, Plan? start) => new SequencingModel(run, start ?? StartingPlan(run));

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        FlowShop.Exists(instance) ? OrderEntries(instance, Batches(new FlowShop(instance)).Count) : 0;

    private static List<int[]> Batches(FlowShop shop) => shop.NextFit(PriorityRules.ShortestFirst(shop));
}
