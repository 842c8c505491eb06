using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Papers.Chung;

/// <summary>What Models P and N share: the variables x, z, t, pt and Cmax, and constraints (2) to (8).</summary>
internal abstract class BatchModel : Formulation
{
    /// <param name="model">An empty model.</param>
    /// <param name="shop">The problem.</param>
    /// <param name="batchCount">B, the most batches that a plan may have.</param>
    /// <param name="horizon">A time by which some best plan with that many batches ends.</param>
    protected BatchModel(LinearModel model, AgingTest shop, int batchCount, long horizon)
        : base(model)
    {
        Shop = shop;
        Batches = [.. Enumerable.Range(0, batchCount)];
        var longest = shop.Jobs.Max(shop.Duration);
        Holds = [.. shop.Jobs.Select(j => ForEachSlot((b, k) => model.Binary($"x_{j + 1}_{b + 1}_{k + 1}")))];
        RunsOn = ForEachSlot((b, k) => model.Binary($"z_{b + 1}_{k + 1}"));
        BatchStart = ForEachSlot((b, k) => model.Continuous($"t_{b + 1}_{k + 1}", 0, horizon));
        BatchDuration = Array.ConvertAll(Batches, b => model.Continuous($"pt_{b + 1}", 0, longest));
        Makespan = model.Continuous("Cmax", 0, horizon);

        EachJobIsInOneBatch();
        EachBatchIsOnAtMostOneMachine();
        JobsGoWhereTheirBatchRuns();
        LoadsFit();
        BatchesLastAsLongAsTheirJobs();
        BatchesEndByTheMakespan();
        BatchesWaitForTheirJobs();
    }

    /// <summary>Neither model's objective is the makespan alone.</summary>
    public sealed override bool IsExact => false;

    protected AgingTest Shop { get; }

    protected int[] Batches { get; }

    /// <summary>x[j][b][k].</summary>
    protected Variable[][][] Holds { get; }

    /// <summary>z[b][k].</summary>
    protected Variable[][] RunsOn { get; }

    /// <summary>t[b][k].</summary>
    protected Variable[][] BatchStart { get; }

    /// <summary>pt[b].</summary>
    protected Variable[] BatchDuration { get; }

    protected Variable Makespan { get; }

    /// <summary>Every batch on every machine.</summary>
    protected IEnumerable<(int Batch, int Machine)> Slots => from b in Batches from k in Shop.Machines select (b, k);

    protected Linear BatchesUsed => Linear.Sum(RunsOn.SelectMany(machines => machines));

    /// <summary>The plan must have no more batches than the model.</summary>
    public override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model) { [Makespan] = plan.Makespan };
        foreach (var (b, (k, start, end, jobs)) in plan.Batches.Index())
        {
            solution[RunsOn[b][k]] = 1;
            solution[BatchStart[b][k]] = start;
            solution[BatchDuration[b]] = end - start;
            Array.ForEach(jobs, j => solution[Holds[j][b][k]] = 1);
        }

        return solution;
    }

    protected int[] JobsOf(Solution solution, int batch, int machine) =>
        [.. Shop.Jobs.Where(j => solution.IsSet(Holds[j][batch][machine]))];

    private Variable[][] ForEachSlot(Func<int, int, Variable> make) =>
        Array.ConvertAll(Batches, b => Shop.Machines.Select(k => make(b, k)).ToArray());

    /// <summary>(2)</summary>
    private void EachJobIsInOneBatch()
    {
        foreach (var j in Shop.Jobs)
        {
            Model.Add($"c2_{j + 1}", Linear.Sum(Holds[j].SelectMany(machines => machines)) == 1);
        }
    }

    /// <summary>(3)</summary>
    private void EachBatchIsOnAtMostOneMachine() => Array.ForEach(Batches, b => Model.Add($"c3_{b + 1}", Linear.Sum(RunsOn[b]) <= 1));

    /// <summary>(4), with Q1 = N + 1.</summary>
    private void JobsGoWhereTheirBatchRuns()
    {
        foreach (var (b, k) in Slots)
        {
            Model.Add($"c4_{b + 1}_{k + 1}", Linear.Sum(Shop.Jobs, j => Holds[j][b][k]) <= (Shop.JobCount + 1) * RunsOn[b][k]);
        }
    }

    /// <summary>(5)</summary>
    private void LoadsFit() => Array.ForEach(Batches, b =>
        Model.Add($"c5_{b + 1}", Linear.Sum(Shop.Jobs, j => Shop.Size(j) * Linear.Sum(Holds[j][b])) <= Shop.Capacity));

    /// <summary>(6)</summary>
    private void BatchesLastAsLongAsTheirJobs() => ForEachSeat("c6", (j, b, k) => BatchDuration[b] >= Shop.Duration(j) * Holds[j][b][k]);

    /// <summary>(7)</summary>
    private void BatchesEndByTheMakespan()
    {
        foreach (var (b, k) in Slots)
        {
            Model.Add($"c7_{b + 1}_{k + 1}", Makespan >= BatchStart[b][k] + BatchDuration[b]);
        }
    }

    /// <summary>(8)</summary>
    private void BatchesWaitForTheirJobs() => ForEachSeat("c8", (j, b, k) => BatchStart[b][k] >= Shop.Ready(j) * Holds[j][b][k]);

    private void ForEachSeat(string name, Func<int, int, int, Relation> rule)
    {
        foreach (var (j, (b, k)) in from j in Shop.Jobs from slot in Slots select (j, slot))
        {
            Model.Add($"{name}_{j + 1}_{b + 1}_{k + 1}", rule(j, b, k));
        }
    }
}
