using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// If some job is late by T, the sums are at least what the lightest job would add by being that late. And by the Cauchy-Schwarz
/// inequality, Σ w·T² ≥ (Σ w·T)² / Σ w.
/// </summary>
internal static class ImpliedTardinessBound
{
    public static Validity Validity { get; } = Validity.Version1;

    public static void Raise(Relaxation relaxation, TermBounds floors)
    {
        long[] weights = [.. relaxation.Instance.Jobs.Where(job => job.HasDue).Select(job => job.Weight)];
        if (floors[Term.MaxTardiness] is var late && late > 0)
        {
            var lightest = weights.Min();
            floors.Raise(Term.TardyJobs, lightest);
            floors.Raise(Term.TotalTardiness, lightest * late);
            floors.Raise(Term.SquaredTardiness, lightest * late * late);
        }

        if ((double)floors[Term.TotalTardiness] is > 0 and var total)
        {
            floors.Raise(Term.SquaredTardiness, Rounding.Up(total * total / weights.Sum(weight => (double)weight)));
        }
    }
}
