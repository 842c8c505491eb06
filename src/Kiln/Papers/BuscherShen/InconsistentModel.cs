using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>Section 2.2, (9) to (16): every machine forms its own batches, and runs them in the order of their numbers.</summary>
internal sealed class InconsistentModel : FlowModel
{
    private readonly Assignment[] holds;

    /// <summary>The paper's t′, by stage and job. At the first stage it would be 0, and is left out.</summary>
    private readonly Variable[][] ready;

    public InconsistentModel(Run run, Plan? known, ModelOptions options)
        : base(run, known, _ => options.Batches)
    {
        IsExact = options.Batches == Shop.Jobs.Length;
        holds = Array.ConvertAll(Shop.Stages, stage => new Assignment(Model, Shop, options.Batches, $"_{stage}"));
        ready = Array.ConvertAll(Shop.Stages, stage => Times($"ready_{stage}", stage == 0 ? 0 : Shop.Jobs.Length));
        foreach (var stage in Shop.Stages)
        {
            holds[stage].BatchesFit(stage); // (10)
            holds[stage].EachJobIsInOneBatch(); // (11)
            BatchesLastAsLongAsTheirJobs(stage, holds[stage]); // (12)
            BatchesRunInTurn(stage); // (13)
            BatchesWaitForTheirJobs(stage); // (14)
            JobsAreReadyWhenTheirBatchesEnd(stage); // (15)
        }

        Model.Add("makespan_last", Makespan >= End[^1][^1]); // (16)
        MinimizeCost(job => Batches(0).Select(batch => (batch, (Linear)holds[^1][batch, job]))); // (9)
        if (options.BreaksSymmetry)
        {
            Array.ForEach(holds, assignment => assignment.EmptyBatchesComeLast());
        }
    }

    public override bool IsExact { get; }

    protected override IEnumerable<int> Members(Solution solution, int stage, int batch) => holds[stage].Members(solution, batch);

    protected override void EncodeChoices(Solution solution, PlannedBatch[][] numbered)
    {
        foreach (var stage in Shop.Stages)
        {
            foreach (var (number, batch) in numbered[stage].Index())
            {
                holds[stage].Encode(solution, number, Shop.JobsOf(batch));
                if (stage < Shop.Stages[^1])
                {
                    Array.ForEach(Shop.JobsOf(batch), job => solution[ready[stage + 1][job]] = batch.End);
                }
            }
        }
    }

    /// <summary>(13).</summary>
    private void BatchesRunInTurn(int stage)
    {
        foreach (var batch in Batches(stage).Skip(1))
        {
            Model.Add($"inTurn_{stage}_{batch}", Start[stage][batch] >= End[stage][batch - 1]);
        }
    }

    /// <summary>(14), with H in place of the product.</summary>
    private void BatchesWaitForTheirJobs(int stage)
    {
        foreach (var (job, time) in ready[stage].Index())
        {
            foreach (var batch in Batches(stage))
            {
                Model.Add($"waits_{stage}_{batch}_{job}", Start[stage][batch] >= time - (Horizon * (1 - holds[stage][batch, job])));
            }
        }
    }

    /// <summary>(15), with H in place of the product.</summary>
    private void JobsAreReadyWhenTheirBatchesEnd(int stage)
    {
        foreach (var (job, time) in ready[stage].Index())
        {
            foreach (var batch in Batches(stage - 1))
            {
                Model.Add($"arrives_{stage}_{batch}_{job}", time >= End[stage - 1][batch] - (Horizon * (1 - holds[stage - 1][batch, job])));
            }
        }
    }
}
