using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// The terms of <see cref="ConstraintModel"/>. Each is at least its true value and can equal it, which is all that minimising or
/// capping it needs.
/// </summary>
internal sealed class ModelObjective(ModelVariables variables)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;
    private readonly Dictionary<Term, LinearExpr> terms = [];
    private readonly IntVar?[] completions = new IntVar?[variables.Instance.Orders.Length];

    /// <summary>For each order, its first lot, which has the order's dates and weights.</summary>
    private IEnumerable<JobData> Orders => instance.Orders.Select(lots => instance.Jobs[lots[0]]);

    private IEnumerable<JobData> Dated => Orders.Where(order => order.HasDue);

    private IEnumerable<JobData> MayBeTardy => Dated.Where(order => order.Weight > 0 && order.Due < variables.Horizon);

    private IEnumerable<CandidateBatch> Batches => variables.AllBatches;

    public LinearExpr Cost(Level level) =>
        Sum(level.Terms, term => (terms.TryGetValue(term, out var built) ? built : terms[term] = Build(term)) * (long)level[term]);

    private static LinearExpr Sum<T>(IEnumerable<T> items, Func<T, LinearExpr> value) => LinearExpr.Sum([.. items.Select(value)]);

    private LinearExpr Build(Term term) => term switch
    {
        Term.Makespan => Makespan(),
        Term.TotalCompletion => Sum(Orders, job => job.Weight * Completion(job)),
        Term.TotalTardiness => Sum(MayBeTardy, job => job.Weight * Tardiness(job)),
        Term.SquaredTardiness => Sum(MayBeTardy, job => job.Weight * Square(Tardiness(job), variables.Horizon - job.Due)),
        Term.SquaredEarliness => Sum(
            Orders.Where(job => job.EarlinessWeight > 0 && job.DesiredStart > job.Release),
            job => job.EarlinessWeight * Square(Earliness(job), job.DesiredStart)),
        Term.MaxTardiness => MaxLateness(0),
        Term.MaxLateness => MaxLateness(Dated.Select(job => -job.Due).DefaultIfEmpty().Max()),
        Term.TardyJobs => Sum(MayBeTardy, job => job.Weight * IsTardy(job)),
        Term.BatchCount => Sum(Batches, batch => batch.Runs),
        Term.BusyTime => Sum(Batches, batch => BatchLengths.WorkDone(instance, batch)),
        Term.SetupTime => Sum(Batches, batch => batch.SetupTime),
        Term.SetupCost => Sum(Batches.SelectMany(batch => batch.Setups), changeover => changeover.Setup.Cost * changeover.Happens),
        Term.RunningCost => new RunningCosts(variables).Total(),
        Term.Underload => MinimumLoads.Underload(variables),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    /// <summary>That every machine's work fits in the makespan follows from the rest, but CP-SAT proves much faster when told.</summary>
    private IntVar Makespan()
    {
        var makespan = Largest(0, variables.Horizon, instance.Jobs.Select(job => variables.End[job.Last]));
        foreach (var batches in variables.Batches.Where(batches => batches.Length > 0))
        {
            var busy = Sum(batches, batch => BatchLengths.WorkDone(instance, batch));
            var setups = Sum(batches, batch => batch.SetupTime);

            // An idle machine is no exception: the operation with the least head has at least the least tail.
            var head = batches.Min(batch => variables.Times.Head[batch.Leader]);
            var tail = batches.Min(batch => variables.Times.TailOfPlan[batch.Leader]);
            model.Add(makespan >= head + busy + tail);
            model.Add(makespan >= setups + busy + tail);
        }

        return makespan;
    }

    private IntVar MaxLateness(long least) => Largest(
        least,
        Dated.Select(job => variables.Horizon - job.Due).Append(least).Max(),
        Dated.Select(job => Completion(job) - job.Due));

    private IntVar Tardiness(JobData job) => Largest(0, variables.Horizon - job.Due, [Completion(job) - job.Due]);

    private IntVar Earliness(JobData job) =>
        Largest(0, job.DesiredStart, LotsOf(job).Select(lot => job.DesiredStart - variables.Start[lot.First]));

    private JobData[] LotsOf(JobData job) => Array.ConvertAll(instance.Orders[job.Order], lot => instance.Jobs[lot]);

    /// <summary>When the last lot of the job's order ends.</summary>
    private IntVar Completion(JobData job) => completions[job.Order] ??= LotsOf(job) is { Length: > 1 } lots
        ? Largest(0, variables.Horizon, lots.Select(lot => variables.End[lot.Last]))
        : variables.End[job.Last];

    private BoolVar IsTardy(JobData job)
    {
        var tardy = variables.NewChoice();
        model.Add(Completion(job) <= job.Due).OnlyEnforceIf(tardy.Not());
        return tardy;
    }

    private IntVar Largest(long least, long most, IEnumerable<LinearExpr> values)
    {
        var largest = model.NewIntVar(least, most, "");
        model.AddMaxEquality(largest, [LinearExpr.Constant(least), .. values]);
        return largest;
    }

    private IntVar Square(IntVar value, long most)
    {
        var square = model.NewIntVar(0, most * most, "");
        model.AddMultiplicationEquality(square, value, value);
        return square;
    }
}
