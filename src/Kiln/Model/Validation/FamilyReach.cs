namespace Kiln.Validation;

/// <summary>Which families can meet on which machines, and so which setups can take place.</summary>
internal sealed class FamilyReach
{
    /// <summary>In a file's setups this stands for any other family, unless a family really has that name.</summary>
    public const string Any = "*";

    private static readonly HashSet<string?> None = [];

    private readonly MachineFamilies[] all;
    private readonly ILookup<string?, MachineFamilies> byName;

    public FamilyReach(IReadOnlyList<Machine> machines, IEnumerable<Job> jobs)
    {
        var byPlace = new Dictionary<string, HashSet<string?>>();
        foreach (var operation in jobs.SelectMany(job => job.Operations))
        {
            if (operation.Family is { } family)
            {
                InUse.Add(family);
            }

            foreach (var placement in operation.On)
            {
                if (!byPlace.TryGetValue(placement.Name, out var families))
                {
                    byPlace[placement.Name] = families = [];
                }

                families.Add(operation.Family);
            }
        }

        HashSet<string?> SentTo(string? name) => name is null ? None : byPlace.GetValueOrDefault(name, None);
        MachineFamilies Of(Machine machine) => new(SentTo(machine.Id), SentTo(machine.Group), machine.InitialFamily);

        all = [.. machines.Select(Of).Distinct()];
        byName = machines.SelectMany(machine => new[] { machine.Id, machine.Group }, (machine, name) => (Name: name, Families: Of(machine)))
            .Distinct().ToLookup(entry => entry.Name, entry => entry.Families);
        IsAnyAFamily = InUse.Contains(Any) || machines.Any(machine => machine.InitialFamily == Any);
    }

    /// <summary>The families that some operation has.</summary>
    public HashSet<string> InUse { get; } = [];

    /// <summary>Whether an operation or a machine has a family called <see cref="Any"/>.</summary>
    public bool IsAnyAFamily { get; }

    /// <summary>The machines that a setup's <see cref="Setup.On"/> names. Those with the same work are listed once.</summary>
    public MachineFamilies[] MachinesOf(string? on) => on is null ? all : [.. byName[on]];
}

/// <summary>The families that one machine may run, with null for the operations that have none.</summary>
/// <param name="Own">Those of the operations that name the machine.</param>
/// <param name="OfGroup">Those of the operations that name its group.</param>
/// <param name="Initial">The family that it starts in.</param>
internal sealed record MachineFamilies(HashSet<string?> Own, HashSet<string?> OfGroup, string? Initial)
{
    public IEnumerable<string> Named => Own.Concat(OfGroup).OfType<string>();

    public bool Runs(string? family) => Own.Contains(family) || OfGroup.Contains(family);

    public bool CanLeave(string family) => Runs(family) || Initial == family;
}
