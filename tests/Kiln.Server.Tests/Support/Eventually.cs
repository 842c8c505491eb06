using System.Diagnostics;

namespace Kiln.Server.Tests;

/// <summary>Waits for what another process does.</summary>
public static class Eventually
{
    /// <summary>Only there to end a test that would hang.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    /// <summary>Asks until the answer is not null.</summary>
    public static async Task<T> Get<T>(Func<Task<T>> ask, Func<string> awaited)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; await Task.Delay(50))
        {
            if (await ask() is { } answer)
            {
                return answer;
            }
        }

        throw new TimeoutException($"Gave up waiting for {awaited()}");
    }
}
