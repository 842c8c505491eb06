using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// Any set of needs for a shared resource is met no sooner than the supply from their least head on adds up to their amount × time, and
/// the last of them still has a tail to go. The sets tried are those with the largest heads and those with the largest tails.
/// </summary>
internal static class ResourceWorkBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        var instance = relaxation.Instance;
        if (!relaxation.WeighsAny(Term.Makespan) || !instance.Has(Rules.JobNeeds | Rules.MachineNeeds))
        {
            return;
        }

        var times = relaxation.Times;
        foreach (var needs in ResourceWork.ByResource(relaxation))
        {
            var supply = new SupplyCurve(instance.Resources[needs.Key]);
            (long Head, long Tail, double Work)[] entries = [.. needs.Where(need => need.Work > 0)
                .Select(need => (times.Head[need.From], times.TailOfPlan[need.To] - need.After, need.Work))];
            foreach (var order in new[] { entries.OrderByDescending(entry => entry.Head), entries.OrderByDescending(entry => entry.Tail) })
            {
                var work = 0.0;
                var head = long.MaxValue;
                var tail = long.MaxValue;
                foreach (var entry in order)
                {
                    work += entry.Work;
                    head = Math.Min(head, entry.Head);
                    tail = Math.Min(tail, entry.Tail);
                    var needed = supply.Until(head) + Rounding.Up(work);
                    if (supply.Until((long)bounds[Term.Makespan] - tail) < needed)
                    {
                        bounds.Raise(Term.Makespan, supply.FirstReaching(needed, instance.Horizon) + tail);
                    }
                }
            }
        }
    }
}
