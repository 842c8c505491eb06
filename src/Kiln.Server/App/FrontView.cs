using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Server.Runs;

namespace Kiln.Server.App;

/// <summary>A trade-off as the page draws it: times in hours where the unit is known, and each value in words too.</summary>
internal sealed record FrontView(FrontView.Axis[] Axes, FrontView.Point[] Points, string Statement)
{
    public static FrontView Of(Front front, LoadedProblem loaded)
    {
        Term[] terms = [front.First, front.Second];
        bool IsInHours(Term term) => term.IsTime() && loaded.Unit is not null;
        Axis AxisOf(Term term) =>
            new(term.Title(loaded.Problem), !IsInHours(term) ? null : term == Term.Makespan ? "hours after the start" : "hours");
        Point PointOf(params decimal[] values) => new(
            [.. terms.Zip(values, (term, value) => (double)value * (IsInHours(term) ? loaded.Unit!.Value.Seconds() / 3600.0 : 1))],
            [.. terms.Zip(values, (term, value) => term.Spell(loaded, value))]);

        var statement = front.Points is [] ? string.Join(' ', [front.Statement, .. front.Reasons])
            : front.IsComplete ? "It is proved that no other plan offers a better trade."
            : "These are the best plans found. Better ones, and more of them, may exist.";
        return new([.. terms.Select(AxisOf)], [.. front.Points.Select(point => PointOf(point.First, point.Second))], statement);
    }

    public sealed record Axis(string Name, string? Unit);

    public sealed record Point(double[] Values, string[] Texts);
}
