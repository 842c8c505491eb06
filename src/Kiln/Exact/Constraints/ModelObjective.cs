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

    private IEnumerable<JobData> Dated => instance.Jobs.Where(job => job.HasDue);

    private IEnumerable<JobData> MayBeTardy => Dated.Where(job => job.Weight > 0 && job.Due < variables.Horizon);

    private IEnumerable<CandidateBatch> Batches => variables.Batches.SelectMany(batches => batches);

    public LinearExpr Cost(Level level) =>
        Sum(level.Terms, term => (terms.TryGetValue(term, out var built) ? built : terms[term] = Build(term)) * (long)level[term]);

    private static LinearExpr Sum<T>(IEnumerable<T> items, Func<T, LinearExpr> value) => LinearExpr.Sum([.. items.Select(value)]);

    private LinearExpr Build(Term term) => term switch
    {
        Term.Makespan => Makespan(),
        Term.TotalCompletion => Sum(instance.Jobs, job => job.Weight * variables.End[job.Last]),
        Term.TotalTardiness => Sum(MayBeTardy, job => job.Weight * Tardiness(job)),
        Term.SquaredTardiness => Sum(MayBeTardy, job => job.Weight * Square(Tardiness(job), variables.Horizon - job.Due)),
        Term.SquaredEarliness => Sum(
            instance.Jobs.Where(job => job.EarlinessWeight > 0 && job.DesiredStart > job.Release),
            job => job.EarlinessWeight * Square(Earliness(job), job.DesiredStart)),
        Term.MaxTardiness => MaxLateness(0),
        Term.MaxLateness => MaxLateness(Dated.Select(job => -job.Due).DefaultIfEmpty().Max()),
        Term.TardyJobs => Sum(MayBeTardy, job => job.Weight * IsTardy(job)),
        Term.BatchCount => Sum(Batches, batch => batch.Runs),
        Term.BusyTime => Sum(Batches, batch => batch.Duration * batch.Runs),
        Term.SetupTime => Sum(variables.Changeovers, changeover => changeover.Setup.Time * changeover.Happens),
        Term.SetupCost => Sum(variables.Changeovers, changeover => changeover.Setup.Cost * changeover.Happens),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    /// <summary>That every machine's work fits in the makespan follows from the rest, but CP-SAT proves much faster when told.</summary>
    private IntVar Makespan()
    {
        var makespan = Largest(0, variables.Horizon, instance.Jobs.Select(job => variables.End[job.Last]));
        var changeovers = variables.Changeovers.ToLookup(changeover => changeover.Machine);
        foreach (var (machine, batches) in variables.Batches.Index().Where(entry => entry.Item.Length > 0))
        {
            var busy = Sum(batches, batch => batch.Duration * batch.Runs);
            var setups = Sum(changeovers[machine], changeover => changeover.Setup.Time * changeover.Happens);

            // An idle machine is no exception: the operation with the least head has at least the least tail.
            var head = batches.Min(batch => variables.Times.Head[batch.Leader]);
            var tail = batches.Min(batch => variables.Times.Tail[batch.Leader]);
            model.Add(makespan >= head + busy + tail);
            model.Add(makespan >= setups + busy + tail);
        }

        return makespan;
    }

    private IntVar MaxLateness(long least) => Largest(
        least,
        Dated.Select(job => variables.Horizon - job.Due).Append(least).Max(),
        Dated.Select(job => variables.End[job.Last] - job.Due));

    private IntVar Tardiness(JobData job) => Largest(0, variables.Horizon - job.Due, [variables.End[job.Last] - job.Due]);

    private IntVar Earliness(JobData job) => Largest(0, job.DesiredStart, [job.DesiredStart - variables.Start[job.First]]);

    private BoolVar IsTardy(JobData job)
    {
        var tardy = variables.NewChoice();
        model.Add(variables.End[job.Last] <= job.Due).OnlyEnforceIf(tardy.Not());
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
