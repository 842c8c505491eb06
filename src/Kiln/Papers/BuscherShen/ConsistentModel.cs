using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>Section 2.1, (1) to (8): batches keep their jobs on all machines. In section 3's permutation, their order too.</summary>
internal sealed class ConsistentModel : FlowModel
{
    private readonly Assignment holds;
    private readonly BatchOrder order;

    public ConsistentModel(Run run, Plan? known, ModelOptions options, bool permutation)
        : base(run, known, _ => options.Batches)
    {
        IsExact = options.Batches == Shop.Jobs.Length
            && (Shop.Stages.Length == 1 || run.Instance.Has(permutation ? Rules.SameOrder : Rules.SameBatches));
        holds = new Assignment(Model, Shop, options.Batches);
        order = new BatchOrder(Model, Start, End, Horizon, permutation);
        Array.ForEach(Shop.Stages, holds.BatchesFit); // (2)
        holds.EachJobIsInOneBatch(); // (3)
        Array.ForEach(Shop.Stages, stage => BatchesLastAsLongAsTheirJobs(stage, holds)); // (4)
        order.BatchesDoNotOverlap(); // (5), (6)
        BatchesFollowTheRoute(); // (7)
        MakespanCoversEveryBatch(); // (8)
        MinimizeCost(job => Batches(0).Select(batch => (batch, (Linear)holds[batch, job]))); // (1)
        if (options.BreaksSymmetry)
        {
            order.NumberByFirstMachine();
            holds.EmptyBatchesComeLast();
        }
    }

    public override bool IsExact { get; }

    protected override IEnumerable<int> Members(Solution solution, int stage, int batch) => holds.Members(solution, batch);

    protected override void EncodeChoices(Solution solution, PlannedBatch[][] numbered)
    {
        foreach (var (number, batch) in numbered[0].Index())
        {
            holds.Encode(solution, number, Shop.JobsOf(batch));
        }

        order.Encode(solution);
    }

    /// <summary>(7).</summary>
    private void BatchesFollowTheRoute()
    {
        foreach (var stage in Shop.Stages[1..])
        {
            foreach (var batch in Batches(stage))
            {
                Model.Add($"route_{stage}_{batch}", Start[stage][batch] >= End[stage - 1][batch]);
            }
        }
    }
}
