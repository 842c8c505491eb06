using Kiln.Server.Storage;

namespace Kiln.Server.Tests.Queueing;

public sealed class PostgresTests
{
    [PostgresFact]
    public async Task Two_workers_race_seeds_and_killing_one_loses_nothing()
    {
        using var cluster = new Cluster();
        using var first = Worker(cluster.Url);
        using var second = Worker(cluster.ConnectionString);
        using var server = await ServerFixture.Start("--database", cluster.Url, "--workers", "0");

        // Each worker solves one at a time, so each has a seed; the cancel reaches both from a third process.
        var race = await server.Submit(Problems.Endless, "timeLimit=600&seeds=2");
        var starts = await Task.WhenAll(first.StartOf(race), second.StartOf(race));
        Assert.Equal([0, 1], starts.Select(start => (int)start["Seed"]).Order());
        await server.Planned(race);
        Problems.AssertValid(Problems.Endless, await server.Post($"{race}/cancel").Json());
        await Task.WhenAll(first.LineWith(Solvers.IdOf(race), "ended"), second.LineWith(Solvers.IdOf(race), "ended"));

        var path = await server.Submit(Problems.Endless, "timeLimit=600");
        var before = (decimal)(await server.Planned(path))["objective"];
        var (victim, survivor) = first.Lines.Any(line => line.Contains(Solvers.IdOf(path))) ? (first, second) : (second, first);
        using var solver = await victim.SolverOf(path);
        victim.Kill();
        await solver.Gone();

        var stranded = Answers.StoreWithoutQueueing(new() { Database = cluster.Url });
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(stranded)));
        var resumed = await survivor.StartOf(path);
        Assert.True((double)resumed["SecondsLeft"] < 600);
        Assert.True((decimal)resumed["Objective"] <= before);
        Assert.True(Problems.AssertValid(Problems.Endless, await server.Post($"{path}/cancel").Json()) <= before);
        Assert.DoesNotContain(first.Lines.Concat(second.Lines).Concat(server.Process.Lines), line => line.Contains(Cluster.Password));
    }

    [PostgresFact]
    public async Task A_killed_workers_run_goes_ahead_of_those_that_wait()
    {
        using var cluster = new Cluster();
        using var victim = Worker(cluster.Url);
        using var server = await ServerFixture.Start("--database", cluster.Url, "--workers", "0");
        var interrupted = await server.Submit(Problems.Endless, "timeLimit=600");
        await victim.StartOf(interrupted);
        var waiting = await server.Submit(Problems.Endless, "timeLimit=600");
        victim.Kill();

        // In place of waiting for the lease to run out.
        using var database = Database.Open(new() { Database = cluster.Url });
        database.Write(session => session.Execute("UPDATE kiln_queue.jobqueue SET fetchedat = fetchedat - INTERVAL '1 minute'"));
        List<string> Texts(string sql) => database.Read(session => session.Rows(row => row.GetString(0), sql));
        await Eventually.Get(
            () => Task.FromResult(Texts("SELECT queue FROM kiln_queue.jobqueue WHERE fetchedat IS NOT NULL") is [] ? server : null),
            () => "the server to free the run");
        using var successor = Worker(cluster.Url);

        Assert.Contains(Solvers.IdOf(interrupted), await successor.LineWith("started in process"));
        Assert.Equal("queued", (string)(await server.Get(waiting))["state"]);

        // Queues that were filled by version 1 call the job by these names.
        var call = Texts("SELECT invocationdata::text FROM kiln_queue.job")[0];
        Assert.Contains("\"Kiln.Server.Queueing.AttemptJob, Kiln.Server\"", call);
        Assert.Contains("\"Perform\"", call);
    }

    [PostgresFact]
    public async Task A_run_outlasts_a_crash_of_the_database()
    {
        using var cluster = new Cluster();
        using var server = await ServerFixture.Start("--database", cluster.Url, "--threads", "1");
        var path = await server.Submit(Problems.Endless, "timeLimit=4");
        var before = (decimal)(await server.Planned(path))["objective"];

        cluster.Stop();
        await server.Client.GetAsync("/health").Refused(503, "database");
        using var late = Worker(cluster.Url);
        Assert.Equal(2, await late.Exit());
        Assert.DoesNotContain(Cluster.Password, Assert.Single(late.Lines));
        cluster.Start();

        await Eventually.Get(async () => (await server.Client.GetAsync(path)).IsSuccessStatusCode ? path : null, () => "the database");
        var run = await server.Ended(path);
        Assert.Equal("done", (string)run["state"]);
        Assert.True(Problems.AssertValid(Problems.Endless, run) <= before);
    }

    private static KilnProcess Worker(string database) => new(["worker", "--database", database, "--workers", "1", "--threads", "1"]);
}
