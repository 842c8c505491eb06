namespace Kiln.Running;

/// <summary>Runs work on background threads of its own, which never keep a process alive and leave the thread pool to the host.</summary>
internal static class Workers
{
    /// <summary>Runs the work once for each index and waits for all, but throws as soon as one does.</summary>
    public static void Work(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        var busy = Enumerable.Range(0, count).Select(index => Start(() => work(index))).ToList();
        while (busy.Count > 0)
        {
            var ended = busy[Task.WaitAny([.. busy])];
            ended.GetAwaiter().GetResult();
            busy.Remove(ended);
        }
    }

    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
