using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Nodes;
using Kiln.Formats.Json;
using Kiln.Server.Runs;

namespace Kiln.Server.Storage;

/// <summary>
/// A run as a row of <c>kiln_runs</c>. Every stored name is spelt out here, or is one of Kiln's file formats, so that renaming a type or
/// a property changes no database. Changing one of these names takes a step in <see cref="Migrations"/>.
/// </summary>
internal static class RunRow
{
    /// <summary>What <see cref="Read"/> takes, in its order. <c>created</c> counts 100 ns from the year 1, in UTC.</summary>
    public const string Columns = "id, created, state, record";

    private static readonly Dictionary<RunState, string> States = new()
    {
        [RunState.Queued] = "queued",
        [RunState.Running] = "running",
        [RunState.Done] = "done",
        [RunState.Cancelled] = "cancelled",
        [RunState.Failed] = "failed",
    };

    public static string NameOf(RunState state) => States[state];

    /// <summary>All that has no column of its own.</summary>
    public static string RecordOf(RunRecord run) => new JsonObject
    {
        ["name"] = run.Name,
        ["parent"] = run.Parent,
        ["timeLimit"] = run.TimeLimit,
        ["seeds"] = run.Seeds,
        ["tradeoff"] = new JsonArray([.. run.Terms.Select(term => (JsonNode)Spelling<Term>.Of(term))]),
        ["goal"] = run.Goal,
        ["fromSpreadsheet"] = run.IsFromTables,
        ["started"] = run.Started,
        ["finished"] = run.Finished,
        ["cancelRequested"] = run.IsCancelled,
        ["error"] = run.Error,
        ["revision"] = run.Revision,
        ["outcome"] = run.Outcome is not { } outcome ? null : new JsonObject
        {
            ["status"] = Spelling<SolveStatus>.Of(outcome.Status),
            ["levels"] = new JsonArray([.. outcome.Levels.Select(level => (JsonNode)level)]),
            ["ranking"] = outcome.Ranking is { } ranking ? new JsonArray([.. ranking.Select(level => (JsonNode)level)]) : null,
            ["lowerBound"] = outcome.LowerBound,
            ["boundSource"] = outcome.BoundSource,
            ["method"] = outcome.Method,
            ["reasons"] = new JsonArray([.. outcome.Reasons.Select(reason => (JsonNode)reason)]),
        },
    }.ToJsonString();

    /// <summary>A damaged row reads as a run that failed, which can be listed and deleted, and so keeps no other from being read.</summary>
    public static RunRecord Read(DbDataReader row)
    {
        var run = new RunRecord(row.GetString(0), "", new(row.GetInt64(1), TimeSpan.Zero));
        var (state, record) = (row.GetString(2), row.GetString(3));
        try
        {
            return Completed(run, JsonElement.Parse(record)) with { State = States.Single(entry => entry.Value == state).Key };
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return run with { Name = run.Id, State = RunState.Failed, Finished = run.Created, Error = "Its stored record is damaged." };
        }
    }

    private static RunRecord Completed(RunRecord run, JsonElement record) => run with
    {
        Name = record.Get<string>("name"),
        Parent = record.Get<string?>("parent"),
        TimeLimit = record.Get<double>("timeLimit"),
        Seeds = record.Get<int>("seeds"),
        Terms = record.Get<Term[]>("tradeoff"),
        Goal = record.Get<string>("goal"),
        IsFromTables = record.Get<bool>("fromSpreadsheet"),
        Started = record.Get<DateTimeOffset?>("started"),
        Finished = record.Get<DateTimeOffset?>("finished"),
        IsCancelled = record.Get<bool>("cancelRequested"),
        Error = record.Get<string?>("error"),
        Revision = record.Get<int>("revision"),
        Outcome = record.Get<JsonElement?>("outcome") is not { } outcome ? null : new(
            outcome.Get<SolveStatus>("status"),
            outcome.Get<decimal[]>("levels"),
            outcome.Get<decimal?>("lowerBound"),
            outcome.Get<string?>("boundSource"),
            outcome.Get<string>("method"),
            outcome.Get<string[]>("reasons"))
        {
            Ranking = outcome.TryGetProperty("ranking", out _) ? outcome.Get<decimal[]?>("ranking") : null,
        },
    };

    private static T Get<T>(this JsonElement owner, string name) => owner.GetProperty(name).Deserialize<T>(Wire.Options)!;
}
