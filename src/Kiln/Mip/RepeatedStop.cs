namespace Kiln.Mip;

/// <summary>Stops a solver on cancellation. A stop that arrives before the solver has started is lost, so it is repeated.</summary>
internal sealed class RepeatedStop : IDisposable
{
    private const int Milliseconds = 10;

    private readonly Lock gate = new();
    private readonly Timer timer;
    private readonly CancellationTokenRegistration registration;
    private Action? stop;

    public RepeatedStop(Action stop, CancellationToken token)
    {
        this.stop = stop;
        timer = new Timer(_ => Stop());
        registration = token.Register(() =>
        {
            Stop();
            timer.Change(Milliseconds, Milliseconds);
        });
    }

    /// <summary>Once this returns the solver is left alone, and may be freed.</summary>
    public void Dispose()
    {
        registration.Dispose();
        timer.Dispose();
        lock (gate)
        {
            stop = null;
        }
    }

    private void Stop()
    {
        lock (gate)
        {
            stop?.Invoke();
        }
    }
}
