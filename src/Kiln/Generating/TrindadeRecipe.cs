namespace Kiln.Generating;

/// <summary>Trindade, de Araújo and Fampa (2020), Table 1. The defaults are its class p1 s1.</summary>
internal sealed class TrindadeRecipe : Recipe
{
    public override string Name => "trindade";

    public override string Summary => "Identical ovens, job sizes; makespan";

    public override Parameter[] Parameters =>
        [new("jobs", "50"), new("machines", "2"), new("capacity", "10"), new("duration", "1-10"), new("size", "1-10")];

    public override string[] Choices => [];

    protected override Problem Make(Draw draw)
    {
        var duration = draw.Range("duration");
        var size = draw.Sizes();
        return new Problem(
            Ovens(draw.Number("machines", most: Limits.Machines), draw.Number("capacity")),
            draw.Jobs(1, id => new Job(id, new Operation("oven", duration())) { Size = size() }));
    }
}
