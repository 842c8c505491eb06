using System.Text.Json.Nodes;
using Kiln.Formats;
using Kiln.Planning;

namespace Kiln.Server.Runs;

/// <summary>A step of another order that a promise moves. It has no new place if its order is split anew.</summary>
internal sealed record PromisedMove(string Job, int Step, string FromMachine, decimal FromStart, string? ToMachine, decimal? ToStart);

/// <summary>A <see cref="Promise"/> as the route shows it. Times are in the schedule's numbers. Dates need a clock.</summary>
internal sealed class PromiseAnswer(LoadedProblem problem, Promise promise)
{
    public string Order => promise.Order;

    public decimal? Finish => promise.Finish;

    public DateTimeOffset? FinishAt => DateOf(Finish);

    public bool IsEarliest => promise.IsEarliest;

    public decimal? LowerBound => promise.LowerBound;

    public decimal? FinishWithNothingMoved => promise.FinishWithNothingMoved;

    public DateTimeOffset? FinishWithNothingMovedAt => DateOf(FinishWithNothingMoved);

    public PromisedMove[] Moves { get; } = [.. promise.Moves.Select(move =>
        new PromisedMove(move.Job, move.Step, move.Before!.Machine, move.Before.Start, move.After?.Machine, move.After?.Start))];

    public string[] Reasons { get; } = [.. promise.Result.Reasons];

    public string[] Warnings { get; } = [.. problem.WarningsWith(promise.Result)];

    public JsonObject? Schedule => Finish is null ? null : JsonNode.Parse(StoredText.Of(problem, promise.Result))!.AsObject();

    private DateTimeOffset? DateOf(decimal? time) => time is { } known ? problem.Clock?.ToDate(known) : null;
}
