using Kiln.Server.App;
using Kiln.Server.Runs;

namespace Kiln.Server.Tests.App;

/// <summary>Problems with the shop-floor rules, through the routes, the store and the solver's process.</summary>
public class ShopRuleTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    /// <summary>Whole, the order takes 20. The one best plan has two lots of 10 side by side, and costs 3 + 3.</summary>
    private const string TwoSaws = """
        { "version": 2, "resources": [{ "id": "crew", "amount": 2 }],
          "machines": [{ "id": "one", "group": "saw", "loadCost": 3, "needs": [{ "resource": "crew" }] },
                       { "id": "two", "group": "saw", "loadCost": 3, "needs": [{ "resource": "crew" }] }],
          "jobs": [{ "id": "A", "quantity": 20, "minLot": 10, "deadline": 15, "operations": [{ "on": "saw", "perPiece": 1 }] }] }
        """;

    private const string BenchAndOven = """
        { "version": 2,
          "machines": [{ "id": "bench", "pauses": true, "available": [[0, 50], [100, 500]] }, { "id": "oven", "holds": true }],
          "jobs": [{ "id": "A", "quantity": 10, "operations": [{ "on": "bench", "duration": 10, "perPiece": 2 }] },
                   { "id": "B", "operations": [{ "on": "oven", "duration": 30 }] }] }
        """;

    private static readonly Schedule Held = new(new("bench", 0, 30, new JobStep("A", 1)), new("oven", 0, 45, new JobStep("B", 1)));

    [Fact]
    public async Task A_run_keeps_the_lots_that_the_search_chose()
    {
        var id = await server.Solved(TwoSaws);
        var run = await server.Get($"/api/runs/{id}");
        var page = await server.Get($"/private/runs/{id}");
        var problem = await server.Client.GetStringAsync($"/api/runs/{id}/problem.json");
        var check = await server.Post("/api/check", $$"""{ "problem": {{problem}}, "schedule": {{run["schedule"]}} }""").Json();

        Assert.Equal([10, 10], run["schedule"]["lots"].AsArray().Select(lot => (int)lot["quantity"]));
        Assert.Equal((true, 10, 6), ((bool)check["valid"], (int)check["levels"][0], (int)check["terms"]["runningCost"]));
        Assert.Equal("10 + 10", (string)page["report"]["orders"][0]["split"]);
        Assert.Equal(2, (int)page["report"]["strips"][0]["steps"][0]["level"]);
        Assert.Contains(page["measures"].AsArray(), measure => $"{measure["name"]} {measure["text"]}" == "Running cost 6");
        foreach (var extension in new[] { "json", "csv", "svg", "html" })
        {
            Assert.Contains("A#2", await server.Client.GetStringAsync($"/api/runs/{id}/plan.{extension}"));
        }
    }

    [Fact]
    public async Task A_pin_on_a_chosen_lot_keeps_that_lot()
    {
        var id = await server.Solved(TwoSaws);
        var machine = (string)(await server.Get($"/api/runs/{id}"))["schedule"]["batches"].AsArray()
            .Single(batch => (string)batch["operations"][0]["job"] == "A#2")["machine"];
        var pin = TwoLoads.Pin("A#2", machine, 4);

        var answer = await server.Ask($"{id}/pins", new { pins = Array.Empty<object>(), candidate = pin });
        var planned = await server.Derived($"{id}/variants", new { pins = new[] { pin } });

        Assert.Equal(("fits", 14), ((string)answer["verdict"], (int)answer["chart"]["to"]));
        Assert.Equal([0, 4, 10, 14], answer["chart"]["strips"][0]["steps"].AsArray().Select(step => (int)step["from"]));
        Assert.Equal(14, (int)planned["run"]["objective"]);
    }

    [Fact]
    public void A_pin_on_lots_that_a_problem_cannot_state_is_refused_and_not_taken_for_other_lots()
    {
        var loaded = StoredText.ReadProblem(TwoSaws.Replace("\"minLot\": 10", "\"minLot\": 2"));
        var plan = new Schedule(new("one", 0, 8, new JobStep("A#1", 1)), new("two", 0, 12, new JobStep("A#2", 1)))
        {
            Lots = [new("A#1", "A", 8), new("A#2", "A", 12)],
        };

        var refusal = Assert.Throws<RefusedException>(() => PinChecker.Judge(loaded, plan, new([], new("one", 1, [new("A#1", 1)]))));

        Assert.Contains("lots of 8 + 12", refusal.Message);
    }

    [Fact]
    public async Task A_preview_states_the_rules_and_finds_no_obstacle_that_a_split_avoids()
    {
        var preview = await server.Post("/private/preview", TwoSaws).Json();

        Assert.Empty(preview["obstacles"].AsArray());
        Assert.Equal("crew: 2 at all times.", (string)preview["shared"][0]);
        Assert.Equal("costs 3 a load, needs crew", (string)preview["machines"][0]["rules"]);
        Assert.Equal("saw 1 a piece", (string)preview["orders"][0]["route"]);
        Assert.Equal("may be split into lots of 10 or more", (string)preview["orders"][0]["rules"]);
    }

    [Fact]
    public async Task Another_oven_has_the_time_per_piece_of_the_one_that_it_is_like()
    {
        var id = await server.Solved("""
            { "version": 2, "machines": [{ "id": "saw" }],
              "jobs": [{ "id": "A", "quantity": 10, "operations": [{ "on": "saw", "duration": 1, "perPiece": { "saw": 2 } }] }] }
            """);

        var planned = await server.Derived($"{id}/variants", new { add = new { like = "saw", name = "new" } });

        Assert.Equal(21, (int)planned["run"]["objective"]);
    }

    [Fact]
    public async Task The_running_cost_can_be_traded_against_the_finish()
    {
        const string FastOrCheap = """
            { "version": 2, "machines": [{ "id": "fast", "loadCost": 6 }, { "id": "cheap", "loadCost": 3 }],
              "jobs": [{ "id": "A", "operations": [{ "on": { "fast": 10, "cheap": 20 } }] }] }
            """;
        var path = await server.Submit(FastOrCheap, "tradeoff=makespan,runningCost");

        var points = (await server.Ended(path))["front"]["points"].AsArray();

        Assert.Equal([(10, 6), (20, 3)], points.Select(point => ((int)point["first"], (int)point["second"])));
    }

    [Fact]
    public async Task A_form_may_bring_a_file_of_prices()
    {
        const string Problem = """
            { "version": 2, "planStart": "2027-03-01 00:00", "objective": { "runningCost": 1 }, "tariff": [[0, 0.5]],
              "machines": [{ "id": "oven", "power": 10 }], "jobs": [{ "id": "A", "operations": [{ "on": "oven", "duration": 60 }] }] }
            """;
        const string Prices = "Time,Price per kWh\n2027-03-01 00:00,0.3\n2027-03-01 01:00,0.1\n2027-03-01 02:00,0.4\n";
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Problem), "problem", "shop.json" },
            { new StringContent(Prices), "tariff", "prices.csv" },
        };

        var run = await server.Client.PostAsync("/api/runs", form).Json(202);

        // 10 kWh in the second hour.
        Assert.Equal(1, (decimal)(await server.Ended($"/api/runs/{run["id"]}"))["objective"]);
    }

    [Fact]
    public void A_moved_load_pauses_at_its_new_place()
    {
        var answer = PinChecker.Judge(StoredText.ReadProblem(BenchAndOven), Held, new([], new("bench", 40, [new("A", 1)])));

        // Of its 10 + 10 × 2, it does 10 before the bench closes and 20 after it opens.
        var moved = answer.Chart["lanes"][0]["batches"][0];
        Assert.Equal((PinVerdict.Fits, 120, 50), (answer.Verdict, (int)moved["end"], (int)moved["paused"]));
    }

    [Fact]
    public void A_load_that_is_pinned_where_it_is_keeps_its_hold()
    {
        var answer = PinChecker.Judge(StoredText.ReadProblem(BenchAndOven), Held, new([], new("oven", 0, [new("B", 1)])));

        var pinned = answer.Chart["lanes"][1]["batches"][0];
        Assert.Equal((PinVerdict.Fits, 30, 45), (answer.Verdict, (int)pinned["workEnd"], (int)pinned["end"]));
    }

    [Fact]
    public void A_plan_that_the_first_release_split_into_lots_says_what_its_proof_refers_to()
    {
        static string Plan(string lot, string more = "") =>
            $$"""{ "version": 1, {{more}} "lots": [{ "job": "{{lot}}", "order": "A", "quantity": 5 }], "batches": [] }""";

        Assert.StartsWith("This run was made by Kiln 0.1", Assert.Single(StoredText.WarningsOfPlan(Plan("A#1"))));
        Assert.Empty(StoredText.WarningsOfPlan(Plan("A")));
        Assert.Empty(StoredText.WarningsOfPlan(Plan("A#1", "\"warnings\": [],")));
    }

    [Fact]
    public async Task The_api_describes_the_new_terms_and_violations()
    {
        var description = await server.Client.GetStringAsync("/openapi/v1.json");

        Assert.All(["\"runningCost\"", "\"underload\"", "\"minLoad\"", "\"lots\""], name => Assert.Contains(name, description));
    }

    [Fact]
    public async Task The_page_offers_the_columns_of_the_rules_and_those_that_are_only_read()
    {
        var offered = (await server.Get("/private/choices"))["columns"];

        Assert.Superset(new HashSet<string> { "Min lot", "Status" }, offered["Jobs"].AsArray().GetValues<string>().ToHashSet());
        Assert.Contains("Resource", offered["Needs"].AsArray().GetValues<string>());
    }
}
