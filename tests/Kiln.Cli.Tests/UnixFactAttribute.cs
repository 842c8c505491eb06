namespace Kiln.Cli.Tests;

/// <summary>A test of links, pipes or signals as Linux and macOS have them.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a Unix file system." : null;
}
