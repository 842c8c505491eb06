using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Exact.OneStage;

/// <summary>Finds good <see cref="DuePrices"/>: the duals of a linear program that covers the jobs with batches.</summary>
internal sealed class DueCover(DueOrder order, TimeLimit timeLimit)
{
    /// <summary>Column generation tails off, and the bound is valid after any round.</summary>
    private const int MostRounds = 80;

    /// <summary>A smaller relative gain is within the tolerances of the linear solver.</summary>
    private const double LeastGain = 1e-6;

    private readonly List<int[]> batches = [.. Enumerable.Range(0, order.Jobs.Length).Select(job => new[] { job })];

    /// <summary>Adds a plan's batches, which saves many rounds.</summary>
    public void Seed(IEnumerable<int[]> operations)
    {
        var place = order.Jobs.Index().ToDictionary(job => job.Item.Operation, job => job.Index);
        batches.AddRange(operations.Select(batch => batch.Where(place.ContainsKey).Select(member => place[member]).Order().ToArray())
            .Where(batch => batch.Length > 1));
    }

    /// <summary>The last round's prices; null if there was none.</summary>
    /// <param name="spread">A weight shared evenly by all the limits, so that even jobs that are in no hurry have a price.</param>
    /// <param name="onBound">Given each round's bound on the lateness.</param>
    public DuePrices? Solve(double spread, Action<long> onBound)
    {
        DuePrices? last = null;
        for (var round = 0; round < MostRounds && !timeLimit.HasPassed && Price(spread) is { } prices; round++)
        {
            last = prices;
            if (prices.Bound is { } bound)
            {
                onBound(bound);
            }

            var gaining = prices.BestBatches.Index().Where(best => best.Item.Gain > LeastGain * (1 + prices.Prices[best.Index]))
                .ToArray();
            if (gaining.Length == 0)
            {
                break;
            }

            batches.AddRange(gaining.Select(best => prices.Knapsacks[best.Index].Choice(best.Item.Mates).Prepend(best.Index).ToArray()));
        }

        return last;
    }

    private DuePrices? Price(double spread)
    {
        var model = new LinearModel();
        var count = order.Jobs.Length;
        var lateness = model.Continuous("lateness", double.NegativeInfinity, double.PositiveInfinity);
        var runs = batches.Select(batch => (Batch: batch, Share: model.Continuous("batch", 0, double.PositiveInfinity))).ToArray();
        var holding = runs.SelectMany(run => run.Batch, (run, job) => (job, run.Share)).ToLookup(pair => pair.job, pair => pair.Share);
        var led = runs.ToLookup(run => run.Batch[0], run => run.Batch.Max(job => order.Jobs[job].Duration) * run.Share);
        var covers = new Row[count];
        var limits = new Row[count];
        var busy = new Linear[count];
        for (var job = 0; job < count; job++)
        {
            var (machines, dues) = DuePrices.Limit(order, job);
            busy[job] = model.Continuous("busy", 0, double.PositiveInfinity);
            model.Add("work", busy[job] >= Linear.Sum(led[job]) + (job == 0 ? 0 : busy[job - 1]));
            covers[job] = model.Add("cover", Linear.Sum(holding[job]) >= 1);
            limits[job] = model.Add("limit", (machines * lateness) - busy[job] >= -dues);
        }

        model.Minimize(lateness + (spread / count * Linear.Sum(busy)));
        return HighsBackend.SolveRelaxation(model, timeLimit) is not { Duals: var duals } ? null : new DuePrices(
            order,
            Array.ConvertAll(covers, row => Math.Max(0, duals[row.Index])),
            Array.ConvertAll(limits, row => Math.Max(0, duals[row.Index]) + (spread / count)));
    }
}
