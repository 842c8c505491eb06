using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln;

/// <summary>Gives each problem its <see cref="Instances.Instance"/>, without the model knowing of it.</summary>
internal static class ProblemInstances
{
    /// <summary>An instance lives as long as its problem. It is lazy so that threads which ask at once build it only once.</summary>
    private static readonly ConditionalWeakTable<Problem, Lazy<Instance>> Built = [];

    extension(Problem problem)
    {
        /// <summary>The same problem in indices and whole numbers, built on first use. Building it never fails.</summary>
        public Instance Instance => Built.GetValue(problem, static key => new Lazy<Instance>(() => InstanceBuilder.Build(key))).Value;
    }
}
