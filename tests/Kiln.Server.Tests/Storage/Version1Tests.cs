using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClosedXML.Excel;
using Kiln.Server.Storage;
using Npgsql;

namespace Kiln.Server.Tests.Storage;

/// <summary>
/// The runs that a version 1 server left when it was killed must always open. Never change the files in Fixtures/v1: kiln.db is its
/// database, postgres.sql holds the same tables and rows, and runs.json is what it answered for each run that had ended.
/// </summary>
public sealed class Version1Tests
{
    /// <summary>Of the plan that the run which was at work had saved.</summary>
    private const decimal SavedCost = 7595;

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", "v1", name);

    [Fact]
    public async Task A_sqlite_database_opens()
    {
        using var server = new ServerFixture();
        File.Copy(Fixture("kiln.db"), Path.Combine(server.Folder, "kiln.db"));
        await server.InitializeAsync();

        await AssertIntact(server);
    }

    [PostgresFact]
    public async Task A_postgres_database_opens()
    {
        using var cluster = new Cluster();
        using (var connection = new NpgsqlConnection($"{cluster.ConnectionString};Pooling=false;GSS Encryption Mode=Disable"))
        {
            connection.Open();
            new Session(connection).Execute(File.ReadAllText(Fixture("postgres.sql")));
        }

        using var server = await ServerFixture.Start("--database", cluster.Url);

        await AssertIntact(server);
    }

    private static async Task AssertIntact(ServerFixture server)
    {
        var paths = (await server.Get("/api/runs")).AsArray().ToDictionary(run => (string)run["name"], run => $"/api/runs/{run["id"]}");
        Assert.Equal(
            ["queued", "running", "cancelled", "failed", "infeasible", "tradeoff", "base, 1 pin", "base", "Öfen", "plain"], paths.Keys);
        foreach (var then in JsonNode.Parse(File.ReadAllText(Fixture("runs.json"))).AsArray())
        {
            AssertHolds(then, await server.Get(paths[(string)then["name"]]));
            Assert.NotNull((await server.Get($"/private/runs/{then["id"]}"))["run"]);
        }

        // The small problems are those of Problems.Tiny and TwoLoads, where their optima are worked out.
        await AssertPlan(server, paths["plain"], "", 7);
        await AssertPlan(server, paths["base"], "", 60);
        await AssertPlan(server, paths["base, 1 pin"], "", 80);
        await AssertPlan(server, paths["tradeoff"], "?point=1", 70);
        await AssertPlan(server, paths["tradeoff"], "?point=2", 60);
        await AssertPlan(server, paths["Öfen"], "", 60);
        await AssertPlan(server, paths["cancelled"], "", (decimal)(await server.Get(paths["cancelled"]))["objective"]);
        await AssertPlan(server, paths["failed"], "", (decimal)(await server.Get(paths["failed"]))["objective"]);
        await AssertDownloads(server, paths["infeasible"], "", "No plan keeps every rule");
        Assert.Equal(30, (int)(await server.Get($"{paths["base, 1 pin"]}/problem.json"))["pinned"][0]["start"]);
        await AssertDates(server, paths["Öfen"]);
        await AssertResumed(server, paths["running"], paths["queued"]);
    }

    /// <summary>From 06:00, Ö-2 takes 9 hours and Ö-1 then 10, which is an hour past the end of the day on which it is due.</summary>
    private static async Task AssertDates(ServerFixture server, string path)
    {
        Assert.Equal("2027-03-02T01:00:00+01:00", (string)(await server.Get($"{path}/plan.json"))["batches"][1]["endsAt"]);
        Assert.Contains(",2027-03-01 15:00,2027-03-02 01:00,Ö-1,", await server.Client.GetStringAsync($"{path}/plan.csv"));
        await AssertDownloads(server, path, "", "1 of 2 orders on time, 1 late");
    }

    private static async Task AssertResumed(ServerFixture server, string running, string queued)
    {
        var start = await server.Process.StartOf(running);
        Assert.Equal(SavedCost, (decimal)start["Objective"]);
        Assert.True((double)start["SecondsLeft"] < 600);
        var resumed = await server.Post($"{running}/cancel").Json();
        Assert.Equal("cancelled", (string)resumed["state"]);
        Assert.True(Problems.AssertValid(await server.Client.GetStringAsync($"{running}/problem.json"), resumed) <= SavedCost);
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(queued)));
    }

    private static async Task AssertPlan(ServerFixture server, string path, string point, decimal cost)
    {
        var (problem, plan) = (await server.Get($"{path}/problem.json"), await server.Get($"{path}/plan.json{point}"));
        var check = await server.Post("/api/check", new JsonObject { ["problem"] = problem, ["schedule"] = plan }.ToJsonString()).Json();

        Assert.Equal((true, cost, cost), ((bool)check["valid"], (decimal)check["levels"][0], (decimal)plan["objective"]));
        var rows = (await server.Client.GetStringAsync($"{path}/plan.csv{point}")).TrimEnd().Split('\n');
        Assert.Equal(plan["batches"].AsArray().Sum(batch => batch["operations"].AsArray().Count), rows.Length - 1);
        await AssertDownloads(server, path, point, "order");
    }

    private static async Task AssertDownloads(ServerFixture server, string path, string point, string headline)
    {
        using var workbook = new XLWorkbook(new MemoryStream(await server.Client.GetByteArrayAsync($"{path}/plan.xlsx{point}")));
        var title = workbook.Worksheet("Summary").Cell("A1").GetText();

        Assert.Contains(headline, title);
        Assert.Contains($"<h1>{title}</h1>", await server.Client.GetStringAsync($"{path}/plan.html{point}"));
        Assert.Contains(title, XDocument.Parse(await server.Client.GetStringAsync($"{path}/plan.svg{point}")).Root.Value);
    }

    /// <summary>A later version may add fields, but neither drop one nor change its value.</summary>
    private static void AssertHolds(JsonNode then, JsonNode now)
    {
        switch (then)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(now.AsObject().ContainsKey(field.Key), $"{now.GetPath()}.{field.Key} is gone."));
                Assert.All(fields, field => AssertHolds(field.Value, now[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, now[index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(then, now), $"{now?.GetPath()} was {then}, and is {now}.");
                break;
        }
    }
}
