using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Kiln.Server.Tests.App;

public class AppRoutesTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    [Fact]
    public async Task The_page_may_load_nothing_from_elsewhere()
    {
        using var response = await server.Client.GetAsync("/");

        var policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Fact]
    public async Task Every_example_and_the_template_are_understood()
    {
        var examples = (await server.Get("/private/choices"))["examples"].AsArray();
        List<int> orders = [];
        foreach (var example in examples)
        {
            var query = string.Join('&', example["settings"].AsObject().Select(setting => $"{setting.Key}={setting.Value}"));
            var content = await server.Client.GetByteArrayAsync($"/private/examples/{example["file"]}");
            orders.Add((int)(await Preview((string)example["file"], content, query))["orderCount"]);
        }

        Assert.Equal([18, 14, 24], orders);
        Assert.NotEmpty((await Preview("t.xlsx", await server.Client.GetByteArrayAsync("/private/template")))["orders"].AsArray());
    }

    [Fact]
    public async Task A_preview_names_the_cell_of_a_mistake()
    {
        var preview = await Preview("o.csv", Encoding.UTF8.GetBytes("Order,Size,Duration\nA,1,30\nB,1,soon\n"), "machines=1&capacity=5");

        var error = Assert.Single(preview["errors"].AsArray());
        Assert.Equal(("C", 3, "soon"), ((string)error["column"], (int)error["row"], (string)error["value"]));
    }

    [Fact]
    public async Task Variants_are_planned_with_their_changes()
    {
        var path = $"{await server.Solved(TwoLoads.Json())}/variants";
        var down = new { machine = "big", from = "0", to = "20" };
        static (string, decimal?) Outcome(JsonNode view) => ((string)view["run"]["name"], (decimal?)view["run"]["objective"]);

        // A at 30 runs to 60, and B follows to 80.
        Assert.Equal(("base, 1 pin", 80), Outcome(await server.Derived(path, new { pins = new[] { TwoLoads.Pin("A", "big", 30) } })));

        // A 20 to 50, then B to 70. With a second big oven, B starts at its release and ends at 60.
        Assert.Equal(("base, big down", 70), Outcome(await server.Derived(path, new { down })));
        var add = new { like = "big", name = "spare" };
        Assert.Equal(("base, with spare, big down", 60), Outcome(await server.Derived(path, new { down, add })));

        // A ends at 40 at best, and is due at 35.
        Assert.Equal(("base, on-time", 5), Outcome(await server.Derived(path, new { goal = "on-time" })));

        var without = await server.Derived(path, new { down = new { machine = "big" } });
        Assert.Equal("infeasible", (string)without["run"]["status"]);
        Assert.NotEmpty(without["report"]["reasons"].AsArray());
    }

    [Theory]
    [InlineData("variants", """{ "add": { "like": "big", "name": "small" } }""", "already a machine")]
    [InlineData("variants", """{ "add": { "like": "big" } }""", "$.add")]
    [InlineData("variants", """{ "down": { "machine": "big", "from": "9", "to": "3" } }""", "must be after the start")]
    [InlineData("variants", """{ "down": { "machine": "big", "from": "noon" } }""", "Downtime takes")]
    [InlineData("variants", """{ "goal": "happiness" }""", "no goal")]
    [InlineData("pins", """{ "pins": [null] }""", "A pin needs")]
    [InlineData("tradeoffs", """{ "first": "makespan", "second": "makespan" }""", "two different")]
    public async Task A_bad_request_is_told_why(string route, string body, string cause)
    {
        var id = (await server.Submit(TwoLoads.Json())).Split('/')[^1];

        var answer = await server.Ask($"{id}/{route}", JsonNode.Parse(body), HttpStatusCode.BadRequest);

        Assert.Contains(cause, (string)answer["detail"]);
    }

    [Fact]
    public async Task A_point_of_a_trade_off_opens_as_a_run()
    {
        var id = await server.Solved(TwoLoads.Json().Replace("\"size\": 8", "\"size\": 5", StringComparison.Ordinal));

        var view = await server.Derived($"{id}/tradeoffs", new { first = "batchCount", second = "totalTardiness" });

        // Together they run 40 to 70, which makes A 35 late; apart, A is 5 late.
        Assert.Equal(["[1,35]", "[2,5]"], view["front"]["points"].AsArray().Select(point => point["values"].ToJsonString()));
        Assert.Equal(70, (decimal)(await server.Ask($"{view["run"]["id"]}/points/1", new { }))["objective"]);
    }

    private async Task<JsonNode> Preview(string name, byte[] content, string query = "")
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(content), "problem", name } };
        using var response = await server.Client.PostAsync($"/private/preview?{query}", form);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
    }
}
