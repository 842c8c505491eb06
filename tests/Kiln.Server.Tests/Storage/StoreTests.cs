using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Microsoft.Data.Sqlite;

namespace Kiln.Server.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private static readonly Attempt First = new("run", 0), Second = new("run", 1), Third = new("run", 2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kiln-test-");
    private readonly Database database;
    private readonly RunStore runs;
    private readonly AttemptStore attempts;

    public StoreTests()
    {
        database = Database.Open(new() { DataFolder = folder.FullName });
        runs = new(database);
        attempts = new(database, runs);
        runs.Add(new("run", "", DateTimeOffset.UtcNow) { Seeds = 3 }, []);
        attempts.Begin(First);
        attempts.Begin(Second);
    }

    [Fact]
    public void The_best_plan_by_all_levels_is_kept_with_the_best_bound_of_any_seed()
    {
        attempts.Save(First, TimeSpan.Zero, Found("a", bound: 4, 10, 5));
        attempts.Save(Second, TimeSpan.Zero, Found("b", bound: 3, 10, 4));
        attempts.Save(First, TimeSpan.Zero, Found("c", bound: 10, 11, 0));
        attempts.Save(First, TimeSpan.Zero, Found("no plan", bound: 2));

        // The bound meets the first level, but nothing is proved of the second.
        var (run, plan) = runs.Read("run", Documents.Plan);
        Assert.Equal(("b", 10, "c", SolveStatus.Feasible), (plan, run.Outcome.LowerBound, run.Outcome.BoundSource, run.Outcome.Status));
        Assert.Equal([10m, 4m], run.Outcome.Levels);
    }

    [Fact]
    public void A_plan_that_keeps_more_of_its_safety_margin_wins_and_so_does_a_final_plan_in_a_tie()
    {
        RunResult Missing(string name, decimal margin, decimal cost)
        {
            var found = Found(name, bound: 0, 0, cost);
            return found with { Outcome = found.Outcome with { Ranking = [0, margin, cost] } };
        }

        attempts.Save(First, TimeSpan.Zero, Missing("cheap", margin: 30, cost: 4));
        attempts.Save(First, TimeSpan.Zero, Missing("safe", margin: 0, cost: 5));
        attempts.Save(Second, TimeSpan.Zero, Missing("cheaper", margin: 10, cost: 3));
        Assert.Equal("safe", runs.Read("run", Documents.Plan).Text);

        attempts.End(First, Missing("final", margin: 0, cost: 5), null);
        Assert.Equal("final", runs.Read("run", Documents.Plan).Text);
    }

    [Fact]
    public void One_seeds_bound_proves_anothers_plan_and_the_seeds_that_wait_are_dropped()
    {
        attempts.End(First, Found("a", bound: 8, 10), null);
        var run = attempts.End(Second, Found("b", bound: 10, 12), null);

        Assert.Equal((RunState.Done, SolveStatus.Optimal, 10), (run.State, run.Outcome.Status, run.Outcome.Objective));
        Assert.Null(attempts.Begin(Third));
    }

    [Fact]
    public void A_run_ends_with_its_last_seed_however_often_a_seed_is_delivered()
    {
        attempts.Save(First, TimeSpan.FromSeconds(3), null);
        Assert.Equal(TimeSpan.FromSeconds(3), attempts.Begin(First).Value.Spent);
        attempts.End(First, null, null);
        attempts.End(First, null, "a duplicate's fault");

        Assert.Equal(RunState.Running, attempts.End(Second, null, null).State);
        Assert.Equal(RunState.Done, attempts.End(Third, null, null).State);
    }

    [Fact]
    public void A_cancelled_run_whose_workers_are_silent_ends_with_its_saved_plan()
    {
        attempts.Save(First, TimeSpan.Zero, Found("saved", bound: 1, 10));

        Assert.Equal(RunState.Running, attempts.Cancel("run").State);
        Assert.Equal(RunState.Cancelled, attempts.Abandon("run").State);
        attempts.End(First, Found("late", bound: 1, 9), null);
        Assert.Equal("saved", runs.Read("run", Documents.Plan).Text);
    }

    [Fact]
    public void Deleting_a_run_leaves_nothing_of_it()
    {
        attempts.Save(First, TimeSpan.Zero, Found("a", bound: 1, 10));

        Assert.True(runs.Delete("run"));
        Assert.Null(attempts.End(First, Found("b", bound: 1, 9), null));
        Assert.Equal(0, database.Read(session => session.Number("SELECT COUNT(*) FROM kiln_documents")));
        Assert.Equal(0, database.Read(session => session.Number("SELECT COUNT(*) FROM kiln_attempts")));
    }

    [Fact]
    public void A_full_disk_leaves_the_saved_plan_as_it_was()
    {
        attempts.Save(First, TimeSpan.Zero, Found("a", bound: 1, 10));

        var refusal = Assert.Throws<SqliteException>(() => runs.Change("run", (session, run) =>
        {
            session.Execute("PRAGMA max_page_count = 1");
            RunStore.Put(session, "run", new() { [Documents.Plan] = new('b', 100_000) });
            return run;
        }));

        Assert.Equal("the disk is full", DatabaseFaults.Cause(refusal));
        Assert.Equal("a", runs.Read("run", Documents.Plan).Text);
    }

    [Theory]
    [InlineData("{ half")]
    [InlineData("{}")]
    [InlineData("[]")]
    public void A_damaged_record_is_a_failed_run_whose_attempts_end(string record)
    {
        database.Write(session => session.Execute("UPDATE kiln_runs SET record = @p0", record));

        Assert.Contains("damaged", Assert.Single(runs.List(10)).Error);
        Assert.True(attempts.Begin(Third).Value.Run.NeedsNoMoreWork);
    }

    public void Dispose()
    {
        database.Dispose();
        folder.Delete(recursive: true);
    }

    private static RunResult Found(string name, decimal bound, params decimal[] levels) => new(
        new(levels is [] ? SolveStatus.Unknown : SolveStatus.Feasible, levels, bound, name, "", []), new() { [Documents.Plan] = name });
}
