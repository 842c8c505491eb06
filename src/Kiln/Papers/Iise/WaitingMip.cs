using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>A model of section 3, started from the better plan of the two heuristics.</summary>
internal abstract class WaitingMip : MipMethod
{
    public override string Scope => WaitingShop.Scope;

    public override string Paper => WaitingShop.Paper;

    public override MipSolver DefaultSolver => MipSolver.CpSat;

    public override (string Name, string Meaning)[] Settings => [ModelOptions.SymmetrySetting];

    public override string? Refusal(Instance instance) => WaitingShop.Refusal(instance) ?? Scopes.SingleLevel(instance);

    public override void CheckOptions(Instance instance, SolveOptions options) => ModelOptions.Read(options, instance.Jobs.Length);

    public override Plan StartingPlan(Run run)
    {
        var shop = new FlowShop(run.Instance);
        var firstFit = JohnsonHeuristic.Build(shop, firstFit: true);
        var nextFit = JohnsonHeuristic.Build(shop, firstFit: false);
        return nextFit.Beats(firstFit) ? nextFit : firstFit;
    }

    /// <summary>A dozen for each job and batch, with as many batches as jobs.</summary>
    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        12.0 * instance.Jobs.Length * instance.Jobs.Length;
}
