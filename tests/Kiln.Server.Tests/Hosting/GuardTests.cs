using System.Text;
using Kiln.Server.Hosting;

namespace Kiln.Server.Tests.Hosting;

public sealed class GuardTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    private const string Key = "the-key-of-this-test";

    [Theory]
    [InlineData("Host", "example.test", "localhost")]
    [InlineData("Host", "127.0.0.1.example.test", "localhost")]
    [InlineData("Origin", "http://example.test", "other sites")]
    [InlineData("Origin", "http://127.0.0.1:1", "other sites")]
    [InlineData("Origin", "null", "other sites")]
    public Task Other_hosts_and_origins_are_refused(string header, string value, string words) =>
        List(server, header, value).Refused(403, words);

    [Fact]
    public async Task Its_own_names_and_origin_are_let_in()
    {
        await List(server, "Host", $"localhost:{server.Address.Port}").Json();
        await List(server, "Host", $"[::1]:{server.Address.Port}").Json();
        await List(server, "Origin", $"http://{server.Address.Authority}").Json();
    }

    [Fact]
    public async Task A_key_is_asked_for_and_never_logged()
    {
        using var locked = new ServerFixture { ApiKey = Key, Arguments = ["--allow-host", "kiln.example.test"] };
        await locked.InitializeAsync();

        using var page = await locked.Client.GetAsync("/");
        Assert.Contains(page.Headers.WwwAuthenticate, challenge => challenge.Scheme == "Basic");
        foreach (var wrong in new[] { $"Bearer {Key}x", $"Bearer {Key[..^1]}", "Bearer", "Basic !", Key })
        {
            await List(locked, "Authorization", wrong).Refused(401, "API key");
        }

        await locked.Client.GetAsync("/health").Json();
        await List(locked, "Host", "kiln.example.test").Refused(401, "API key");
        await List(locked, "Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{Key}"))}").Json();
        locked.Client.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        await locked.Ended(await locked.Submit(Problems.Tiny));
        await locked.Process.LineWith("ended");
        Assert.DoesNotContain(locked.Process.Lines, line => line.Contains(Key[..^1]));
    }

    [Theory]
    [InlineData("http://0.0.0.0:5080", null, "takes an API key")]
    [InlineData("http://*:5080", null, "takes an API key")]
    [InlineData("http://[::]:5080", null, "takes an API key")]
    [InlineData("http://127.0.0.1:5080;http://plant.example.test:5080", null, "takes an API key")]
    [InlineData("http://127.0.0.1:5080", "short", "at least 16")]
    [InlineData("http://127.0.0.1:port", Key, "--urls takes")]
    [InlineData("https://127.0.0.1:5080", Key, "proxy")]
    [InlineData("5080", Key, "--urls takes")]
    public void An_address_is_judged_before_anything_listens(string urls, string key, string words) =>
        Assert.Contains(
            words, Assert.Throws<StartException>(() => Addresses.Check(new() { Urls = urls.Split(';'), ApiKey = key })).Message);

    [Fact]
    public async Task What_keeps_a_server_from_starting_is_one_line()
    {
        var (free, spare) = ("http://127.0.0.1:0", Path.Combine(server.Folder, "spare"));
        await Fails("takes an API key", "serve", "--urls", free, "--data", spare, "--allow-host", "kiln.example.test");
        await Fails("the port is in use", "serve", "--urls", $"http://{server.Address.Authority}", "--data", spare);
        await Fails("Another kiln serve", "serve", "--urls", free, "--data", server.Folder);
        await Fails("cannot be kept in", "serve", "--urls", free, "--data", Path.Combine(server.Folder, "kiln.db", "inside"));
        await Fails("--database takes", "worker", "--database", "nonsense");
        await Fails("needs the server's --database", "worker");
    }

    [Fact]
    public async Task Uploads_the_queue_and_the_time_limit_are_capped()
    {
        using var small = await ServerFixture.Start("--max-upload", "1", "--max-queue", "1", "--max-time-limit", "300", "--workers", "1");
        var large = Problems.Tiny.PadRight(1_000_001);
        small.Client.DefaultRequestHeaders.ExpectContinue = true;
        await small.Post("/api/runs", large).Refused(413, "1 MB");
        using var form = new MultipartFormDataContent { { new StringContent(large), "problem", "large.json" } };
        await small.Client.PostAsync("/api/runs", form).Refused(413, "1 MB");
        await small.Post("/api/runs?timeLimit=301", Problems.Tiny).Refused(400, "at most 300");

        await small.Planned(await small.Submit(Problems.Endless, "timeLimit=300"));
        var waiting = await small.Submit(Problems.Tiny);
        await small.Post("/api/runs", Problems.Tiny).Refused(429, "queue is full");
        await small.Client.GetAsync($"{waiting}/plan.json").Refused(409, "no plan yet");
        Assert.Equal("cancelled", (string)(await small.Post($"{waiting}/cancel").Json())["state"]);
        await small.Submit(Problems.Tiny);
    }

    private static Task<HttpResponseMessage> List(ServerFixture target, string header, string value)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, "/api/runs");
        Assert.True(request.Headers.TryAddWithoutValidation(header, value));
        return target.Client.SendAsync(request);
    }

    private static async Task Fails(string words, params string[] arguments)
    {
        using var kiln = new KilnProcess(arguments);
        Assert.Equal(2, await kiln.Exit());
        Assert.Contains(words, Assert.Single(kiln.Lines));
    }
}
