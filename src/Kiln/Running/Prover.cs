using Kiln.Instances;

namespace Kiln.Running;

/// <summary>A bound or an exact model that the default method runs beside the search, on the problems whose structure it knows.</summary>
internal abstract class Prover
{
    /// <summary>
    /// The most that it may take of the time left. It should return sooner once it stops gaining, so that the search gets the core.
    /// </summary>
    public virtual double Share => 0.9;

    /// <summary>Whether it should start before the search has had a moment, because it is quick and may settle the problem alone.</summary>
    public virtual bool GoesFirst => false;

    /// <summary>The rules and terms under which what it reports is true.</summary>
    public abstract Validity Validity { get; }

    /// <summary>Whether it is valid for the problem, and worth its time. Quick at any size, and loads no native code.</summary>
    public bool Suits(Instance instance) => Validity.HoldsFor(instance) && AppliesTo(instance);

    /// <summary>
    /// Reports bounds and plans on one thread, until the run's time limit. Where <see cref="Run.DeterministicSeconds"/> is set, it paces
    /// itself by that much counted work and never by the clock, so that the run is repeatable.
    /// </summary>
    public abstract void Prove(Run run);

    /// <summary>Whether a problem within its <see cref="Validity"/> has the structure that it needs, and a size that it can take.</summary>
    protected abstract bool AppliesTo(Instance instance);
}
