using System.Collections.Concurrent;
using System.Diagnostics;

namespace Kiln.Server.Tests;

/// <summary>The real <c>kiln</c> command in a process of its own, which ends with the test.</summary>
public sealed class KilnProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();

    public KilnProcess(string[] arguments, string apiKey = null)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "Kiln.Cli.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["KILN_API_KEY"] = apiKey, ["KILN_DATABASE"] = null, ["KILN_DEBUG"] = null },
        };
        process = Process.Start(start);
        process.OutputDataReceived += Collect;
        process.ErrorDataReceived += Collect;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    /// <summary>Standard output and standard error so far.</summary>
    public string[] Lines => [.. lines];

    /// <summary>Waits for the first line that holds all these texts.</summary>
    public Task<string> LineWith(params string[] texts) => Eventually.Get(
        () => Task.FromResult(lines.FirstOrDefault(line => texts.All(line.Contains))),
        () => $"a line with {string.Join(" and ", texts)} in:\n{string.Join('\n', lines)}");

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return process.ExitCode;
    }

    /// <summary>Ends it without warning, and leaves its children to notice.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            lines.Enqueue(line.Data);
        }
    }
}
