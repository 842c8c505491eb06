using Kiln.Instances;

namespace Kiln.Running;

/// <summary>The bound that every run starts from.</summary>
internal static class TrivialBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static Int128 Of(Instance instance, Level level)
    {
        if (!Validity.HoldsFor(instance))
        {
            // Any term might be negative, but the problem's validation has limited how far.
            return -level.Ceiling;
        }

        return level.Terms.Aggregate(Int128.Zero, (sum, term) => sum + (level[term] * Of(instance, term)));
    }

    /// <summary>Only lateness and the running cost can be negative.</summary>
    public static Int128 Of(Instance instance, Term term) => term switch
    {
        // No job is complete before time 0.
        Term.MaxLateness => instance.Jobs.Where(job => job.HasDue).Select(job => -job.Due).DefaultIfEmpty().Max(),
        Term.RunningCost when instance.Tariff.Prices.Min() is < 0 and var price => price * MostEnergy(instance),
        _ => 0,
    };

    /// <summary>A batch takes no longer than its members would one after another.</summary>
    private static Int128 MostEnergy(Instance instance) => instance.Operations.Aggregate(Int128.Zero, (sum, operation) => sum
        + operation.Machines.Select(machine => Math.BigMul(instance.Machines[machine].Power, operation.DurationOn(machine)))
            .DefaultIfEmpty().Max());
}
