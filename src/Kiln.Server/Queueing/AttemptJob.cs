using System.ComponentModel;
using System.Diagnostics;
using Hangfire;
using Kiln.Server.Isolation;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>
/// Has a solver process carry out one attempt, and stores what it finds. A queue in PostgreSQL holds the names of this class and of its
/// method, so they must stay.
/// </summary>
internal sealed class AttemptJob(RunStore runs, AttemptStore attempts, SolverPool pool, ServerOptions options, ILogger<AttemptJob> logger)
{
    /// <summary>How often to look for a cancel from any process, and how often to save the time used when nothing else is new.</summary>
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.2), SavingBeat = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(2);

    /// <summary>A run that was interrupted at its very end still needs a moment to conclude.</summary>
    private const double LeastSeconds = 0.5;

    /// <summary>A solver that has not answered this long after it should have is taken to hang. A large plan takes longer.</summary>
    private const double GraceSeconds = 10, GraceSecondsPerCharacter = 2e-6;

    /// <summary>For a process to start and read its problem, on a machine that may be very busy.</summary>
    private const double SecondsToStart = 120;

    /// <summary>
    /// A fault of the solver ends the attempt. One of the database is waited out here, so that the attempt keeps its place and a full
    /// disk does not send the whole queue round and round. Any other fails the job, which <see cref="RunQueue"/> then replaces.
    /// </summary>
    [AutomaticRetry(Attempts = 0)]
    public void Perform(string id, int seed, CancellationToken shutdown)
    {
        var attempt = new Attempt(id, seed) { Holder = Guid.NewGuid().ToString("N") };
        try
        {
            WorkThroughOutages(attempt, shutdown);
        }
        catch
        {
            Release(attempt);
            throw;
        }
    }

    private void WorkThroughOutages(Attempt attempt, CancellationToken shutdown)
    {
        for (var isLogged = false; ; shutdown.WaitHandle.WaitOne(RetryPause))
        {
            shutdown.ThrowIfCancellationRequested();
            try
            {
                if (TryToEnd(attempt, shutdown))
                {
                    return;
                }
            }
            catch (Exception exception) when (DatabaseFaults.IsOutage(exception))
            {
                if (!isLogged)
                {
                    logger.Postponed(attempt.Run, attempt.Seed, DatabaseFaults.Cause(exception));
                }

                isLogged = true;
            }
        }
    }

    private void Release(Attempt attempt)
    {
        try
        {
            attempts.Release(attempt);
        }
        catch (Exception exception) when (DatabaseFaults.IsOutage(exception))
        {
            // The hold runs out by itself.
        }
    }

    /// <summary>Waits until a dead worker's hold has run out. Null if the attempt has ended, or a living worker holds it.</summary>
    private (RunRecord Run, TimeSpan Spent)? Begin(Attempt attempt, CancellationToken shutdown)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var isLastTry = clock.Elapsed > AttemptStore.Hold;
            var begun = attempts.Begin(attempt);
            if (begun is not null || isLastTry || attempts.HasEnded(attempt))
            {
                return begun;
            }

            shutdown.WaitHandle.WaitOne(RetryPause);
            shutdown.ThrowIfCancellationRequested();
        }
    }

    /// <summary>False if it was interrupted, and is to go on from what is saved.</summary>
    private bool TryToEnd(Attempt attempt, CancellationToken shutdown)
    {
        if (Begin(attempt, shutdown) is not var (run, spent))
        {
            return true;
        }

        var clock = Stopwatch.StartNew();
        var request = run.NeedsNoMoreWork ? null : RequestFor(run, attempt.Seed, spent);
        var last = request is null ? new SolveReply() : Solve(attempt, request, spent, shutdown);
        if (last.IsInterrupted || shutdown.IsCancellationRequested)
        {
            attempts.Save(attempt, spent + clock.Elapsed, run.Kind == RunKind.Solve ? last.Found : null);
            return false;
        }

        if (last.Error is not null)
        {
            logger.Failed(attempt.Run, attempt.Seed, last.Error);
        }

        if (attempts.End(attempt, last.Found, last.Error) is { } ended)
        {
            logger.Ended(attempt.Run, attempt.Seed, ended.State, ended.Outcome?.Objective);
        }

        return true;
    }

    private SolveRequest? RequestFor(RunRecord run, int seed, TimeSpan spent)
    {
        // A trade-off saves nothing until it ends, so it starts over.
        var left = run.Kind == RunKind.Tradeoff ? run.TimeLimit : Math.Round(run.TimeLimit - spent.TotalSeconds, 3);
        var start = runs.Read(run.Id, run.Outcome?.Objective is null ? Documents.Start : Documents.Plan).Text;
        var seconds = Math.Max(left, Math.Min(run.TimeLimit, LeastSeconds));
        return runs.Read(run.Id, Documents.Problem).Text is { } problem
            ? new(problem, run.IsFromTables, start, seconds, seed, options.ThreadsPerSolve, run.Terms)
            {
                SetsAside = runs.SetsAside(run.Id),
            }
            : null;
    }

    private SolveReply Solve(Attempt attempt, SolveRequest request, TimeSpan spent, CancellationToken shutdown)
    {
        SolverProcess solver;
        try
        {
            solver = pool.Take();
        }
        catch (Win32Exception exception)
        {
            return new() { Error = $"The solver's process could not be started: {exception.Message}" };
        }

        SolveReply? last = null;
        try
        {
            var best = runs.Find(attempt.Run)?.Outcome?.Objective;
            logger.Started(attempt.Run, attempt.Seed, solver.Id, request.Seconds, best);
            solver.Begin(request);
            return last = Follow(attempt, solver, request, spent, shutdown);
        }
        finally
        {
            pool.Return(solver, last is { IsReusable: true });
        }
    }

    private SolveReply Follow(Attempt attempt, SolverProcess solver, SolveRequest request, TimeSpan spent, CancellationToken shutdown)
    {
        var clock = Stopwatch.StartNew();
        var grace = GraceSeconds + (GraceSecondsPerCharacter * request.Problem.Length);
        var (due, saved, isStopping) = (SecondsToStart + request.Seconds, TimeSpan.Zero, false);
        while (true)
        {
            // Judged before the wait, so that a reply which came while the database was slow is still heard.
            var isOverdue = clock.Elapsed.TotalSeconds > due + grace;
            var reply = solver.Receive(Beat);
            if (reply is { IsProgress: false } || (reply is null && isOverdue))
            {
                return reply ?? new() { Error = "The solver stopped answering, and was ended." };
            }

            due = reply is null ? due : Math.Min(due, clock.Elapsed.TotalSeconds + request.Seconds);
            var saves = reply?.Found is not null || clock.Elapsed - saved >= SavingBeat;
            var run = saves ? attempts.Save(attempt, spent + clock.Elapsed, reply?.Found) : runs.Find(attempt.Run);
            saved = saves ? clock.Elapsed : saved;
            if (!isStopping && (shutdown.IsCancellationRequested || run is not { NeedsNoMoreWork: false }))
            {
                (due, isStopping) = (Math.Min(due, clock.Elapsed.TotalSeconds), true);
                solver.Stop();
            }
        }
    }
}
