using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>
/// What both models of section 3 share, (2) to (10) and the domains (13) to (16), rebuilt from the paper's notation and prose.
/// Batches run on both machines in the order of their numbers.
/// </summary>
internal abstract class WaitingModel : Formulation
{
    private readonly FlowShop shop;
    private readonly int[] batches;
    private readonly Assignment holds;
    private readonly Variable[][] duration;
    private readonly Variable[][] completion;
    private readonly Variable[] wait;
    private readonly Variable[] idleBefore;

    protected WaitingModel(Run run)
        : base(new LinearModel(run.TimeLimit))
    {
        shop = new FlowShop(run.Instance);
        var options = ModelOptions.Read(run.Options, shop.Jobs.Length);
        batches = [.. Enumerable.Range(0, options.Batches)];
        holds = new Assignment(Model, shop, batches.Length); // X
        duration = Array.ConvertAll(shop.Stages, stage => Times($"duration_{stage}", shop.Duration(shop.Jobs, stage))); // Q
        completion = Array.ConvertAll(shop.Stages, stage => Times($"completion_{stage}", Horizon)); // C
        wait = Times("wait", Horizon); // W
        idleBefore = Times("idleBefore", Horizon); // b
        Tardiness = Times("tardiness", MostTardiness); // T

        holds.EachJobIsInOneBatch(); // (2)
        Array.ForEach(shop.Stages, holds.BatchesFit); // (3)
        foreach (var batch in batches)
        {
            LastsAsLongAsItsJobs(batch); // (4)
            FollowsOnFirstMachine(batch); // (5)
            FollowsOnSecondMachine(batch); // (6), (7)
            WaitsWithinTheLimit(batch); // (8), (10)
            IsAsTardyAsItsJobs(batch); // (9)
        }

        if (options.BreaksSymmetry)
        {
            holds.EmptyBatchesComeLast();
        }
    }

    /// <summary>Only where the problem itself keeps batches together and in order.</summary>
    public override bool IsExact => shop.Instance.Has(Rules.SameOrder);

    protected Variable[] Tardiness { get; }

    protected Variable LastCompletion => completion[1][^1];

    protected long Horizon => shop.Instance.Horizon;

    protected long MostTardiness => Math.Max(0, Horizon - shop.Instance.Jobs.Min(job => job.Due));

    public sealed override IEnumerable<UntimedBatch> Decode(Solution solution) =>
        shop.Stages.SelectMany(stage => batches.Select(batch => shop.Load(holds.Members(solution, batch), stage)));

    public override Solution Encode(Plan plan)
    {
        var solution = new Solution(Model);
        var stages = shop.ByStage(plan);
        var makespan = stages[1][^1].End;
        var before = 0L;
        var empty = new PlannedBatch(0, makespan, makespan, []);
        foreach (var batch in batches)
        {
            var (first, second) = batch < stages[0].Length ? (stages[0][batch], stages[1][batch]) : (empty, empty);
            var jobs = shop.JobsOf(first);
            holds.Encode(solution, batch, jobs);
            solution[duration[0][batch]] = first.End - first.Start;
            solution[duration[1][batch]] = second.End - second.Start;
            solution[completion[0][batch]] = first.End;
            solution[completion[1][batch]] = second.End;
            solution[idleBefore[batch]] = first.Start - before;
            solution[wait[batch]] = second.Start - first.End;
            solution[Tardiness[batch]] = jobs.Select(job => second.End - shop.Instance.Jobs[job].Due).Append(0).Max();
            before = first.End;
        }

        return solution;
    }

    /// <summary>The paper's α and 1 − α are the weights of the problem's objective.</summary>
    protected Linear Weighted(Linear makespan, Linear tardiness) =>
        ((double)shop.Instance.Levels[0][Term.Makespan] * makespan) + ((double)shop.Instance.Levels[0][Term.MaxTardiness] * tardiness);

    private Variable[] Times(string name, long most) => Array.ConvertAll(batches, batch => Model.Continuous($"{name}_{batch}", 0, most));

    /// <summary>(4).</summary>
    private void LastsAsLongAsItsJobs(int batch)
    {
        foreach (var stage in shop.Stages)
        {
            foreach (var job in shop.Jobs)
            {
                Model.Add($"longest_{stage}_{batch}_{job}", duration[stage][batch] >= shop.Duration(job, stage) * holds[batch, job]);
            }
        }
    }

    /// <summary>(5). The machine may stand idle, so that the batch need not wait too long afterwards.</summary>
    private void FollowsOnFirstMachine(int batch)
    {
        var free = batch == 0 ? 0 : (Linear)completion[0][batch - 1];
        Model.Add($"first_{batch}", completion[0][batch] == free + idleBefore[batch] + duration[0][batch]);
    }

    /// <summary>(6) for the first batch, which finds the machine free, and (7) for the others.</summary>
    private void FollowsOnSecondMachine(int batch) => Model.Add($"second_{batch}", batch == 0
        ? completion[1][0] == completion[0][0] + duration[1][0]
        : completion[1][batch] >= completion[1][batch - 1] + duration[1][batch]);

    /// <summary>(8) and (10).</summary>
    private void WaitsWithinTheLimit(int batch)
    {
        Model.Add($"waits_{batch}", wait[batch] == completion[1][batch] - duration[1][batch] - completion[0][batch]);
        Model.Add($"waitingLimit_{batch}", wait[batch] <= shop.WaitingLimit());
    }

    /// <summary>(9). The row of a job that is in another batch holds for any completion within the horizon.</summary>
    private void IsAsTardyAsItsJobs(int batch)
    {
        foreach (var (job, data) in shop.Instance.Jobs.Index().Where(entry => entry.Item.Due < Horizon))
        {
            var excused = (Horizon - data.Due) * (1 - holds[batch, job]);
            Model.Add($"tardy_{batch}_{job}", Tardiness[batch] >= completion[1][batch] - data.Due - excused);
        }
    }
}
