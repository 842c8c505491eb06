using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>What the other work demands of a batch's times.</summary>
/// <param name="Ready">It starts no sooner.</param>
/// <param name="Setup">The length of the setup before it.</param>
/// <param name="LeastEnd">It ends no sooner.</param>
internal readonly record struct BatchLimits(long Ready, long Setup, long LeastEnd)
{
    /// <summary>A search for free resources gives up beyond this start, and returns where it has got to.</summary>
    public long LatestStart { get; init; } = Instance.Never;

    /// <summary>See <see cref="InsertionPolicy.IgnoresOtherSteps"/>.</summary>
    public bool IsAlone { get; init; }

    /// <summary>The first times that keep these limits and the machine's hours; never if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval EarliestTimes(MachineData machine, in BatchSummary summary)
    {
        if (machine.Holds || machine.Pauses)
        {
            return Ready >= Instance.Never || Setup >= Instance.Never || LeastEnd >= Instance.Never
                ? new Interval(Instance.Never, Instance.Never)
                : Calendar.EarliestTimes(machine, Ready, Setup, summary.Duration, LeastEnd, summary.MaxDuration);
        }

        var start = Calendar.EarliestStart(machine, Math.Max(Ready, LeastEnd - summary.Duration), Setup, summary.Duration);
        return new Interval(start, start + summary.Duration);
    }

    /// <summary>These limits, raised so that a claim of the batch begins no sooner than a time.</summary>
    public BatchLimits After(MachineData machine, in Claim claim, long time) => claim.Anchor switch
    {
        ClaimAnchor.Setup => this with { Ready = Math.Max(Ready, Calendar.AfterSetup(machine, time, claim.Lead)) },
        ClaimAnchor.Last => this with { LeastEnd = Math.Max(LeastEnd, Calendar.AfterSetup(machine, time, claim.Lead)) },
        _ => this with { Ready = Math.Max(Ready, time) },
    };
}
