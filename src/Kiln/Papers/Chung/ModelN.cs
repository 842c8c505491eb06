using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Papers.Chung;

/// <summary>Model N (Section 4): Model P without the order of batches, which finds the fewest batches that hold all jobs.</summary>
internal sealed class ModelN : BatchModel
{
    public ModelN(LinearModel model, AgingTest shop, int batchCount)
        : base(model, shop, batchCount, shop.Instance.Horizon)
    {
        MinimizeBatches();
        MakespanCoversTheLongestJob();
    }

    public override string ObjectiveMeaning => "This is Model N, the first step: the objective is the number of batches.";

    public override decimal ObjectiveUnit(Instance instance) => 1;

    /// <summary>The model's own starts may overlap, so its batches are scheduled as in H1.</summary>
    public override IEnumerable<UntimedBatch> Decode(Solution solution) =>
        BatchScheduling.ByReadyTime(Shop, Slots.Select(slot => JobsOf(solution, slot.Batch, slot.Machine)));

    /// <summary>(19)</summary>
    private void MinimizeBatches() => Model.Minimize(BatchesUsed);

    /// <summary>(20)</summary>
    private void MakespanCoversTheLongestJob() => Model.Add("c20", Makespan >= Shop.Jobs.Max(Shop.Duration));
}
