namespace Kiln.Instances;

/// <summary>A set of machines, shared by all the operations that name them alike and fit the same ones.</summary>
internal sealed class Eligibility
{
    public Eligibility(ushort[] placements)
    {
        Placements = placements;
        Machines = [.. Enumerable.Range(0, placements.Length).Where(machine => placements[machine] != 0)];
    }

    /// <summary>The machines, rising.</summary>
    public int[] Machines { get; }

    /// <summary>For each machine of the shop, which of the operation's placements applies, from 1; 0 for none.</summary>
    public ushort[] Placements { get; }
}
