using System.Net;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Kiln.Formats;

namespace Kiln.Server.Tests.Api;

public sealed class RunApiTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    [Fact]
    public async Task A_run_is_solved_listed_and_deleted()
    {
        var older = await server.Submit(Problems.Tiny);
        var path = await server.Submit(Problems.Tiny, $"name={Uri.EscapeDataString("Öfen'); --")}");
        var run = await server.Ended(path);

        Assert.Equal(("done", "optimal", "Öfen'); --"), ((string)run["state"], (string)run["schedule"]["status"], (string)run["name"]));
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, run));
        var listed = Assert.Single((await server.Get("/api/runs?limit=1")).AsArray());
        Assert.Equal((Solvers.IdOf(path), null), ((string)listed["id"], listed["schedule"]));
        Assert.Equal(Solvers.IdOf(older), (string)(await server.Get($"/api/runs?before={listed["id"]}"))[0]["id"]);
        Assert.Equal("done", (string)(await server.Post($"{path}/cancel").Json())["state"]);

        Assert.Equal(HttpStatusCode.NoContent, (await server.Client.DeleteAsync(path)).StatusCode);
        foreach (var part in new[] { "", "/events", "/problem.json", "/plan.json" })
        {
            await server.Client.GetAsync(path + part).Refused(404, "There is no run");
        }
    }

    [Fact]
    public async Task A_limit_that_is_over_before_the_solver_has_got_going_still_gives_a_plan() =>
        Problems.AssertValid(Problems.Endless, await server.Ended(await server.Submit(Problems.Endless, "timeLimit=0.000001")));

    [Fact]
    public async Task A_client_that_leaves_in_mid_upload_is_no_error()
    {
        foreach (var type in new[] { "application/json", "multipart/form-data; boundary=x" })
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { LingerState = new(true, 0) };
            await socket.ConnectAsync(IPAddress.Loopback, server.Address.Port);
            await socket.SendAsync(Encoding.ASCII.GetBytes(
                $"POST /api/runs HTTP/1.1\r\nHost: localhost\r\nContent-Type: {type}\r\n"
                    + "Content-Length: 99\r\nExpect: 100-continue\r\n\r\n"));

            // The server answers once it has begun to read the body.
            await socket.ReceiveAsync(new byte[100]);
        }

        await server.Process.LineWith(Solvers.IdOf(await server.Submit(Problems.Tiny)), "ended");
        Assert.DoesNotContain(server.Process.Lines, line => line.Contains("\"Error\""));
    }

    [Fact]
    public async Task Events_follow_a_run_until_a_cancel_that_keeps_its_plan()
    {
        var path = await server.Submit(Problems.Endless, "timeLimit=600");
        using var stream = await server.Client.GetStreamAsync($"{path}/events");
        var (events, cancelled) = (new List<JsonNode>(), (JsonNode)null);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync())
        {
            events.Add(JsonNode.Parse(item.Data));
            cancelled ??= events[^1]["objective"] is null ? null : await server.Post($"{path}/cancel").Json();
        }

        Assert.Equal(("cancelled", "cancelled"), ((string)cancelled["state"], (string)events[^1]["state"]));
        var seen = events.First(run => run["objective"] is not null);
        Assert.Equal("running", (string)seen["state"]);
        Assert.True(Problems.AssertValid(Problems.Endless, cancelled) <= (decimal)seen["objective"]);
    }

    [Fact]
    public async Task Deleting_a_run_stops_its_solver()
    {
        var path = await server.Submit(Problems.Endless, "timeLimit=600");
        var other = await server.Submit(Problems.Endless, "timeLimit=600");
        await Task.WhenAll(server.Planned(path), server.Planned(other));
        await Task.WhenAll(server.Client.DeleteAsync(path), server.Client.DeleteAsync(other));

        Assert.Equal("done", (string)(await server.Ended(await server.Submit(Problems.Tiny)))["state"]);
    }

    [Fact]
    public async Task A_spreadsheet_is_read_with_options_and_its_plan_comes_in_every_format()
    {
        var orders = File.ReadAllText(Problems.Example("orders.csv"));
        var run = await server.Post("/api/runs?machines=2&capacity=450&timeLimit=2&name=Week 9", orders, "text/csv").Json(202);
        var path = $"/api/runs/{run["id"]}";
        Assert.Contains(run["notes"].AsArray(), note => ((string)note).Contains("no plan start is given"));
        var ended = await server.Ended(path);

        var problem = await server.Client.GetStringAsync($"{path}/problem.json");
        Assert.Contains("\"planStart\": \"2027-03-01", problem);
        Problems.AssertValid(problem, ended);
        var signs = new[] { ("json", "startsAt"), ("xlsx", "PK"), ("csv", "4103"), ("html", "<html"), ("svg", "<svg") };
        foreach (var (extension, sign) in signs)
        {
            using var file = await server.Client.GetAsync($"{path}/plan.{extension}");
            Assert.Equal($"Week-9-plan.{extension}", file.Content.Headers.ContentDisposition.FileName);
            Assert.Contains(sign, await file.Content.ReadAsStringAsync());
        }

        await server.Client.GetAsync($"{path}/plan.pdf").Refused(404, "json, xlsx, csv, html or svg");
    }

    [Fact]
    public async Task The_sheets_of_a_shop_come_as_one_form()
    {
        using var form = new MultipartFormDataContent();
        foreach (var sheet in Directory.GetFiles(Problems.Example("shop")))
        {
            form.Add(new ByteArrayContent(File.ReadAllBytes(sheet)), "problem", Path.GetFileName(sheet));
        }

        var run = await server.Client.PostAsync("/api/runs?timeLimit=10&objective=fewest-loads", form).Json(202);
        var ended = await server.Ended($"/api/runs/{run["id"]}");

        var problem = ProblemFile.Read(Problems.Example("shop")).WithGoal("fewest-loads").Problem;
        var report = Checker.Check(problem, SavedSchedule.Parse(ended["schedule"].ToJsonString()).Schedule);
        Assert.Empty(report.Violations);
        Assert.Equal(report.Levels, ended["levels"].AsArray().Select(level => (decimal)level));
    }

    [Fact]
    public async Task A_problem_without_a_schedule_is_done_and_says_why()
    {
        var run = await server.Ended(await server.Submit(Problems.Tiny.Replace("\"due\": 5", "\"deadline\": 4"), "seeds=3"));

        Assert.Equal(("done", "infeasible", null), ((string)run["state"], (string)run["schedule"]["status"], run["objective"]));
        Assert.NotEmpty(run["schedule"]["reasons"].AsArray());
    }

    [Fact]
    public async Task A_tradeoff_keeps_a_plan_for_each_point()
    {
        var path = await server.Submit(Problems.Tiny, "tradeoff=makespan,totalTardiness&timeLimit=60");
        var run = await server.Ended(path);

        // C, then A with B, ends at 7 with A late by 2. Every other plan ends no earlier and is at least as late.
        var point = Assert.Single(run["front"]["points"].AsArray());
        Assert.Equal(("tradeoff", 7, 2), ((string)run["kind"], (int)point["first"], (int)point["second"]));
        Assert.Equal(7, (int)(await server.Get($"{path}/plan.json?point=1"))["objective"]);
        await server.Client.GetAsync($"{path}/plan.json").Refused(409, "?point=1");
        await server.Client.GetAsync($"{path}/plan.json?point=2").Refused(404, "no such point");
    }

    [Fact]
    public async Task A_schedule_is_checked()
    {
        var schedule = (await server.Ended(await server.Submit(Problems.Tiny)))["schedule"].ToJsonString();
        var good = await server.Post("/api/check", $$"""{ "problem": {{Problems.Tiny}}, "schedule": {{schedule}} }""").Json();
        Assert.Equal((true, 7), ((bool)good["valid"], (int)good["terms"]["makespan"]));

        using var form = new MultipartFormDataContent
        {
            { new StringContent(Problems.Tiny.Replace("\"capacity\": 2", "\"capacity\": 1")), "problem", "small.json" },
            { new StringContent(schedule), "schedule", "plan.json" },
        };
        var bad = await server.Client.PostAsync("/api/check", form).Json();
        var violation = Assert.Single(bad["violations"].AsArray());
        Assert.Equal((false, "capacity", "oven"), ((bool)bad["valid"], (string)violation["kind"], (string)violation["machine"]));
        bad.HasFields("valid", "levels", "terms", "violations");
        violation.HasFields("kind", "message", "job", "machine", "time");
        await server.Post("/api/check", Problems.Tiny).Refused(400, "\"schedule\"");
        await server.Post("/api/check", "{").Refused(400, "not JSON");
    }

    [Fact]
    public async Task Errors_in_the_input_come_as_data()
    {
        const string Orders = "Order,Quantity,Duration\nA,1,30\nB,1,soon\n";
        var refusal = await server.Post("/api/runs?machines=1&capacity=2", Orders, "text/csv").Refused(400, "soon");
        var (error, sheet) = (refusal["errors"][0], refusal["sheets"][0]);

        error.HasFields("file", "place", "message", "sheet", "row", "column", "value");
        sheet.HasFields("file", "name", "meaning", "headingRow", "rows", "columns");
        sheet["columns"][0].HasFields("letter", "heading", "meaning", "unit");
        Assert.Equal((3, "C", "soon"), ((int)error["row"], (string)error["column"], (string)error["value"]));
        await server.Post("/api/runs", Problems.Tiny.Replace("\"duration\": 4", "\"duration\": -4")).Refused(400, "jobs[1]");
        await server.Post("/api/runs").Refused(400, "problem.json");
        await server.Post("/api/runs", "no parts", "multipart/form-data").Refused(400, "multipart");
    }

    [Theory]
    [InlineData("timeLimit=0", "timeLimit takes")]
    [InlineData("timeLimit=NaN", "timeLimit takes")]
    [InlineData("timeLimit=1,5", "timeLimit takes")]
    [InlineData("timeLimit=3601", "at most 3600")]
    [InlineData("timeLimit=1&timeLimit=2", "more than once")]
    [InlineData("timeLimt=1", "timeLimit")]
    [InlineData("seeds=65", "from 1 to 64")]
    [InlineData("seeds=1e30", "seeds takes")]
    [InlineData("objective=cheap", "objective:")]
    [InlineData("tradeoff=makespan", "two different terms")]
    [InlineData("dateOrder=dym", "dmy, mdy, ymd")]
    [InlineData("machines=2", "no spreadsheet")]
    public Task A_bad_parameter_is_named(string query, string words) =>
        server.Post($"/api/runs?{query}", Problems.Tiny).Refused(400, words);

    [Fact]
    public async Task The_service_describes_itself()
    {
        var paths = (await server.Get("/openapi/v1.json"))["paths"];
        string[] routes = ["", "/{id}", "/{id}/events", "/{id}/cancel", "/{id}/problem.json", "/{id}/plan.{extension}"];

        Assert.Equal(
            routes.Select(route => $"/api/runs{route}").Concat(["/api/check", "/api/promise", "/health"]).Order(),
            paths.AsObject().Select(path => path.Key).Order());
        var submit = paths["/api/runs"]["post"];
        Assert.Equal(
            "timeLimit seeds name tradeoff setAside objective fileName format machines capacity split planStart timeZone timeUnit "
                + "dateOrder decimal encoding sheet column",
            string.Join(' ', submit["parameters"].AsArray().Select(parameter => parameter["name"])));
        Assert.Equal(["202", "400", "413", "429"], submit["responses"].AsObject().Select(response => response.Key).Order());
        Assert.Equal("healthy", (string)(await server.Get("/health"))["status"]);
        await server.Client.GetAsync("/api/nothing").Refused(404, "Not Found");
    }
}
