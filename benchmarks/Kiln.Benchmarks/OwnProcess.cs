using System.Diagnostics;

namespace Kiln.Benchmarks;

/// <summary>Runs this program anew, for a measurement that needs a cold start or a peak of memory of its own.</summary>
internal static class OwnProcess
{
    /// <summary>Says whether it succeeded.</summary>
    public static bool Run(params string[] arguments)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(OwnProcess).Assembly.Location] : [];
        using var child = Process.Start(host, [.. program, .. arguments]);
        child.WaitForExit();
        return child.ExitCode == 0;
    }
}
