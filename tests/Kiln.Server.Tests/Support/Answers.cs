using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Tests;

internal static class Answers
{
    public static async Task<JsonNode> Json(this Task<HttpResponseMessage> request, int status = 200)
    {
        using var response = await request;
        Assert.True((int)response.StatusCode == status, $"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        Assert.Equal(status < 400 ? "application/json" : "application/problem+json", response.Content.Headers.ContentType.MediaType);
        return await response.Content.ReadFromJsonAsync<JsonNode>();
    }

    /// <summary>Expects problem details with this status, and these words in their detail.</summary>
    public static async Task<JsonNode> Refused(this Task<HttpResponseMessage> request, int status, string words)
    {
        var problem = await request.Json(status);
        Assert.Equal(status, (int)problem["status"]);
        Assert.Contains(words, (string)problem["detail"] ?? (string)problem["title"]);
        return problem;
    }

    /// <summary>The documented fields are there to stay, whatever becomes of the types behind them.</summary>
    public static void HasFields(this JsonNode answer, params string[] names) =>
        Assert.Equal(names.Order(), answer.AsObject().Select(field => field.Key).Order());

    /// <summary>Leaves what a server leaves that is killed between storing a run and queueing it. Returns the run's path.</summary>
    public static string StoreWithoutQueueing(ServerOptions options)
    {
        using var database = Database.Open(options);
        var run = new RunRecord("stranded", "", DateTimeOffset.UtcNow.AddMinutes(-1)) { TimeLimit = 60 };
        new RunStore(database).Add(run, new() { [Documents.Problem] = Problems.Tiny });
        return $"/api/runs/{run.Id}";
    }
}
