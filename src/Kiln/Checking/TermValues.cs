using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Computes every term of the objective from its definition.</summary>
internal static class TermValues
{
    /// <exception cref="OverflowException">A term does not fit a decimal.</exception>
    public static IReadOnlyDictionary<Term, decimal> Of(
        ImmutableArray<BatchDetail> batches, ImmutableArray<JobDetail> orders, ExactTerms exact)
    {
        var values = new decimal[Terms.Count];
        ref decimal Value(Term term) => ref values[(int)term];

        foreach (var detail in batches)
        {
            Value(Term.BusyTime) += detail.Work;
            Value(Term.SetupTime) += detail.SetupTime;
            Value(Term.SetupCost) += detail.SetupCost;
        }

        decimal? latest = null;
        foreach (var detail in orders)
        {
            var job = detail.Job;
            Value(Term.Makespan) = Math.Max(Value(Term.Makespan), detail.Completion);
            Value(Term.TotalCompletion) += job.Weight * detail.Completion;
            if (job.DesiredStart - detail.Start is > 0 and var early)
            {
                Value(Term.SquaredEarliness) += job.EarlinessWeight * early * early;
            }

            var lateness = detail.Lateness;
            if (latest is null || lateness > latest)
            {
                latest = lateness;
            }

            if (lateness is > 0 and var late)
            {
                Value(Term.TotalTardiness) += job.Weight * late;
                Value(Term.SquaredTardiness) += job.Weight * late * late;
                Value(Term.TardyJobs) += job.Weight;
            }
        }

        Value(Term.RunningCost) = exact.RunningCost.ToDecimal();
        Value(Term.Underload) = exact.Underload.ToDecimal();
        Value(Term.BatchCount) = batches.Length;
        Value(Term.MaxLateness) = latest ?? 0;
        Value(Term.MaxTardiness) = Math.Max(0, latest ?? 0);
        var terms = new Dictionary<Term, decimal>();
        for (var term = 0; term < values.Length; term++)
        {
            terms[(Term)term] = Decimals.Trim(values[term]);
        }

        return terms.AsReadOnly();
    }
}
