using System.Diagnostics;
using System.Text;

namespace Kiln.Cli.Tests;

/// <summary>Runs the command in a process of its own, for what only a real process has: signals, limits and standard streams.</summary>
internal static class KilnProcess
{
    private static readonly string[] Command =
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(Program).Assembly.Location];

    public static Outcome Run(params string[] arguments) => Await(Command[0], [Command[1], .. arguments]);

    /// <summary>Runs a Unix shell script in which <c>"$@"</c> is the command with these arguments.</summary>
    public static Outcome RunIn(string script, params string[] arguments) => Await("sh", ["-c", script, "sh", .. Command, .. arguments]);

    private static Outcome Await(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        });
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"It hangs: {string.Join(' ', arguments)}");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }
}
