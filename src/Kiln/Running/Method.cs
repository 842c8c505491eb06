using Kiln.Instances;

namespace Kiln.Running;

/// <summary>A way to solve problems, which a user can ask for by name.</summary>
internal abstract class Method
{
    public abstract string Name { get; }

    /// <summary>What it does, in one sentence.</summary>
    public abstract string Summary { get; }

    /// <summary>The problems that it takes, in a few words.</summary>
    public virtual string Scope => "every rule and term";

    /// <summary>Its authors and year; null for Kiln's own methods.</summary>
    public virtual string? Paper => null;

    /// <summary>The keys of <see cref="SolveOptions.Settings"/> that it reads. Any other is an error.</summary>
    public virtual (string Name, string Meaning)[] Settings => [];

    /// <summary>Whether it reads <see cref="SolveOptions.MipSolver"/>. If not, giving one is an error.</summary>
    public virtual bool UsesMipSolver => false;

    /// <summary>Whether it computes the quick bounds itself, beside its first plan. If not, they are there before it starts.</summary>
    public virtual bool RaisesQuickBounds => false;

    /// <summary>Whether it reads <see cref="SolveOptions.Start"/>. If not, giving one is an error.</summary>
    public virtual bool UsesStart => false;

    /// <summary>Reads its settings and its start before any work on a problem in scope, so that a bad one throws at once.</summary>
    /// <exception cref="InvalidOptionsException">A value is not one that it takes.</exception>
    public virtual void CheckOptions(Instance instance, SolveOptions options)
    {
    }

    /// <summary>The rule or the size that it cannot handle, as a clause; null if it takes the problem.</summary>
    public virtual string? Refusal(Instance instance) => null;

    /// <summary>The same, for a method whose limits depend on the options too.</summary>
    public virtual string? Refusal(Instance instance, SolveOptions options) => Refusal(instance);

    /// <summary>Reports plans and bounds to the run's incumbent. The problem has jobs, and no direct cause of infeasibility.</summary>
    public abstract void Solve(Run run);
}
