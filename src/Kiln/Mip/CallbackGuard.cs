using System.Runtime.ExceptionServices;

namespace Kiln.Mip;

/// <summary>An exception must not unwind through a solver's native frames, so it is kept, and thrown once the solver has stopped.</summary>
internal sealed class CallbackGuard
{
    private ExceptionDispatchInfo? failure;

    /// <summary>Runs a callback that says whether the solver should stop. After a failure it always should.</summary>
    public bool MustStop(Func<bool> callback)
    {
        try
        {
            return callback() || failure is not null;
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            return true;
        }
    }

    public void ThrowIfFailed() => failure?.Throw();
}
