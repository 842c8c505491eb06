using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Chung;

/// <summary>H1, H2 and MixedH (Section 5): the best plan of the two phases over a grid of α and β.</summary>
internal sealed class DelayHeuristic(string name, string summary, bool usesH1, bool usesH2) : Method
{
    private const decimal GridStep = 0.2m;
    private const string InTurn = "in-turn", LeastLoad = "least-load";

    private static readonly (string, string)[] GridSettings =
    [
        ("alpha", "How far a batch looks ahead, from 0 to 1. By default the best of 0, 0.2, ... 1."),
        ("beta", "How readily a batch is put off, from 0 to 3. By default the best of 0, 0.2, ... 3."),
    ];

    public static DelayHeuristic H1 { get; } = new("h1", "DELAY batching, then batches by ready time.", usesH1: true, usesH2: false);

    public static DelayHeuristic H2 { get; } =
        new("h2", "DELAY batching, then LPT on ready time plus duration.", usesH1: false, usesH2: true);

    public static DelayHeuristic Mixed { get; } = new("mixed-h", "The better of h1 and h2.", usesH1: true, usesH2: true);

    public override string Name => name;

    public override string Summary => summary;

    public override string Scope => AgingTest.Scope;

    public override string Paper => AgingTest.Paper;

    public override (string Name, string Meaning)[] Settings => usesH2
        ? [.. GridSettings, ("lpt", $"How H2 picks a batch's machine: {InTurn} (the default) or {LeastLoad}.")]
        : GridSettings;

    public override string? Refusal(Instance instance) => AgingTest.Refusal(instance);

    public override void CheckOptions(Instance instance, SolveOptions options) => _ = (Grid(options), TakesTurns(options));

    public override void Solve(Run run)
    {
        var shop = new AgingTest(run.Instance);
        var grid = Grid(run.Options);
        var inTurn = TakesTurns(run.Options);
        var batching = new DelayBatching(shop);
        var tried = 0;
        var winner = "";
        do
        {
            var (alpha, beta) = grid[tried++];
            var batches = batching.Form(alpha, beta);
            if (usesH1 && run.Incumbent.Offer(shop.Timed(BatchScheduling.ByReadyTime(shop, batches))))
            {
                winner = $"H1 at alpha {alpha.Text()} and beta {beta.Text()}";
            }

            if (usesH2 && run.Incumbent.Offer(shop.Timed(BatchScheduling.ByLongestTime(shop, batches, inTurn))))
            {
                winner = $"H2 at alpha {alpha.Text()} and beta {beta.Text()}";
            }
        }
        while (tried < grid.Length && !run.TimeLimit.HasPassed);

        run.Log.Note($"The plan is that of {winner}; {tried} of {grid.Length} pairs of values were tried.");
    }

    private static bool TakesTurns(SolveOptions options) => options.Choice("lpt", InTurn, LeastLoad) != LeastLoad;

    private static (decimal Alpha, decimal Beta)[] Grid(SolveOptions options)
    {
        IEnumerable<decimal> Values(string setting, int most) => options.Number(setting, 0, most) is { } given
            ? [given]
            : Enumerable.Range(0, (int)(most / GridStep) + 1).Select(step => step * GridStep);

        return [.. from alpha in Values("alpha", 1) from beta in Values("beta", 3) select (alpha, beta)];
    }
}
