using System.Text.Json.Nodes;
using Kiln.Formats;
using Kiln.Server.Runs;
using Kiln.Server.Tests.App;

namespace Kiln.Server.Tests.Api;

public class RunWarningTests
{
    internal const string Doubtful = """
        { "machines": [{ "id": "oven" }, { "id": "spare" }], "downtime": [{ "on": "spare", "from": 0 }],
          "jobs": [{ "id": "A", "operations": [{ "on": "oven", "duration": 30 }] }] }
        """;

    [Fact]
    public void A_readers_warning_survives_being_stored_as_json()
    {
        // The JSON has only the later of the two durations, so it gives no cause for the warning.
        var loaded = ProblemFile.Read(new MemoryStream("1 3 1.5\n1 3 1 4 3 6 1 5\n"u8.ToArray()), "case.txt");
        var stored = StoredText.Of(loaded);

        Assert.Contains("machine 1 is listed twice", Assert.Single(Solver.Solve(StoredText.ReadProblem(stored).Problem).Warnings));
        Assert.Equal(loaded.Warnings, StoredText.ReadProblem(stored, isFromTables: true).Warnings.AsEnumerable());
        Assert.Empty(ProblemFile.Parse(StoredText.ProblemFileIn(stored)).Warnings);
    }

    [Fact]
    public async Task Warnings_stay_with_a_run_through_a_restart_and_reach_its_downloads_and_copies()
    {
        using var server = await ServerFixture.Start();
        var submitted = await server.Post("/api/runs?fileName=week.json", Doubtful).Json(202);
        var warning = (string)Assert.Single(submitted["warnings"].AsArray());
        var id = (string)submitted["id"];
        await server.Ended($"/api/runs/{id}");
        await server.InitializeAsync();

        var run = await server.Get($"/api/runs/{id}");
        var copy = await server.Derived($"{id}/variants", new { goal = "fewest-loads" });
        var tradeOff = await server.Derived($"{id}/tradeoffs", new { first = "makespan", second = "batchCount" });
        JsonNode[] places =
        [
            run, run["schedule"], await server.Get($"/api/runs/{id}/plan.json"), copy, copy["report"], tradeOff,
            await server.Get($"/api/runs/{tradeOff["run"]["id"]}"),
            await server.Get($"/api/runs/{tradeOff["run"]["id"]}/plan.json?point=1"),
        ];

        Assert.StartsWith("week.json: line 1, downtime[0]: \"spare\" is down for good", warning);
        Assert.Contains(warning, submitted["notes"].AsArray().GetValues<string>());
        Assert.All(places, place => Assert.Equal([warning], place["warnings"].AsArray().GetValues<string>()));
        Assert.Contains("is down for good", await server.Client.GetStringAsync($"/api/runs/{id}/plan.svg"));
        Assert.Single((await server.Get($"/api/runs/{id}/problem.json"))["jobs"].AsArray());
        Assert.Empty((await server.Ended(await server.Submit(Problems.Tiny)))["warnings"].AsArray());

        var verdict = await server.Post("/api/check", $$"""{"problem": {{Doubtful}}, "schedule": {{run["schedule"]}} }""").Json();
        Assert.Contains("is down for good", (string)Assert.Single(verdict["warnings"].AsArray()));
    }

    [Fact]
    public async Task A_limit_on_the_proof_reaches_the_run_its_page_and_its_downloads()
    {
        // The best start, 0.5, lies between two whole numbers.
        const string Early = """
            { "machines": [{ "id": "oven" }], "objective": { "squaredEarliness": 1, "squaredTardiness": 1 },
              "jobs": [{ "id": "A", "desiredStart": 1, "due": 4, "operations": [{ "on": "oven", "duration": 4 }] }] }
            """;
        using var server = await ServerFixture.Start();
        var id = await server.Solved(Early);

        foreach (var path in new[] { $"/api/runs/{id}", $"/api/runs/{id}/plan.json", $"/private/runs/{id}" })
        {
            Assert.Contains("grid", (string)Assert.Single((await server.Get(path))["warnings"].AsArray()));
        }
    }
}
