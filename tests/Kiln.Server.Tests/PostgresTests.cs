namespace Kiln.Server.Tests;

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
