using Kiln.Instances;
using Kiln.Mip;
using static Kiln.Mip.Linear;

namespace Kiln.Papers.Trindade;

/// <summary>MILP, (4) to (9). There are as many batches as jobs.</summary>
internal sealed class AssignmentModel : Formulation
{
    private readonly BurnIn problem;
    private readonly int[] jobs;
    private readonly int[] ovens;
    private readonly (int Batch, int Oven)[] slots;
    private readonly Variable[,,] assigned;
    private readonly Variable[,] batchTime;
    private readonly Variable makespan;

    public AssignmentModel(BurnIn problem, LinearModel model)
        : base(model)
    {
        this.problem = problem;
        jobs = [.. Enumerable.Range(0, problem.Jobs)];
        ovens = [.. Enumerable.Range(0, problem.Ovens)];
        slots = [.. from batch in Batches from oven in ovens select (batch, oven)];
        assigned = new Variable[jobs.Length, Batches.Length, ovens.Length];
        batchTime = new Variable[Batches.Length, ovens.Length];
        var longest = jobs.Max(problem.Duration);
        foreach (var (batch, oven) in slots)
        {
            batchTime[batch, oven] = model.Continuous($"batchTime_{batch + 1}_{oven + 1}", 0, longest);
            Array.ForEach(jobs, job => assigned[job, batch, oven] = model.Binary($"assigned_{job + 1}_{batch + 1}_{oven + 1}"));
        }

        makespan = problem.MinimizeMakespan(model);
        EachJobIsInOneBatch();
        BatchesFitTheOven();
        BatchesLastAsLongAsTheirJobs();
        OvensEndByTheMakespan();
    }

    public override bool IsExact => true;

    private int[] Batches => jobs;

    public override IEnumerable<UntimedBatch> Decode(Solution solution) =>
        slots.Select(slot => new UntimedBatch(slot.Oven, Array.FindAll(jobs, job => solution.IsSet(assigned[job, slot.Batch, slot.Oven]))));

    public override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model) { [makespan] = plan.Makespan };
        foreach (var (index, batch) in plan.Batches.Index())
        {
            solution[batchTime[index, batch.Machine]] = batch.End - batch.Start;
            Array.ForEach(batch.Operations, job => solution[assigned[job, index, batch.Machine]] = 1);
        }

        return solution;
    }

    /// <summary>(5).</summary>
    private void EachJobIsInOneBatch()
    {
        foreach (var job in jobs)
        {
            Model.Add($"oneBatch_{job + 1}", Sum(slots, slot => assigned[job, slot.Batch, slot.Oven]) == 1);
        }
    }

    /// <summary>(6), which sums over the ovens: batches of one number share one capacity, and there are numbers enough.</summary>
    private void BatchesFitTheOven()
    {
        foreach (var batch in Batches)
        {
            var load = Sum(jobs, job => problem.Size(job) * Sum(ovens, oven => assigned[job, batch, oven]));
            Model.Add($"capacity_{batch + 1}", load <= problem.Capacity);
        }
    }

    /// <summary>(7).</summary>
    private void BatchesLastAsLongAsTheirJobs()
    {
        foreach (var (batch, oven) in slots)
        {
            foreach (var job in jobs)
            {
                var needed = problem.Duration(job) * assigned[job, batch, oven];
                Model.Add($"lasts_{job + 1}_{batch + 1}_{oven + 1}", batchTime[batch, oven] >= needed);
            }
        }
    }

    /// <summary>(8).</summary>
    private void OvensEndByTheMakespan()
    {
        foreach (var oven in ovens)
        {
            Model.Add($"ovenEnds_{oven + 1}", makespan >= Sum(Batches, batch => batchTime[batch, oven]));
        }
    }
}
