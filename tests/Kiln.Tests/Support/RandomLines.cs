using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>Tiny flow lines with a random mix of the other rules of version 1.</summary>
internal static class RandomLines
{
    /// <summary>A random problem whose every step is moved to a machine of its own.</summary>
    public static Problem Draw(int seed, int jobs, int steps, Flow flow, Term[] terms)
    {
        var rules = RandomProblems.Version1Rules & ~(Rules.Setups | Rules.Pins);
        var drawn = Enumerable.Range(0, 1000)
            .Select(attempt => new ProblemDraw(new Random((seed * 1000) + attempt), jobs, steps, rules, terms, tight: true).Problem())
            .First(problem => problem.Jobs.All(job => job.Operations.Length == steps));
        return new Problem(
            Enumerable.Range(0, steps).Select(step => drawn.Machines[step % drawn.Machines.Length] with { Id = $"S{step}", Group = null }),
            drawn.Jobs.Select(job => job with
            {
                Operations = [.. job.Operations.Select((each, step) =>
                    each with { On = [new Placement($"S{step}", each.On[0].Duration)] })],
            }),
            drawn.Objective,
            flow: flow);
    }
}
