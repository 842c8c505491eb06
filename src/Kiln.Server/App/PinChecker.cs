using System.Text.Json;
using System.Text.Json.Nodes;
using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Solving.Splitting;

namespace Kiln.Server.App;

/// <summary>The pins that the page holds and, perhaps, one more. A trial wants only the verdict, for a load that is on its way.</summary>
internal sealed record PinQuestion(Pin[] Pins, Pin? Candidate = null, bool IsTrial = false);

internal enum PinVerdict
{
    /// <summary>The plan keeps every rule with nothing else moved.</summary>
    Fits,

    /// <summary>It does not as it stands. Whether another plan does is for the solver to find.</summary>
    MakeWay,

    /// <summary>Proved: no plan has all these pins.</summary>
    Clash,

    /// <summary>Proved: no plan has the candidate, even without the other pins.</summary>
    Never,
}

/// <summary><c>Pins</c> is null if the candidate is refused. <c>Chart</c> holds the parts of the report model that change.</summary>
internal sealed record PinAnswer(PinVerdict Verdict, string[] Reasons, string? Place, PinView[]? Pins = null, JsonObject? Chart = null);

/// <summary>Says at once whether a load may be pinned at a place, and why not.</summary>
internal static class PinChecker
{
    private const int MostReasons = 4;

    /// <param name="loaded">The run's problem.</param>
    /// <param name="plan">Its plan. Without one, the pins are only listed.</param>
    /// <param name="question">What the page asks.</param>
    public static PinAnswer Judge(LoadedProblem loaded, Schedule? plan, PinQuestion question)
    {
        var candidate = Pins.Read(question.Candidate is null ? [] : [question.Candidate]);
        PinnedBatch[] pins = [.. Pins.Read(question.Pins), .. candidate];
        var problem = Pinned(loaded, plan, pins);
        PinView[] views = [.. pins.Select(pin => PinView.Of(loaded, pin))];
        var place = candidate is [] ? null : views[^1].Place;
        if (plan is null)
        {
            return new(PinVerdict.MakeWay, [], place, views);
        }

        if (LotObstacles.Find(problem) is [_, ..] clashes)
        {
            var alone = candidate is [] ? [] : LotObstacles.Find(Pinned(loaded, plan, candidate));
            return alone is []
                ? new(PinVerdict.Clash, Shortened(clashes), place, candidate is [] ? views : null)
                : new(PinVerdict.Never, Shortened(alone), place);
        }

        var report = Checker.Check(problem, Pins.Apply(problem, plan));
        return new(
            report.IsValid ? PinVerdict.Fits : PinVerdict.MakeWay,
            Shortened([.. report.Violations.Select(violation => violation.Message)]),
            place,
            views,
            question.IsTrial ? null : Chart(report.Problem ?? problem, report));
    }

    /// <summary>Compiled anew, since shifts are laid out only as far as a plan can need them, and a pin may lie beyond that.</summary>
    private static Problem Pinned(LoadedProblem loaded, Schedule? plan, PinnedBatch[] pins)
    {
        var shop = Pins.Into(loaded, plan, pins);
        var compiled = Variant.Compile(shop);
        if (compiled.Unit == loaded.Unit)
        {
            return compiled.Problem;
        }

        // The pins changed the unit, but the page goes on counting in the run's.
        var old = loaded.WithShop(shop with { Pinned = [] }).Problem;
        return old.With(old.Parts with { Pinned = [.. old.Pinned, .. pins] });
    }

    private static string[] Shortened(string[] reasons) =>
        reasons.Length <= MostReasons ? reasons : [.. reasons[..(MostReasons - 1)], $"And {reasons.Length - MostReasons + 1} more."];

    private static JsonObject Chart(Problem problem, CheckReport report)
    {
        var chart = new LaneBuilder(problem, report);
        var model = new ReportModel
        {
            Headline = "",
            Period = "",
            Goal = "",
            Verdict = "",
            Lanes = chart.Lanes,
            Strips = chart.Strips,
            Jobs = ReportBuilder.Jobs(report),
        };
        var whole = JsonSerializer.SerializeToNode(model, ReportJson.Default.ReportModel)!;
        return new()
        {
            ["lanes"] = whole["lanes"]!.DeepClone(),
            ["strips"] = whole["strips"]!.DeepClone(),
            ["jobs"] = whole["jobs"]!.DeepClone(),
            ["from"] = ReportBuilder.FirstWork(report),
            ["to"] = report.Figures.Makespan,
        };
    }
}
