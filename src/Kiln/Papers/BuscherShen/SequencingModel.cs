using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>Section 3, (17) and (18): the batches are those of a given plan, and only their order on each machine is open.</summary>
internal sealed class SequencingModel : FlowModel
{
    private readonly int[][][] members;
    private readonly BatchOrder order;

    public SequencingModel(Run run, Plan given)
        : base(run, given, stage => given.Batches.Count(batch => run.Instance.Operations[batch.Operations[0]].Step == stage))
    {
        members = Array.ConvertAll(Number(given), batches => Array.ConvertAll(batches, Shop.JobsOf));
        var batchOf = Array.ConvertAll(members, batches =>
            batches.SelectMany((jobs, batch) => jobs.Select(job => (job, batch))).ToDictionary());
        order = new BatchOrder(Model, Start, End, Horizon, permutation: run.Instance.Has(Rules.SameOrder));
        Array.ForEach(Shop.Stages, BatchesHaveFixedDurations);
        order.BatchesDoNotOverlap(); // (17), (18)
        BatchesFollowThoseThatFeedThem(batchOf);
        MakespanCoversEveryBatch();
        MinimizeCost(job => [(batchOf[^1][job], 1)]);
    }

    public override bool IsExact => false;

    /// <summary>By their first jobs, so that batches which stay together have one number throughout.</summary>
    protected override PlannedBatch[][] Number(Plan plan) =>
        Array.ConvertAll(Shop.ByStage(plan), batches => batches.OrderBy(batch => batch.Operations.Min()).ToArray());

    protected override IEnumerable<int> Members(Solution solution, int stage, int batch) => members[stage][batch];

    protected override void EncodeChoices(Solution solution, PlannedBatch[][] numbered) => order.Encode(solution);

    /// <summary>(12), with δ given.</summary>
    private void BatchesHaveFixedDurations(int stage)
    {
        foreach (var (batch, jobs) in members[stage].Index())
        {
            Model.Add($"duration_{stage}_{batch}", End[stage][batch] == Start[stage][batch] + Shop.Duration(jobs, stage));
        }
    }

    /// <summary>(14) and (15), with δ given. For batches that stay together this is (7).</summary>
    private void BatchesFollowThoseThatFeedThem(Dictionary<int, int>[] batchOf)
    {
        foreach (var stage in Shop.Stages[1..])
        {
            foreach (var (feeder, batch) in Shop.Jobs.Select(job => (batchOf[stage - 1][job], batchOf[stage][job])).Distinct())
            {
                Model.Add($"route_{stage}_{batch}_{feeder}", Start[stage][batch] >= End[stage - 1][feeder]);
            }
        }
    }
}
