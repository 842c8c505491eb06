using Microsoft.Data.Sqlite;

namespace Kiln.Server.Tests.Queueing;

public sealed class RecoveryTests
{
    private static readonly string[] OneAtATime = ["--workers", "1", "--threads", "1"];

    [Fact]
    public async Task A_killed_server_takes_its_solver_along_and_resumes_every_run()
    {
        using var server = await ServerFixture.Start(OneAtATime);
        var running = await server.Submit(Problems.Endless, "timeLimit=600");
        var waiting = await server.Submit(Problems.Tiny);
        var before = (decimal)(await server.Planned(running))["objective"];
        using var solver = await server.Process.SolverOf(running);

        server.Process.Kill();
        await solver.Gone();
        var stranded = Answers.StoreWithoutQueueing(new() { DataFolder = server.Folder });
        await server.InitializeAsync();

        var resumed = await server.Process.StartOf(running);
        Assert.True((double)resumed["SecondsLeft"] < 600);
        Assert.True((decimal)resumed["Objective"] <= before);
        Assert.True(Problems.AssertValid(Problems.Endless, await server.Post($"{running}/cancel").Json()) <= before);
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(waiting)));
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(stranded)));
    }

    [SignalFact]
    public async Task A_server_that_is_asked_to_stop_leaves_its_run_to_be_resumed()
    {
        using var server = await ServerFixture.Start(OneAtATime);
        var path = await server.Submit(Problems.Endless, "timeLimit=600");
        await server.Planned(path);
        using var events = await server.Client.GetStreamAsync($"{path}/events");
        using var solver = await server.Process.SolverOf(path);

        Solvers.Signal(solver.Id, "TERM");
        Solvers.Signal(server.Process.Id, "TERM");
        Assert.Equal(0, await server.Process.Exit());
        await server.InitializeAsync();

        Assert.NotNull((await server.Process.StartOf(path))["Objective"]);
        Assert.Equal("running", (string)(await server.Get(path))["state"]);
    }

    [SignalFact]
    public async Task A_signal_that_ends_a_solver_as_it_starts_does_not_fail_the_run()
    {
        using var server = await ServerFixture.Start(OneAtATime);
        var path = await server.Submit(Problems.Endless, "timeLimit=600");

        Solvers.Signal((int)(await server.Process.StartOf(path))["Process"], "TERM");

        var run = await server.Until(path, run => run["objective"] is not null || run["finished"] is not null);
        Assert.Equal("running", (string)run["state"]);
    }

    [Fact]
    public async Task A_run_waits_out_a_database_that_takes_no_writes()
    {
        using var server = await ServerFixture.Start(OneAtATime);
        var path = await server.Submit(Problems.Endless, "timeLimit=600");
        var before = (decimal)(await server.Planned(path))["objective"];
        using var solver = await server.Process.SolverOf(path);
        var waiting = await server.Submit(Problems.Tiny);
        using var connection = new SqliteConnection($"Data Source={Path.Combine(server.Folder, "kiln.db")};Pooling=false");
        connection.Open();
        var session = new Server.Storage.Session(connection);

        session.Execute("CREATE TRIGGER jam BEFORE UPDATE ON kiln_runs BEGIN SELECT RAISE(ABORT, 'jammed'); END");
        await server.Process.LineWith(Solvers.IdOf(path), "waits until the database", "jammed");
        await solver.Gone();
        await server.Post($"{path}/cancel").Refused(503, "database");
        session.Execute("DROP TRIGGER jam");

        Assert.True(Problems.AssertValid(Problems.Endless, await server.Post($"{path}/cancel").Json()) <= before);
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(waiting)));
    }

    [SignalFact]
    public async Task A_solver_that_crashes_or_hangs_fails_its_own_run_only()
    {
        using var server = await ServerFixture.Start("--workers", "2", "--threads", "1");
        var hanging = await server.Submit(Problems.Endless, "timeLimit=5");
        await server.Planned(hanging);
        using var frozen = await server.Process.SolverOf(hanging);
        Solvers.Signal(frozen.Id, "STOP");

        var crashing = await server.Submit(Problems.Endless, "timeLimit=600");
        await server.Planned(crashing);
        using var doomed = await server.Process.SolverOf(crashing);
        doomed.Kill();

        foreach (var (path, words) in new[] { (crashing, "crashed"), (hanging, "stopped answering") })
        {
            var run = await server.Ended(path);
            Assert.Equal("failed", (string)run["state"]);
            Assert.Contains(words, (string)run["error"]);
            Problems.AssertValid(Problems.Endless, run);
        }

        await frozen.Gone();
        Assert.Equal("done", (string)(await server.Ended(await server.Submit(Problems.Tiny)))["state"]);
    }
}
