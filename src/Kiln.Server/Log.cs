using Kiln.Server.Runs;

namespace Kiln.Server;

/// <summary>Every line that the server logs. None holds a user's text or a secret.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Run {Run} accepted: {Jobs} jobs, {TimeLimit} s, {Seeds} seeds")]
    public static partial void Accepted(this ILogger logger, string run, int jobs, double timeLimit, int seeds);

    [LoggerMessage(2, LogLevel.Information, "Run {Run} seed {Seed} started in process {Process}: {SecondsLeft} s left, best {Objective}")]
    public static partial void Started(this ILogger logger, string run, int seed, int process, double secondsLeft, decimal? objective);

    [LoggerMessage(3, LogLevel.Information, "Run {Run} seed {Seed} ended: the run is {State}, best {Objective}")]
    public static partial void Ended(this ILogger logger, string run, int seed, RunState state, decimal? objective);

    [LoggerMessage(4, LogLevel.Error, "Run {Run} seed {Seed} failed: {Error}")]
    public static partial void Failed(this ILogger logger, string run, int seed, string error);

    [LoggerMessage(5, LogLevel.Warning, "Stored runs could not be queued, and will be tried again: {Cause}")]
    public static partial void NotQueued(this ILogger logger, string cause);

    [LoggerMessage(6, LogLevel.Error, "A {Method} request for {Route} failed")]
    public static partial void RequestFailed(this ILogger logger, Exception cause, string method, string? route);

    [LoggerMessage(7, LogLevel.Warning, "A request from {Client} was refused with {Status}")]
    public static partial void TurnedAway(this ILogger logger, System.Net.IPAddress? client, int status);

    [LoggerMessage(8, LogLevel.Warning, "Run {Run} seed {Seed} waits until the database can be used again: {Cause}")]
    public static partial void Postponed(this ILogger logger, string run, int seed, string cause);

    [LoggerMessage(9, LogLevel.Error, "A request was refused, because the database cannot be used: {Cause}")]
    public static partial void DatabaseFailed(this ILogger logger, string cause);

    [LoggerMessage(10, LogLevel.Warning, "Run {Run} seed {Seed} is queued again: its job {Job} has left the queue (state: {JobState})")]
    public static partial void Requeued(this ILogger logger, string run, int seed, string job, string jobState);
}
