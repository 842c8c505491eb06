using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Kiln.Server.Tests;

/// <summary>The solver processes of a test's own server or worker, as its log names them.</summary>
public static class Solvers
{
    public static string IdOf(string path) => path.Split('/')[^1];

    /// <summary>The fields of the log's entry for the start of a run.</summary>
    public static async Task<JsonNode> StartOf(this KilnProcess parent, string path) =>
        JsonNode.Parse(await parent.LineWith(IdOf(path), "started in process"))["State"];

    public static async Task<Process> SolverOf(this KilnProcess parent, string path) =>
        Process.GetProcessById((int)(await parent.StartOf(path))["Process"]);

    /// <summary>An orphan that nothing reaps stays listed, but without memory.</summary>
    public static Task Gone(this Process solver) => Eventually.Get(
        () =>
        {
            solver.Refresh();
            try
            {
                return Task.FromResult(solver.HasExited || solver.WorkingSet64 == 0 ? solver : null);
            }
            catch (InvalidOperationException)
            {
                return Task.FromResult(solver);
            }
        },
        () => "the solver's process to end");

    public static void Signal(int process, string signal)
    {
        using var shell = Process.Start("sh", ["-c", $"kill -{signal} {process}"]);
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
    }
}

/// <summary>A test that sends signals.</summary>
public sealed class SignalFactAttribute : FactAttribute
{
    public SignalFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals." : null;
}
