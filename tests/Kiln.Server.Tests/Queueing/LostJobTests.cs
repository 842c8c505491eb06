using Hangfire;
using Hangfire.States;
using Kiln.Server.Queueing;
using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kiln.Server.Tests.Queueing;

public sealed class LostJobTests : IDisposable
{
    private static readonly Attempt Only = new("run", 0);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kiln-test-");
    private Cluster cluster;
    private Database database;
    private RunStore runs;
    private AttemptStore attempts;
    private RunQueue queue;

    private string Job => database.Read(session => session.Rows(row => row.GetString(0), "SELECT job FROM kiln_attempts")).Single();

    [Fact]
    public void On_sqlite_a_job_that_will_not_run_is_replaced_until_the_run_is_given_up()
    {
        QueueOneRun();
        AssertReplacedUntilGivenUp();
    }

    [PostgresFact]
    public void On_postgres_a_job_that_will_not_run_is_replaced_until_the_run_is_given_up()
    {
        cluster = new();
        QueueOneRun();
        AssertReplacedUntilGivenUp();
    }

    [PostgresFact]
    public void A_job_that_has_dropped_out_of_the_queue_is_replaced_and_a_fetched_one_is_not()
    {
        cluster = new();
        QueueOneRun();
        var job = Job;
        using (var connection = database.Jobs.GetConnection())
        using (var fetched = connection.FetchNextJob([EnqueuedState.DefaultQueue], CancellationToken.None))
        {
            MendTwice();
            Assert.Equal(job, Job);
            fetched.RemoveFromQueue();
        }

        AssertReplaced(_ => { });
        AssertReplaced(_ => cluster.Execute("DELETE FROM kiln_queue.job"));
    }

    [Fact]
    public void An_attempt_is_left_to_the_worker_that_holds_it()
    {
        QueueOneRun();
        var job = Job;
        var first = Only with { Holder = "first" };
        var second = Only with { Holder = "second" };
        Assert.NotNull(attempts.Begin(first));
        new BackgroundJobClient(database.Jobs).Delete(job);

        MendTwice();
        Assert.Equal(job, Job);
        Assert.Null(attempts.Begin(second));

        // In place of waiting for the hold to run out.
        database.Write(session => session.Execute("UPDATE kiln_attempts SET held_until = held_until - @p0", 2 * AttemptStore.Hold.Ticks));
        Assert.NotNull(attempts.Begin(second));
        Assert.Null(attempts.Save(first, TimeSpan.Zero, null));
        Assert.Equal(RunState.Running, attempts.End(first, null, "too late").State);

        attempts.Release(second);
        AssertReplaced(_ => { });
    }

    [PostgresFact]
    public async Task A_run_is_solved_after_hangfire_has_failed_ten_times_to_start_its_job()
    {
        cluster = new();
        using var server = await ServerFixture.Start("--database", cluster.Url, "--workers", "1", "--threads", "1");
        cluster.Execute("ALTER TABLE kiln_queue.state ADD CONSTRAINT jam CHECK (jobid > 1 OR name <> 'Processing')");

        var path = await server.Submit(Problems.Tiny);

        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(path)));
        await server.Process.LineWith(Solvers.IdOf(path), "queued again", "Failed");
        Assert.Single(server.Process.Lines, line => line.Contains("started in process"));
    }

    [Fact]
    public async Task A_run_whose_job_always_throws_fails_and_holds_up_no_other()
    {
        using var server = new ServerFixture { Arguments = ["--workers", "1", "--threads", "1"] };
        var poisoned = Answers.StoreWithoutQueueing(new() { DataFolder = server.Folder });
        using (var stored = Database.Open(new() { DataFolder = server.Folder }))
        {
            // More time than a TimeSpan holds. The losses save the test some rounds.
            stored.Write(session =>
                session.Execute("UPDATE kiln_attempts SET spent_ms = @p0, losses = @p1", long.MaxValue, AttemptStore.MostLosses - 2));
        }

        await server.InitializeAsync();

        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(await server.Submit(Problems.Tiny))));
        var run = await server.Ended(poisoned);
        Assert.Equal("failed", (string)run["state"]);
        Assert.Equal(AttemptStore.GivenUp, (string)run["error"]);
    }

    public void Dispose()
    {
        queue?.Dispose();
        database?.Dispose();
        cluster?.Dispose();
        folder.Delete(recursive: true);
    }

    private void QueueOneRun()
    {
        database = Database.Open(new() { Database = cluster?.Url, DataFolder = folder.FullName });
        runs = new(database);
        attempts = new(database, runs);
        queue = new(database, attempts, NullLogger<RunQueue>.Instance);
        runs.Add(new(Only.Run, "", DateTimeOffset.UtcNow), []);
        queue.Enqueue([Only]);
    }

    private void MendTwice()
    {
        queue.Mend();
        queue.Mend();
    }

    private void AssertReplacedUntilGivenUp()
    {
        var client = new BackgroundJobClient(database.Jobs);
        var healthy = Job;
        MendTwice();
        Assert.Equal(healthy, Job);

        AssertReplaced(job => client.ChangeState(job, new FailedState(new IOException())));
        AssertReplaced(job => client.Delete(job));
        AssertReplaced(job => client.ChangeState(job, new SucceededState(null, 0, 0)));
        AssertReplaced(_ => attempts.MarkEnqueued(Only, "999999"));
        Assert.Equal(RunState.Queued, runs.Find(Only.Run).State);

        client.Delete(Job);
        MendTwice();
        Assert.Equal(RunState.Failed, runs.Find(Only.Run).State);
        Assert.Equal(AttemptStore.GivenUp, runs.Find(Only.Run).Error);
        Assert.True(attempts.HasEnded(Only));
    }

    private void AssertReplaced(Action<string> mishap)
    {
        mishap(Job);
        var lost = Job;

        MendTwice();

        using var connection = database.Jobs.GetConnection();
        Assert.NotEqual(lost, Job);
        Assert.Equal(EnqueuedState.StateName, connection.GetStateData(Job).Name);
    }
}
