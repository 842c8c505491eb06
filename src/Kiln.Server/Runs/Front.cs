namespace Kiln.Server.Runs;

/// <summary>What a trade-off run found. Each point's schedule is stored apart, under the point's index.</summary>
internal sealed record Front(Term First, Term Second, FrontPoint[] Points, bool IsComplete, string Statement, string[] Reasons)
{
    public static Front Of(ParetoFront front) => new(
        front.First,
        front.Second,
        [.. front.Points.Select(point => new FrontPoint(point.First, point.Second, point.IsProved, point.IsSupported))],
        front.IsComplete,
        front.Statement,
        [.. front.Reasons]);
}

/// <inheritdoc cref="ParetoPoint"/>
internal sealed record FrontPoint(decimal First, decimal Second, bool IsProved, bool IsSupported);
