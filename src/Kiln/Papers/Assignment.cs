using Kiln.Mip;

namespace Kiln.Papers;

/// <summary>The binaries that say which batch holds each job, for one machine or for several that share their batches.</summary>
internal sealed class Assignment
{
    private readonly LinearModel model;
    private readonly FlowShop shop;
    private readonly string label;
    private readonly Variable[][] holds;

    public Assignment(LinearModel model, FlowShop shop, int batches, string label = "")
    {
        this.model = model;
        this.shop = shop;
        this.label = label;
        holds = [.. Enumerable.Range(0, batches)
            .Select(batch => Array.ConvertAll(shop.Jobs, job => model.Binary($"holds{label}_{batch}_{job}")))];
    }

    public Variable this[int batch, int job] => holds[batch][job];

    public void BatchesFit(int stage)
    {
        foreach (var (batch, members) in holds.Index())
        {
            var load = Linear.Sum(shop.Jobs, job => shop.Size(job, stage) * members[job]);
            model.Add($"capacity_{stage}_{batch}", load <= shop.Capacity(stage));
        }
    }

    public void EachJobIsInOneBatch()
    {
        foreach (var job in shop.Jobs)
        {
            model.Add($"assigned{label}_{job}", Linear.Sum(holds, members => members[job]) == 1);
        }
    }

    /// <summary>In neither paper. An empty batch can always move to the end, and a solver need not try it anywhere else.</summary>
    public void EmptyBatchesComeLast()
    {
        for (var batch = 1; batch < holds.Length; batch++)
        {
            model.Add($"emptyLast{label}_{batch}", Linear.Sum(holds[batch]) <= shop.Jobs.Length * Linear.Sum(holds[batch - 1]));
        }
    }

    public IEnumerable<int> Members(Solution solution, int batch) => shop.Jobs.Where(job => solution.IsSet(holds[batch][job]));

    public void Encode(Solution solution, int batch, int[] jobs) => Array.ForEach(jobs, job => solution[holds[batch][job]] = 1);
}
