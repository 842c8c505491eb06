using System.Globalization;
using System.Text.Json;
using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Instances;
using Kiln.Server.Api;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.App;

/// <summary>All that the page shows of one run.</summary>
internal sealed class RunPage
{
    private readonly RunRecord run;
    private readonly LoadedProblem loaded;

    public RunPage(RunService service, RunStore store, string id)
    {
        // The record is read first: one that has ended is then never shown with a plan from before its end.
        (run, loaded) = (service.Get(id), service.Problem(id));
        Parent = run.Parent is not null && service.Find(run.Parent) is { } parent ? new(parent) : null;
        Front = run.Kind == RunKind.Tradeoff && service.Front(id) is { } front ? FrontView.Of(front, loaded) : null;
        Warnings = loaded.Warnings;
        OffersSetAside = run.Outcome?.Status == SolveStatus.Infeasible && !service.SetsAside(id);
        if (run.Kind == RunKind.Solve && service.Result(id, loaded) is { } result)
        {
            var model = ReportBuilder.Build(loaded, store.WithWarnings(result, id, Documents.Plan));
            Warnings = model.Warnings;
            Report = JsonSerializer.SerializeToElement(model, ReportJson.Default.ReportModel);
            Measures = result.Report is { } report ? [.. Measure.All(loaded, report, model)] : [];
            Score = result.Objective is { } cost ? ScoreOf(cost, result.LowerBound) : null;
        }
    }

    public RunView Run => new(run);

    public RunView? Parent { get; }

    /// <summary>In seconds, by the server's clock.</summary>
    public double Elapsed => run.Started is { } started ? ((run.Finished ?? DateTimeOffset.UtcNow) - started).TotalSeconds : 0;

    /// <summary>The <see cref="ReportModel"/>; null while the run has reported nothing.</summary>
    public JsonElement? Report { get; }

    /// <summary>Those about the input are there before any report is.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether there is no plan, and setting orders aside has not been tried.</summary>
    public bool OffersSetAside { get; }

    public ScoreView? Score { get; }

    public Measure[] Measures { get; } = [];

    public FrontView? Front { get; }

    public GoalView Goal => GoalView.Of(loaded);

    public IEnumerable<TermView> Terms => TermWords.Telling(loaded.Problem).Select(term => new TermView(term, term.Title(loaded.Problem)));

    public IEnumerable<MachineView> Machines => loaded.Problem.Machines.Select(MachineView.Of);

    public IEnumerable<PinView> Pins => loaded.OwnPins.Select(pin => PinView.Of(loaded, pin));

    public string? PlanStart => loaded.Clock?.Start.ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);

    /// <summary>What a number counts that the user types for a time.</summary>
    public TimeUnit? Unit => loaded.Unit is null ? null : loaded.Shop.TimeUnit ?? TimeUnit.Minutes;

    private ScoreView ScoreOf(decimal cost, decimal? bound)
    {
        Term? only = loaded.Problem.Objective.Levels[0] is [{ Weight: 1 } entry] ? entry.Term : null;
        string Spell(decimal value) => only?.Spell(loaded, value) ?? value.Text();
        return new(only?.Title(loaded.Problem) ?? "Score", cost, bound, Spell(cost), bound is { } known ? Spell(known) : null);
    }

    /// <summary>The first level of the goal.</summary>
    public sealed record ScoreView(string Name, decimal Cost, decimal? Bound, string CostText, string? BoundText);

    public sealed record TermView(Term Term, string Name);
}
