using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Bounds.Lagrangian;

/// <summary>The terms of a level that a <see cref="Market"/> leaves out.</summary>
internal static class OtherTerms
{
    /// <summary>The quick bound of the same problem with those terms as its whole objective.</summary>
    public static Int128 Floor(Run run, Level level)
    {
        if (level.Terms.All(Market.Terms.Contains))
        {
            return 0;
        }

        var whole = run.Instance;
        var rest = new Instance
        {
            Levels = [new Level([.. Terms.All.Select(term => Market.Terms.Contains(term) ? 0 : level[term])], unit: 1, level.Ceiling)],
            Problem = whole.Problem,
            Tick = whole.Tick,
            Machines = whole.Machines,
            Jobs = whole.Jobs,
            Operations = whole.Operations,
            Pins = whole.Pins,
            Families = whole.Families,
            Dimensions = whole.Dimensions,
            Horizon = whole.Horizon,
            Rules = whole.Rules,
        };
        var floors = new Incumbent(rest);
        LowerBounds.Raise(run with { Instance = rest, Incumbent = floors });
        return floors.Standing.Bounds[0];
    }
}
