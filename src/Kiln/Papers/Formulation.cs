using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Papers;

/// <summary>A problem written as a mixed-integer model, and the way back from its solutions to batches.</summary>
internal abstract class Formulation(LinearModel model)
{
    public LinearModel Model => model;

    /// <summary>
    /// Whether the model's least objective is the least cost of the problem as stated, at its first level and in the instance's
    /// units. Only then do the solver's bounds count.
    /// </summary>
    public abstract bool IsExact { get; }

    /// <summary>The solution's batches, those of each machine in the order in which they run. Empty ones are ignored.</summary>
    public abstract IEnumerable<UntimedBatch> Decode(Solution solution);

    /// <summary>A plan as a solution for the solver to start from; null to let it start from nothing.</summary>
    public virtual Solution? Encode(Plan plan) => null;

    /// <summary>What one unit of the model's objective is in the problem's own units.</summary>
    public virtual decimal ObjectiveUnit(Instance instance) => instance.Levels[0].ToValue(1);

    /// <summary>What an exported file says about its objective.</summary>
    public virtual string ObjectiveMeaning =>
        $"The objective is in the problem's units. Its least value {(IsExact ? "is" : "need not be")} the problem's optimum.";
}
