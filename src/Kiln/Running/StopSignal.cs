using System.Diagnostics.CodeAnalysis;

namespace Kiln.Running;

/// <summary>Ends a run's threads: when the caller cancels, when the problem is settled, and at the latest when it is disposed.</summary>
internal sealed class StopSignal : IDisposable
{
    [SuppressMessage("Usage", "CA2213", Justification = "A thread that was left behind may still look at it.")]
    private readonly CancellationTokenSource source = new();

    private readonly CancellationTokenRegistration link;

    public StopSignal(CancellationToken caller) => link = caller.Register(Raise);

    public CancellationToken Token => source.Token;

    /// <summary>Stopping a native solver runs on another thread, since this one may be inside that solver's callback.</summary>
    public void Raise() => _ = source.CancelAsync();

    public void RaiseAfter(TimeSpan delay) => source.CancelAfter(delay);

    public void Dispose()
    {
        link.Dispose();
        Raise();
    }
}
