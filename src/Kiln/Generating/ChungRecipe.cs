namespace Kiln.Generating;

/// <summary>Chung, Tai and Pearn (2009), Section 6.1. The defaults are its configuration 7LL2.</summary>
internal sealed class ChungRecipe : Recipe
{
    public override string Name => "chung";

    public override string Summary => "Identical ovens, job sizes, ready times; makespan";

    public override Parameter[] Parameters =>
    [
        new("jobs", "7"), new("machines", "2"), new("capacity", "450"),
        new("duration", "90-300"), new("size", "50-400"), new("release", "0-300"),
    ];

    public override string[] Choices => ["The paper gives no distribution of sizes; the default, 50-400, spans its worked example."];

    protected override Problem Make(Draw draw)
    {
        var duration = draw.Range("duration");
        var size = draw.Sizes();
        var release = draw.Range("release", least: 0);
        return new Problem(
            Ovens(draw.Number("machines", most: Limits.Machines), draw.Number("capacity")),
            draw.Jobs(1, id => new Job(id, new Operation("oven", duration())) { Size = size(), Release = release() }));
    }
}
