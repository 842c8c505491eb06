using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// If some job is late by T, the sums are at least what the lightest job would add by being that late. And by the Cauchy-Schwarz
/// inequality, Σ w·T² ≥ (Σ w·T)² / Σ w.
/// </summary>
internal static class ImpliedTardinessBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        var orders = relaxation.Instance.Orders.Select(lots => relaxation.Instance.Jobs[lots[0]]);
        long[] weights = [.. orders.Where(job => job.HasDue).Select(job => job.Weight)];
        if (bounds[Term.MaxTardiness] is var late && late > 0)
        {
            var lightest = weights.Min();
            bounds.Raise(Term.TardyJobs, lightest);
            bounds.Raise(Term.TotalTardiness, lightest * late);
            bounds.Raise(Term.SquaredTardiness, lightest * late * late);
        }

        if ((double)bounds[Term.TotalTardiness] is > 0 and var total)
        {
            bounds.Raise(Term.SquaredTardiness, Rounding.Up(total * total / weights.Sum(weight => (double)weight)));
        }
    }
}
