namespace Kiln.Generating;

/// <summary>Buscher and Shen (2009), Table 5: 6 or 10 jobs on 4, 5 or 10 machines in line, whose capacity counts jobs.</summary>
internal sealed class BuscherShenRecipe : Recipe
{
    public override string Name => "buscher-shen";

    public override string Summary => "A flow shop of batch machines; makespan";

    public override Parameter[] Parameters =>
        [new("jobs", "10"), new("machines", "4"), new("capacity", "3"), new("duration", "1-10"), new("flow", "free")];

    public override string[] Choices =>
        ["The paper gives only the numbers of jobs and machines; the default durations, 1-10, and capacity, 3, follow its examples."];

    protected override Problem Make(Draw draw)
    {
        var duration = draw.Range("duration");
        var capacity = draw.Number("capacity");
        var machines = Enumerable.Range(1, draw.Number("machines", most: Limits.Machines))
            .Select(number => new Machine($"M{number}") { Capacity = capacity }).ToArray();
        return new Problem(
            machines,
            draw.Jobs(machines.Length, id => new Job(id, [.. machines.Select(machine => new Operation(machine.Id, duration()))])),
            flow: draw.Flow());
    }
}
