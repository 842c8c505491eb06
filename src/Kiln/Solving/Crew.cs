namespace Kiln.Solving;

/// <summary>Runs work on background threads, which never keep a process alive.</summary>
internal static class Crew
{
    /// <summary>Runs the work once for each index, the first on this thread, and waits for all.</summary>
    public static void Work(int count, Action<int> work)
    {
        var others = Enumerable.Range(1, count - 1).Select(index => Start(() => work(index))).ToArray();
        work(0);
        Array.ForEach(others, other => other.GetAwaiter().GetResult());
    }

    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
