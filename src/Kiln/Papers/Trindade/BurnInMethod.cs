using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Trindade;

/// <summary>What the three models of Trindade, de Araújo and Fampa share.</summary>
internal abstract class BurnInMethod : MipMethod
{
    public override string Paper => "Trindade, de Araújo and Fampa 2020";

    public override string Scope => "identical ovens, job sizes; makespan";

    public override string? Refusal(Instance instance) => Scopes.OnlyRules(instance, Rules.None)
        ?? Scopes.OnlyTerms(instance, Term.Makespan) ?? Scopes.SingleLevel(instance) ?? Scopes.IdenticalMachines(instance);

    public override Plan StartingPlan(Run run) => new BurnIn(run.Instance).LongestFirst();
}
