using Kiln.Bounds.Quick;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds;

/// <summary>Quick bounds for any problem. Each argument bounds single terms, and a level adds up the best that its terms have.</summary>
internal static class LowerBounds
{
    /// <summary>In this order: a later argument may build on an earlier one, and on a tie the earlier is named.</summary>
    private static readonly (string Name, Action<Relaxation, TermFloors> Raise)[] Arguments =
    [
        ("each job alone", JobAloneBound.Raise),
        ("machine work", MachineWorkBound.Raise),
        ("split batches", SplitBatchBound.Raise),
        ("completion order", CompletionOrderBound.Raise),
        ("family entries", FamilyEntryBound.Raise),
        ("implied tardiness", ImpliedTardinessBound.Raise),
    ];

    /// <summary>Reports a bound for every level. <see cref="Infeasibility.FindDirect"/> must have found nothing.</summary>
    public static void Raise(Run run) => Report(run, Floors(run));

    /// <summary>Reports what the terms' bounds add up to at every level.</summary>
    public static void Report(Run run, TermFloors floors)
    {
        foreach (var (index, level) in run.Instance.Levels.Index())
        {
            var bound = floors.Cost(level, level.Terms);
            var sources = level.Terms.Select(floors.SourceOf).OfType<string>().Distinct();
            run.Incumbent.RaiseBound(index, Int128.Min(bound, level.Ceiling), string.Join(", ", sources));
        }
    }

    /// <summary>The best quick bound on each term.</summary>
    public static TermFloors Floors(Run run)
    {
        var relaxation = new Relaxation(run.Instance);
        var floors = new TermFloors();
        foreach (var (name, raise) in Arguments)
        {
            floors.Argument = name;
            raise(relaxation, floors);
            if (run.TimeLimit.HasPassed)
            {
                break;
            }
        }

        return floors;
    }

    /// <summary>The quick bound on the part of a level that a stronger bound leaves out.</summary>
    public static Int128 OfTerms(Run run, Level level, Func<Term, bool> isLeftOut)
    {
        Term[] terms = [.. level.Terms.Where(isLeftOut)];
        return terms.Length > 0 ? Floors(run).Cost(level, terms) : 0;
    }
}
