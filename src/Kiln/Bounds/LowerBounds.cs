using Kiln.Bounds.Quick;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds;

/// <summary>
/// Quick bounds. Each argument bounds single terms, and a level adds up the best that its terms have. Every operation must have a
/// machine and a time, which holds once the direct causes of infeasibility are ruled out.
/// </summary>
internal static class LowerBounds
{
    /// <summary>In this order: a later argument may build on an earlier one, and on a tie the earlier is named.</summary>
    public static IReadOnlyList<Argument> Arguments { get; } =
    [
        new("each job alone", JobAloneBound.Validity, JobAloneBound.Raise),
        new("machine work", MachineWorkBound.Validity, MachineWorkBound.Raise),
        new("split batches", SplitBatchBound.Validity, SplitBatchBound.Raise),
        new("resource work", ResourceWorkBound.Validity, ResourceWorkBound.Raise),
        new("completion order", CompletionOrderBound.Validity, CompletionOrderBound.Raise),
        new("family entries", FamilyEntryBound.Validity, FamilyEntryBound.Raise),
        new("implied tardiness", ImpliedTardinessBound.Validity, ImpliedTardinessBound.Raise),
        new("cheapest energy", RunningCostBound.Validity, RunningCostBound.Raise),
        new("short families", UnderloadBound.Validity, UnderloadBound.Raise),
    ];

    /// <summary>Adding up needs a bound on every term, which is the trivial one at first.</summary>
    public static Validity Validity { get; } = TrivialBound.Validity;

    /// <summary>Reports a bound for every level, or none beyond the <see cref="Validity"/>.</summary>
    public static void Raise(Run run)
    {
        if (OfEachTerm(run) is { } bounds)
        {
            Report(run, bounds);
        }
    }

    /// <summary>Reports what the terms' bounds add up to at every level.</summary>
    public static void Report(Run run, TermBounds bounds)
    {
        foreach (var (index, level) in run.Instance.Levels.Index())
        {
            var bound = bounds.Cost(level, level.Terms);
            var sources = level.Terms.Select(bounds.SourceOf).OfType<string>().Distinct();
            run.Incumbent.RaiseBound(index, Int128.Min(bound, level.Ceiling), string.Join(", ", sources));
        }
    }

    /// <summary>The best quick bound on each term; null beyond the <see cref="Validity"/>.</summary>
    public static TermBounds? OfEachTerm(Run run)
    {
        if (!Validity.HoldsFor(run.Instance))
        {
            return null;
        }

        var relaxation = new Relaxation(run.Instance);
        var bounds = new TermBounds(run.Instance);
        foreach (var argument in Arguments.Where(argument => argument.Validity.HoldsFor(run.Instance)))
        {
            bounds.Argument = argument.Name;
            argument.Raise(relaxation, bounds);
            if (run.TimeLimit.HasPassed)
            {
                break;
            }
        }

        return bounds;
    }

    /// <summary>A bound on the part of a level that a stronger bound leaves out: the quick one, or else the least that can be.</summary>
    public static Int128 OfTerms(Run run, Level level, Func<Term, bool> isLeftOut)
    {
        Term[] terms = [.. level.Terms.Where(isLeftOut)];
        if (terms.Length == 0)
        {
            return 0;
        }

        return OfEachTerm(run)?.Cost(level, terms) ?? -level.Ceiling;
    }

    /// <summary>One quick bound, under the name that results give as their bound's source.</summary>
    internal sealed record Argument(string Name, Validity Validity, Action<Relaxation, TermBounds> Raise);
}
