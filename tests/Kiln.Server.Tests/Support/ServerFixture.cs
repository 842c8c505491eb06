using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Kiln.Server.Tests;

/// <summary><c>kiln serve</c> on a free port of loopback, with a data folder of its own.</summary>
public sealed class ServerFixture : IAsyncLifetime, IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("kiln-test-").FullName;

    public string[] Arguments { get; init; } = [];

    public string ApiKey { get; init; }

    public KilnProcess Process { get; private set; }

    public Uri Address => Client.BaseAddress;

    public HttpClient Client { get; private set; }

    public static async Task<ServerFixture> Start(params string[] arguments)
    {
        var server = new ServerFixture { Arguments = arguments };
        await server.InitializeAsync();
        return server;
    }

    /// <summary>Starts the server; again on the same data, if it has been started before.</summary>
    public async Task InitializeAsync()
    {
        Stop();
        string[] data = Arguments.Contains("--database") ? [] : ["--data", Folder];
        Process = new(["serve", "--urls", "http://127.0.0.1:0", .. data, .. Arguments], ApiKey);
        var line = await Process.LineWith("Kiln is at ");
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(line.Split(' ')[3]) };
    }

    public Task<HttpResponseMessage> Post(string path, string body = "", string type = "application/json") =>
        Client.PostAsync(path, new StringContent(body, Encoding.UTF8, type));

    /// <summary>Submits a problem in JSON, and returns the run's path.</summary>
    public async Task<string> Submit(string problem, string query = "")
    {
        using var response = await Post($"/api/runs?{query}", problem);
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, await response.Content.ReadAsStringAsync());
        return response.Headers.Location.ToString();
    }

    public Task<JsonNode> Get(string path) => Client.GetFromJsonAsync<JsonNode>(path);

    public Task<JsonNode> Until(string path, Func<JsonNode, bool> holds) => Eventually.Get(
        async () => await Get(path) is var run && holds(run) ? run : null, () => $"{path}; the log:\n{string.Join('\n', Process.Lines)}");

    public Task<JsonNode> Planned(string path) => Until(path, run => run["objective"] is not null);

    public Task<JsonNode> Ended(string path) => Until(path, run => run["finished"] is not null);

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Stop();
        Directory.Delete(Folder, recursive: true);
    }

    private void Stop()
    {
        Client?.Dispose();
        Process?.Dispose();
    }
}
