namespace Kiln.Generating;

/// <summary>The shape of Wang and Luh's (1997) Case 3: seven plain and seven batch machines, each of four types.</summary>
internal sealed class WangLuhRecipe : Recipe
{
    private const int MostSteps = 1000;
    private const int MostFamilies = 10_000;
    private const int Downtime = 24;
    private static readonly int[] MachinesOfType = [2, 2, 2, 1];

    public override string Name => "wang-luh";

    public override string Summary => "A job shop with batch machines and families; squaredTardiness";

    public override Parameter[] Parameters =>
    [
        new("jobs", "82"), new("steps", "9"), new("families", "16"), new("capacity", "6"),
        new("duration", "1-24"), new("size", "2-3"), new("due", "0-230"),
    ];

    public override string[] Choices =>
    [
        "The paper's Case 3 is a real shop of which only counts and ranges are published; Kiln draws uniformly within them.",
        "Kiln's choices: 2, 2, 2 and 1 machines of a type; routes of equal length, each step as likely batched as plain; "
            + $"the first machine of each type with two is down once, for {Downtime}, from a time within the range of due times.",
    ];

    protected override Problem Make(Draw draw)
    {
        var duration = draw.Range("duration");
        var size = draw.Sizes();
        var due = draw.Range("due", least: 0);
        Machine[] machines = [.. Machines("S", null, due), .. Machines("B", draw.Number("capacity"), due)];
        var families = Enumerable.Range(0, draw.Number("families", most: MostFamilies))
            .Select(index => new Operation($"B{(index % MachinesOfType.Length) + 1}", duration())
            {
                Family = $"G{index + 1}",
                Size = size(),
            })
            .ToArray();

        Operation Step() => draw.Between(0, 1) == 0
            ? families[draw.Between(0, families.Length - 1)]
            : new Operation($"S{draw.Between(1, MachinesOfType.Length)}", duration());

        var steps = draw.Number("steps", most: MostSteps);
        var jobs = draw.Jobs(steps, id => new Job(id, [.. Enumerable.Range(0, steps).Select(_ => Step())])
        {
            Due = due(),
            Weight = draw.Between(1, 2) / 2m,
        });
        return new Problem(machines, jobs, Objective.Minimize(Term.SquaredTardiness));
    }

    private static IEnumerable<Machine> Machines(string kind, Amount? capacity, Uniform time) =>
        from type in MachinesOfType.Index()
        from number in Enumerable.Range(1, type.Item)
        let down = number < type.Item ? 1 + time() : 0
        select new Machine($"{kind}{type.Index + 1}-{number}")
        {
            Group = $"{kind}{type.Index + 1}",
            Capacity = capacity,
            Available = down > 0 ? [new TimeWindow(0, down), new TimeWindow(down + Downtime, null)] : null,
        };
}
