using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>The part of a batch that has to pass a shortage for a claim to be clear of it.</summary>
internal enum ClaimAnchor
{
    Setup,
    Start,

    /// <summary>The last part of its stay.</summary>
    Last,
}

/// <summary>An amount of a shared resource that is needed between two times.</summary>
/// <param name="Resource">The resource's index.</param>
/// <param name="Amount">Above 0.</param>
/// <param name="From">When it is taken.</param>
/// <param name="To">When it is given back; later than <paramref name="From"/>.</param>
/// <param name="Anchor">What has to move for it.</param>
/// <param name="Lead">The working time from the anchor to the start of the batch, or for the last part to its end.</param>
internal readonly record struct Claim(int Resource, long Amount, long From, long To, ClaimAnchor Anchor = ClaimAnchor.Start, long Lead = 0);

/// <summary>Works out what a batch would need of the shared resources at given times. One list serves again and again.</summary>
internal sealed class Claims
{
    private readonly List<Claim> claims = [];

    public ReadOnlySpan<Claim> All => CollectionsMarshal.AsSpan(claims);

    public void Clear() => claims.Clear();

    public void Add(in Claim claim)
    {
        if (claim.Amount > 0 && claim.From < claim.To)
        {
            claims.Add(claim);
        }
    }

    /// <summary>Adds the needs of the machine for one batch.</summary>
    public void AddMachineNeeds(MachineData machine, Interval times, long setup, long duration)
    {
        foreach (var need in machine.Needs)
        {
            // On a machine that pauses, a part of the stay is measured in open time, just as a setup is.
            var part = machine.Pauses ? Math.Min(need.Time, duration) : Math.Min(need.Time, times.To - times.From);
            var claim = new Claim(need.Resource, need.Amount, times.From, times.To);
            claim = need.During switch
            {
                NeedPeriod.Setup => claim with
                {
                    From = Math.Max(0, Calendar.SetupStart(machine, times.From, setup)),
                    To = times.From,
                    Anchor = ClaimAnchor.Setup,
                    Lead = setup,
                },
                NeedPeriod.First => claim with { To = Calendar.AfterSetup(machine, times.From, part) },
                NeedPeriod.Last => claim with
                {
                    From = Calendar.SetupStart(machine, times.To, part),
                    Anchor = need.Time < duration ? ClaimAnchor.Last : ClaimAnchor.Start,
                    Lead = part,
                },
                _ => claim,
            };
            foreach (var open in Calendar.OpenStretches(machine, claim.From, claim.To))
            {
                Add(claim with { From = open.From, To = open.To });
            }
        }
    }

    /// <summary>What a claim and all the others that last at least from its beginning to its end need together.</summary>
    public long AmountDuring(in Claim claim)
    {
        var amount = 0L;
        foreach (ref readonly var other in All)
        {
            if (other.Resource == claim.Resource && other.From <= claim.From && other.To >= claim.To)
            {
                amount += other.Amount;
            }
        }

        return amount;
    }
}
