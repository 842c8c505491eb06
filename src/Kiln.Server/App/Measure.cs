using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Server.App;

/// <summary>A figure for comparing plans. Values of the same scale can be subtracted, even if the plans count in other units.</summary>
internal sealed record Measure(string Name, string Text, decimal Value, string Scale, bool LessIsBetter = true)
{
    private static readonly Term[] Compared =
    [
        Term.TotalTardiness, Term.MaxTardiness, Term.BatchCount, Term.BusyTime, Term.SetupTime, Term.SetupCost, Term.RunningCost,
        Term.Underload,
    ];

    public static IEnumerable<Measure> All(LoadedProblem loaded, CheckReport report, ReportModel model)
    {
        Measure OfTerm(Term term, decimal origin = 0)
        {
            var (value, unit) = (report.Terms[term], term.IsTime() ? loaded.Unit : null);
            var text = term.Spell(loaded, value);
            return new(term.Title(loaded.Problem), text, origin + (value * (unit?.Seconds() ?? 1)), unit is null ? "plain" : "seconds");
        }

        var finish = OfTerm(Term.Makespan, loaded.Clock?.Start.ToUnixTimeSeconds() ?? 0);
        yield return loaded.Clock is null ? finish : finish with { Scale = "date" };
        if (model.Orders.Any(order => order.Due is not null))
        {
            var late = model.Orders.Count(order => order.Lateness > 0);
            yield return new("Late orders", $"{late}", late, "plain");
        }

        foreach (var term in Compared.Intersect(TermWords.Telling(loaded.Problem)))
        {
            yield return OfTerm(term);
        }

        var shop = report.Figures;
        foreach (var (name, share) in new[] { ("Average fill", shop.MeanBatchFill), ("Machines running", shop.Utilisation) })
        {
            if (share is { } known)
            {
                var percent = Math.Round((decimal)known * 100, MidpointRounding.AwayFromZero);
                yield return new(name, Wording.Percent(known), percent, "percent", LessIsBetter: false);
            }
        }
    }
}
