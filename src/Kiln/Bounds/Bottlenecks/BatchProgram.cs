using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>No subset of the jobs that were priced is complete before the offset plus its jobs' prices.</summary>
internal sealed record BatchPrices(double Offset, double[] Jobs);

/// <summary>
/// The linear program that covers jobs with batches so that the later of two steps ends soonest, by column generation. Its duals weigh
/// the two steps and price the jobs. They are scaled until no batch is worth more than its weighted time, which makes them a proof
/// however far the program got, and whatever the solver's tolerances.
/// </summary>
internal sealed class BatchProgram
{
    /// <summary>Column generation tails off, and the bound is valid after any round.</summary>
    private const int MostRounds = 40;

    /// <summary>The program's value caps the bound, so at this share of it there is nothing left to gain.</summary>
    private const double CloseEnough = 0.999;

    private readonly Relaxation relaxation;
    private readonly TimeLimit timeLimit;
    private readonly BatchPricing pricing;
    private readonly Stage[] stages;
    private readonly List<int[]> batches;

    public BatchProgram(Relaxation relaxation, TimeLimit timeLimit)
    {
        this.relaxation = relaxation;
        this.timeLimit = timeLimit;
        var instance = relaxation.Instance;
        var shares =
            from step in Enumerable.Range(0, instance.Jobs[0].Steps)
            let operations = Array.ConvertAll(instance.Jobs, job => job.First + step)
            let machines = operations.SelectMany(operation => instance.Operations[operation].Machines).Distinct().Count()
            select new Stage(operations, Array.ConvertAll(operations, operation => (double)relaxation.Shortest[operation] / machines));
        stages = [.. shares.OrderByDescending(stage => stage.Times.Sum()).Take(2)];
        pricing = new BatchPricing(relaxation, stages[0].Times, stages[1].Times);
        batches = [.. Enumerable.Range(0, instance.Jobs.Length).Select(job => new[] { job })];
    }

    public BatchPrices Solve(int[] jobs)
    {
        var times = relaxation.Times;
        var offsets = Array.ConvertAll(stages, stage =>
            jobs.Min(job => times.Head[stage.Operations[job]]) + jobs.Min(job => times.Tail[stage.Operations[job]]));
        var best = new BatchPrices(offsets.Max(), new double[stages[0].Times.Length]);
        for (var round = 0; round < MostRounds && Duals(jobs, offsets) is var (value, weight, prices); round++)
        {
            var (excess, found) = pricing.Find(prices, weight);
            var proved = new BatchPrices(
                (weight * offsets[0]) + ((1 - weight) * offsets[1]), Array.ConvertAll(prices, price => price / excess));
            if (proved.Offset + proved.Jobs.Sum() > best.Offset + best.Jobs.Sum())
            {
                best = proved;
            }

            if (found.Count == 0 || best.Offset + best.Jobs.Sum() > value * CloseEnough)
            {
                break;
            }

            batches.AddRange(found);
        }

        return best;
    }

    /// <summary>The value over the known batches, the first step's weight, and the jobs' prices.</summary>
    private (double Value, double Weight, double[] Prices)? Duals(int[] jobs, long[] offsets)
    {
        var model = new LinearModel();
        var end = model.Continuous("end", 0, double.PositiveInfinity);
        var wanted = jobs.ToHashSet();
        var columns = batches.Select(batch => Array.FindAll(batch, wanted.Contains)).Where(batch => batch.Length > 0)
            .Select(batch => (Jobs: batch, Use: model.Continuous("load", 0, double.PositiveInfinity))).ToArray();
        var ends = stages.Zip(offsets, (stage, offset) => model.Add(
            "step", end >= offset + Linear.Sum(columns, column => column.Jobs.Max(job => stage.Times[job]) * column.Use))).ToArray();
        var holders = columns.SelectMany(column => column.Jobs, (column, job) => (job, column.Use))
            .ToLookup(pair => pair.job, pair => pair.Use);
        var covers = Array.ConvertAll(jobs, job => model.Add("job", Linear.Sum(holders[job]) >= 1));
        model.Minimize(end);
        if (timeLimit.HasPassed || HighsBackend.SolveRelaxation(model, timeLimit) is not { } optimum)
        {
            return null;
        }

        var prices = new double[stages[0].Times.Length];
        foreach (var (job, cover) in jobs.Zip(covers))
        {
            prices[job] = Math.Max(0, optimum.Duals[cover.Index]);
        }

        return (optimum.Objective, Math.Clamp(optimum.Duals[ends[0].Index], 0, 1), prices);
    }

    /// <summary>For each job, its operation at one step, and its duration there divided among the step's machines.</summary>
    private sealed record Stage(int[] Operations, double[] Times);
}
