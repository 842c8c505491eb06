using Kiln.Instances;
using Kiln.Mip;
using static Kiln.Mip.Linear;

namespace Kiln.Papers.Trindade;

/// <summary>MILP⁺, (10) to (17). Jobs are ranked by rising duration; a used batch k holds job k and no later one.</summary>
internal sealed class SymmetryModel : Formulation
{
    private readonly BurnIn problem;
    private readonly int[] jobAt;
    private readonly int[] ranks;

    /// <summary>By batch, then by the job's rank up to the batch's own.</summary>
    private readonly Variable[][] holds;

    /// <summary>By batch, then by oven.</summary>
    private readonly Variable[][] runsOn;

    private readonly Variable[] ovenEnd;
    private readonly Variable makespan;

    public SymmetryModel(BurnIn problem, LinearModel model)
        : base(model)
    {
        this.problem = problem;
        ranks = [.. Enumerable.Range(0, problem.Jobs)];
        jobAt = [.. ranks.OrderBy(problem.Duration)];
        int[] ovens = [.. Enumerable.Range(0, problem.Ovens)];
        holds = Array.ConvertAll(ranks, batch =>
            Array.ConvertAll(ranks[..(batch + 1)], job => model.Binary($"holds_{Id(batch)}_{Id(job)}")));
        runsOn = Array.ConvertAll(ranks, batch => Array.ConvertAll(ovens, oven => model.Binary($"runsOn_{Id(batch)}_{oven + 1}")));
        makespan = problem.MinimizeMakespan(model);
        ovenEnd = Array.ConvertAll(ovens, oven => model.Continuous($"ovenEnd_{oven + 1}", 0, makespan.Upper));
        EachJobIsInOneBatch();
        UsedBatchesFitTheOven();
        OnlyUsedBatchesHoldJobs();
        UsedBatchesRunOnAnOven();
        OvensEndByTheMakespan();
    }

    public override bool IsExact => true;

    public override IEnumerable<UntimedBatch> Decode(Solution solution) =>
        from batch in ranks
        let oven = Array.FindIndex(runsOn[batch], solution.IsSet)
        where oven >= 0
        select new UntimedBatch(oven, [.. ranks[..(batch + 1)].Where(job => solution.IsSet(holds[batch][job])).Select(job => jobAt[job])]);

    public override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model) { [makespan] = plan.Makespan };
        int[] rankOf = [.. ranks.OrderBy(rank => jobAt[rank])];
        foreach (var batch in plan.Batches)
        {
            var leader = batch.Operations.Max(job => rankOf[job]);
            Array.ForEach(batch.Operations, job => solution[holds[leader][rankOf[job]]] = 1);
            solution[runsOn[leader][batch.Machine]] = 1;
            solution[ovenEnd[batch.Machine]] = batch.End;
        }

        return solution;
    }

    /// <summary>Names count jobs as the problem lists them.</summary>
    private int Id(int rank) => jobAt[rank] + 1;

    private Variable IsUsed(int batch) => holds[batch][batch];

    /// <summary>(11).</summary>
    private void EachJobIsInOneBatch()
    {
        foreach (var job in ranks)
        {
            Model.Add($"oneBatch_{Id(job)}", Sum(ranks[job..], batch => holds[batch][job]) == 1);
        }
    }

    /// <summary>(12).</summary>
    private void UsedBatchesFitTheOven()
    {
        foreach (var batch in ranks)
        {
            var load = Sum(ranks[..(batch + 1)], job => problem.Size(jobAt[job]) * holds[batch][job]);
            Model.Add($"capacity_{Id(batch)}", load <= problem.Capacity * IsUsed(batch));
        }
    }

    /// <summary>(13).</summary>
    private void OnlyUsedBatchesHoldJobs()
    {
        foreach (var batch in ranks)
        {
            foreach (var job in ranks[..batch])
            {
                Model.Add($"onlyIfUsed_{Id(batch)}_{Id(job)}", holds[batch][job] <= IsUsed(batch));
            }
        }
    }

    /// <summary>(14).</summary>
    private void UsedBatchesRunOnAnOven()
    {
        foreach (var batch in ranks)
        {
            Model.Add($"runs_{Id(batch)}", IsUsed(batch) <= Sum(runsOn[batch]));
        }
    }

    /// <summary>(15) and (16).</summary>
    private void OvensEndByTheMakespan()
    {
        foreach (var (oven, end) in ovenEnd.Index())
        {
            Model.Add($"ovenWork_{oven + 1}", end >= Sum(ranks, batch => problem.Duration(jobAt[batch]) * runsOn[batch][oven]));
            Model.Add($"ovenEnds_{oven + 1}", makespan >= end);
        }
    }
}
