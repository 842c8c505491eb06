using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Kiln.Server.Tests.App;

/// <summary>The page's routes, as the page calls them.</summary>
internal static class AppRequests
{
    /// <summary>The id of a run of this problem that has ended.</summary>
    public static async Task<string> Solved(this ServerFixture server, string problem) =>
        (string)(await server.Ended(await server.Submit(problem, "name=base")))["id"];

    public static async Task<JsonNode> Ask(this ServerFixture server, string path, object body, HttpStatusCode? refusal = null)
    {
        using var response = await server.Client.PostAsJsonAsync($"/private/runs/{path}", body);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(refusal is null ? response.IsSuccessStatusCode : response.StatusCode == refusal, text);
        return JsonNode.Parse(text);
    }

    /// <summary>The page's view of the run that a request starts, once that has ended.</summary>
    public static async Task<JsonNode> Derived(this ServerFixture server, string path, object body)
    {
        var id = (string)(await server.Ask(path, body))["id"];
        await server.Ended($"/api/runs/{id}");
        return await server.Get($"/private/runs/{id}");
    }
}
