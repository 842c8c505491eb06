using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// A trial makespan or lateness leaves each operation a window, from its head to the trial value less its tail. If a pool's machines
/// cannot batch their operations within those windows (<see cref="WindowPacking"/>), every plan is worse.
/// </summary>
internal static class BottleneckBound
{
    /// <summary>A fraction of a second's work for each term.</summary>
    private const long MostSteps = 200_000_000;

    public static Validity Validity { get; } = Validity.PlainBatches.And(Rules.ForbiddenSetups | Rules.Orders);

    public static void Raise(Relaxation relaxation, TermBounds bounds, TimeLimit timeLimit)
    {
        if (relaxation.WeighsAny(Term.Makespan))
        {
            var makespan = Climb(relaxation, (long)bounds[Term.Makespan], trial => (trial, Instance.Never), timeLimit);
            bounds.Raise(Term.Makespan, makespan);
        }

        if (relaxation.WeighsAny(Term.MaxLateness, Term.MaxTardiness) && relaxation.Instance.Jobs.Any(job => job.HasDue))
        {
            var lateness = Climb(relaxation, (long)bounds[Term.MaxLateness], trial => (Instance.Never, trial), timeLimit);
            bounds.Raise(Term.MaxLateness, lateness);
            bounds.Raise(Term.MaxTardiness, lateness);
        }
    }

    /// <summary>Refutes ever larger trial values, in strides that double until one fails and then halve.</summary>
    private static long Climb(Relaxation relaxation, long bound, Func<long, (long Makespan, long Lateness)> limits, TimeLimit timeLimit)
    {
        var stepsLeft = MostSteps;
        foreach (var packing in WindowPacking.Of(relaxation))
        {
            var stride = 1L;
            var growing = true;
            while (stride > 0 && stepsLeft > 0 && !timeLimit.HasPassed)
            {
                var (makespan, lateness) = limits(bound + stride - 1);
                if (packing.Refutes(makespan, lateness, ref stepsLeft, timeLimit))
                {
                    bound += stride;
                }
                else
                {
                    growing = false;
                }

                stride = growing ? stride * 2 : stride / 2;
            }
        }

        return bound;
    }
}
