using Kiln.Instances;

namespace Kiln.Running;

/// <summary>The bound that every run starts from.</summary>
internal static class TrivialBound
{
    public static Validity Validity { get; } = Validity.Version1;

    public static Int128 Of(Instance instance, Level level)
    {
        if (!Validity.HoldsFor(instance))
        {
            // Any term might be negative, but the problem's validation has limited how far.
            return -level.Ceiling;
        }

        // Only lateness can be negative, and no job is complete before time 0.
        var leastLateness = instance.Jobs.Where(job => job.HasDue).Select(job => -job.Due).DefaultIfEmpty().Max();
        return level[Term.MaxLateness] * leastLateness;
    }
}
