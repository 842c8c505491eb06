using Kiln.Bounds;
using Kiln.Bounds.Quick;
using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>What the paper's models share: a start and an end for each batch, the objective, and the bounds of section 3.</summary>
internal abstract class FlowModel : Formulation
{
    private readonly Run run;
    private readonly Plan? known;
    private readonly Variable[] completion;

    /// <summary>Makes the variables.</summary>
    /// <param name="run">The run.</param>
    /// <param name="known">A plan that the model can express, whose cost is the upper bound.</param>
    /// <param name="batches">The number of batches at a stage.</param>
    protected FlowModel(Run run, Plan? known, Func<int, int> batches)
        : base(new LinearModel(run.TimeLimit))
    {
        this.run = run;
        this.known = known;
        Shop = new FlowShop(run.Instance);
        Horizon = known is not null && Level[Term.Makespan] > 0
            ? (long)Int128.Min(run.Instance.Horizon, known.Costs[0] / Level[Term.Makespan])
            : run.Instance.Horizon;
        Start = Array.ConvertAll(Shop.Stages, stage => Times($"start_{stage}", batches(stage)));
        End = Array.ConvertAll(Shop.Stages, stage => Times($"end_{stage}", batches(stage)));
        Makespan = Model.Continuous("makespan", 0, Horizon);
        completion = Times("completion", Level[Term.TotalCompletion] > 0 ? Shop.Jobs.Length : 0);
    }

    protected FlowShop Shop { get; }

    /// <summary>The paper's H: some best plan of the model ends by then.</summary>
    protected long Horizon { get; }

    /// <summary>The paper's t, by stage and batch.</summary>
    protected Variable[][] Start { get; }

    /// <summary>The paper's T, by stage and batch.</summary>
    protected Variable[][] End { get; }

    protected Variable Makespan { get; }

    private Level Level => run.Instance.Levels[0];

    public sealed override IEnumerable<UntimedBatch> Decode(Solution solution) => Shop.Stages.SelectMany(stage =>
        Batches(stage).OrderBy(batch => solution[Start[stage][batch]]).Select(batch => Shop.Load(Members(solution, stage, batch), stage)));

    /// <summary>For the plan that the model was built with.</summary>
    public sealed override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model) { [Makespan] = plan.Makespan };
        var numbered = Number(plan);
        foreach (var (stage, batches) in numbered.Index())
        {
            foreach (var batch in Batches(stage))
            {
                // A batch that the plan does not need is empty, and comes last.
                solution[Start[stage][batch]] = batch < batches.Length ? batches[batch].Start : solution[Makespan];
                solution[End[stage][batch]] = batch < batches.Length ? batches[batch].End : solution[Makespan];
            }
        }

        foreach (var batch in completion.Length > 0 ? numbered[^1] : [])
        {
            Array.ForEach(Shop.JobsOf(batch), job => solution[completion[job]] = batch.End);
        }

        EncodeChoices(solution, numbered);
        return solution;
    }

    protected IEnumerable<int> Batches(int stage) => Enumerable.Range(0, Start[stage].Length);

    protected Variable[] Times(string name, int count) =>
        [.. Enumerable.Range(0, count).Select(index => Model.Continuous($"{name}_{index}", 0, Horizon))];

    /// <summary>(4) and (12), with one row for each job in place of the maximum.</summary>
    protected void BatchesLastAsLongAsTheirJobs(int stage, Assignment holds)
    {
        foreach (var batch in Batches(stage))
        {
            foreach (var job in Shop.Jobs)
            {
                var needed = Shop.Duration(job, stage) * holds[batch, job];
                Model.Add($"duration_{stage}_{batch}_{job}", End[stage][batch] >= Start[stage][batch] + needed);
            }
        }
    }

    /// <summary>(8).</summary>
    protected void MakespanCoversEveryBatch()
    {
        foreach (var (batch, end) in End[^1].Index())
        {
            Model.Add($"makespan_{batch}", Makespan >= end);
        }
    }

    /// <summary>(1) and (9), and the total completion time of section 4: a job is complete when its last batch ends.</summary>
    /// <param name="lastBatches">For a job, the batches that may hold it at the last stage, each with 1 if it does.</param>
    protected void MinimizeCost(Func<int, IEnumerable<(int Batch, Linear Holds)>> lastBatches)
    {
        foreach (var (job, complete) in completion.Index())
        {
            foreach (var (batch, holds) in lastBatches(job))
            {
                Model.Add($"complete_{batch}_{job}", complete >= End[^1][batch] - (Horizon * (1 - holds)));
            }
        }

        var total = Linear.Sum(completion.Select((complete, job) => run.Instance.Jobs[job].Weight * complete));
        var cost = ((double)Level[Term.Makespan] * Makespan) + ((double)Level[Term.TotalCompletion] * total);
        Model.Minimize(cost);
        CostLiesBetweenBounds(cost);
    }

    /// <summary>The plan's batches at each stage, in the order of the model's numbers.</summary>
    protected virtual PlannedBatch[][] Number(Plan plan) => Shop.ByStage(plan);

    protected abstract IEnumerable<int> Members(Solution solution, int stage, int batch);

    /// <summary>Completes a solution whose times are set.</summary>
    protected abstract void EncodeChoices(Solution solution, PlannedBatch[][] numbered);

    /// <summary>
    /// Section 3. Its relaxations are among Kiln's own: <see cref="JobAloneBound"/> drops the capacities, and
    /// <see cref="SplitBatchBound"/> and <see cref="CompletionOrderBound"/> take one machine at a time.
    /// </summary>
    private void CostLiesBetweenBounds(Linear cost)
    {
        LowerBounds.Raise(run);
        Model.Add("lowerBound", cost >= (double)run.Incumbent.BestSoFar.Bounds[0]);
        if (known is not null)
        {
            Model.Add("upperBound", cost <= (double)known.Costs[0]);
        }
    }
}
