using Kiln.Instances;

namespace Kiln.Solving;

/// <summary>A way to solve problems, which a user can ask for by name.</summary>
internal abstract class Method
{
    public abstract string Name { get; }

    /// <summary>The rule or the size that it cannot handle, as a clause; null if it takes the problem.</summary>
    public virtual string? Refusal(Instance instance) => null;

    /// <summary>Reports plans and bounds to the run's incumbent. The problem has jobs, and no direct cause of infeasibility.</summary>
    public abstract void Solve(Run run);
}
