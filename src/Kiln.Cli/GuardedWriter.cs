using System.Text;

namespace Kiln.Cli;

/// <summary>A standard stream that may lead to a full disk or to a terminal that has gone.</summary>
/// <param name="inner">The stream.</param>
/// <param name="onFailure">Is given the system's complaint.</param>
internal sealed class GuardedWriter(TextWriter inner, Action<Exception> onFailure) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Try(() => inner.Write(value));

    public override void Write(string? value) => Try(() => inner.Write(value));

    public override void WriteLine(string? value) => Try(() => inner.WriteLine(value));

    public override void Flush() => Try(inner.Flush);

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last two are how the runtime reports a closed stream and a limit on the size of files.
            onFailure(exception.GetBaseException());
        }
    }
}
