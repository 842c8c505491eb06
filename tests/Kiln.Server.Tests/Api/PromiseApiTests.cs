using Kiln.Server.Tests.App;

namespace Kiln.Server.Tests.Api;

public class PromiseApiTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    internal const string WithMisfit = """
        { "machines": [{ "id": "oven", "capacity": 10 }],
          "jobs": [{ "id": "A", "size": 5, "operations": [{ "on": "oven", "duration": 30 }] },
                   { "id": "X", "size": 11, "operations": [{ "on": "oven", "duration": 30 }] }] }
        """;

    private const string Question = """
        { "problem": { "machines": [{ "id": "oven" }],
                       "jobs": [{ "id": "A", "due": 100, "operations": [{ "on": "oven", "duration": 30 }] },
                                { "id": "R", "operations": [{ "on": "oven", "duration": 20 }] }] },
          "schedule": { "batches": [{ "machine": "oven", "start": 0, "end": 30, "operations": [{ "job": "A", "step": 1 }] }] } }
        """;

    [Fact]
    public async Task A_promise_has_both_finishes_its_moves_and_its_plan()
    {
        var answer = await server.Post("/api/promise?order=R&timeLimit=60", Question).Json();
        var started = await server.Post("/api/promise?order=R&timeLimit=60&now=5", Question).Json();

        answer.HasFields(
            "order", "finish", "finishAt", "isEarliest", "lowerBound", "finishWithNothingMoved", "finishWithNothingMovedAt", "moves",
            "reasons", "warnings", "schedule");
        Assert.Equal((20, 50, true), ((int)answer["finish"], (int)answer["finishWithNothingMoved"], (bool)answer["isEarliest"]));
        Assert.Equal(20, (int)Assert.Single(answer["moves"].AsArray())["toStart"]);
        Assert.Equal(2, answer["schedule"]["batches"].AsArray().Count);
        Assert.Equal(50, (int)started["finish"]);
    }

    [Theory]
    [InlineData("", "order must name")]
    [InlineData("order=Q", "no open order \"Q\"")]
    [InlineData("order=R&now=noon", "not \"noon\"")]
    [InlineData("order=R&freeze=2h", "freeze needs now")]
    [InlineData("order=R&timeLimit=99999", "--max-time-limit")]
    public Task A_wrong_question_is_refused(string query, string cause) =>
        server.Post($"/api/promise?{query}", Question).Refused(400, cause);

    [Fact]
    public Task A_schedule_under_another_name_is_refused() =>
        server.Post("/api/promise?order=R", Question.Replace("\"schedule\"", "\"plan\"")).Refused(400, "Send {");

    [Fact]
    public async Task A_run_sets_orders_aside_on_request_and_its_downloads_and_copies_follow()
    {
        var path = await server.Submit(WithMisfit, "setAside=true");
        var run = await server.Ended(path);
        var copy = await server.Derived($"{run["id"]}/variants", new { goal = "fewest-loads" });

        Assert.Equal((30, "X"), ((int)run["objective"], (string)run["schedule"]["setAside"][0]["order"]));
        Assert.StartsWith("Order X is set aside.", (string)run["warnings"][0]);
        Assert.Equal("X", (string)(await server.Get($"{path}/plan.json"))["setAside"][0]["order"]);
        Assert.Equal(2, (await server.Get($"{path}/problem.json"))["jobs"].AsArray().Count);
        Assert.StartsWith("Order X is set aside.", (string)copy["report"]["headline"]);
        Assert.Equal("infeasible", (string)(await server.Ended(await server.Submit(WithMisfit)))["status"]);
        await server.Post("/api/runs?setAside=true&seeds=2", WithMisfit).Refused(400, "one seed");
    }
}
