namespace Kiln;

/// <summary>A set of machines, shared by all the operations that name them alike and fit the same ones.</summary>
internal sealed class Eligibility(ushort[] placements)
{
    /// <summary>The machines' indices, rising.</summary>
    public int[] Machines { get; } = [.. Enumerable.Range(0, placements.Length).Where(machine => placements[machine] != 0)];

    /// <summary>For each machine of the shop, which of the operation's placements applies, from 1; 0 for none.</summary>
    public ushort[] Placements { get; } = placements;

    /// <summary>The placements, from 1, that apply on at least one machine.</summary>
    public ushort[] UsedPlacements { get; } = [.. placements.Where(placement => placement != 0).Distinct()];
}
