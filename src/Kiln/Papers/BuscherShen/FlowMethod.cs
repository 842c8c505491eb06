using Kiln.Instances;

namespace Kiln.Papers.BuscherShen;

/// <summary>A method of Buscher and Shen, "MIP-Based Approaches for Solving Scheduling Problems with Batch Processing Machines".</summary>
internal abstract class FlowMethod : MipMethod
{
    public override string Paper => "Buscher and Shen 2009";

    public override string Scope => "flow shop; makespan, total completion";

    public override MipSolver DefaultSolver => MipSolver.CpSat;

    /// <summary>The flow rules that all of its plans keep.</summary>
    protected virtual Rules FlowRules => Rules.SameBatches | Rules.SameOrder;

    public override string? Refusal(Instance instance) => Scopes.OnlyRules(instance, Rules.Routes | FlowRules)
        ?? Scopes.FlowShop(instance)
        ?? Scopes.OnlyTerms(instance, Term.Makespan, Term.TotalCompletion)
        ?? Scopes.SingleLevel(instance);

    /// <summary>Each pair of batches has two rows of three coefficients on each machine, and a few more rows go with each batch.</summary>
    protected static double OrderEntries(Instance instance, double batches) => 4 * batches * batches * instance.Jobs[0].Steps;
}
