using System.Text.Json.Nodes;
using Kiln.Formats.Json;
using Kiln.Server.Runs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Kiln.Server.Api;

/// <summary>A run as the routes show it. The properties' names are those of the documented fields, and must stay.</summary>
internal sealed class RunView(RunRecord run)
{
    public string Id => run.Id;

    public string Name => run.Name;

    public RunKind Kind => run.Kind;

    public RunState State => run.State;

    public string? Parent => run.Parent;

    public string Goal => run.Goal;

    public double TimeLimit => run.TimeLimit;

    public int Seeds => run.Seeds;

    public DateTimeOffset Created => run.Created;

    public DateTimeOffset? Started => run.Started;

    public DateTimeOffset? Finished => run.Finished;

    public SolveStatus? Status => run.Outcome?.Status;

    public decimal? Objective => run.Outcome?.Objective;

    public decimal[] Levels => run.Outcome?.Levels ?? [];

    public decimal? LowerBound => run.Outcome?.LowerBound;

    public double? Gap => run.Outcome?.Gap;

    public string? Error => run.Error;

    public int Revision => run.Revision;

    /// <summary>What the reader assumed or warns of. Only in the answer to a submission.</summary>
    public string[]? Notes { get; init; }

    /// <summary>What Kiln may have misread, and the limits on its proof. Not in lists and events.</summary>
    public string[]? Warnings { get; init; }

    /// <summary>The best schedule file so far. Not in lists and events.</summary>
    public JsonObject? Schedule { get; private init; }

    /// <summary>A trade-off's points, once it has ended. Not in lists and events.</summary>
    public Front? Front { get; init; }

    /// <summary>The plan's file was written by one seed at one moment; what has been proved since is brought up to date here.</summary>
    public static RunView WithPlan(RunRecord run, Outcome outcome, string plan)
    {
        var schedule = JsonNode.Parse(plan)!.AsObject();
        schedule["status"] = Spelling<SolveStatus>.Of(outcome.Status);
        schedule["lowerBound"] = outcome.LowerBound;
        schedule["gap"] = outcome.Gap;
        schedule["boundSource"] = outcome.BoundSource;
        var warnings = schedule["warnings"]?.AsArray().GetValues<string>() ?? StoredText.WarningsOfPlan(plan);
        return new(run) { Schedule = schedule, Warnings = [.. warnings] };
    }

    /// <summary>The 202 for a run that has just been submitted.</summary>
    public Accepted<RunView> Accepted() => TypedResults.Accepted($"/api/runs/{Id}", this);
}
