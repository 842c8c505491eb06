namespace Kiln.Bounds.Lagrangian;

/// <summary>What an operation pays on one machine type.</summary>
/// <param name="Choice">The type, and the operation's duration and share there.</param>
/// <param name="Prices">The type's prices.</param>
/// <param name="Slots">For how many slots it pays.</param>
/// <param name="Fee">What a batch of its duration adds to the objective at any time, by batch count and busy time.</param>
/// <param name="Shares">Who pays for its batch; null on a machine that takes one operation at a time.</param>
/// <param name="Member">Its job's row in the shares.</param>
internal sealed record PricedChoice(Choice Choice, MachinePrices Prices, int Slots, double Fee, CostShares? Shares, int Member)
{
    /// <summary>Writes what the operation pays for a start in each slot from <paramref name="first"/> on.</summary>
    public void Price(int first, double[] costs)
    {
        var sums = Prices.Sums;
        for (var slot = first; slot < costs.Length; slot++)
        {
            costs[slot] = unchecked(Fee + sums[Math.Min(costs.Length, slot + Slots)] - sums[slot]);
        }

        if (Shares is not null)
        {
            var own = Shares.Parts[Member];
            var bySize = Shares.BySize;
            var share = Choice.Share;
            for (var slot = first; slot < costs.Length; slot++)
            {
                costs[slot] *= own[slot] + (share * bySize[slot]);
            }
        }
    }

    /// <summary>Notes that an amount of the operation starts in a slot.</summary>
    public void Take(int slot, double amount)
    {
        var end = Math.Min(Prices.Sums.Length - 1, slot + Slots);
        Prices.AddDemand(slot, end, Shares is null ? amount : amount * (Shares.Parts[Member][slot] + (Choice.Share * Shares.BySize[slot])));
        Shares?.AddDemand(Member, slot, amount, Choice.Share, Fee + Prices.Sums[end] - Prices.Sums[slot]);
    }
}
