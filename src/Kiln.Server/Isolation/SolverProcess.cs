using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Kiln.Validation;

namespace Kiln.Server.Isolation;

/// <summary>
/// A child process that runs <see cref="SolverChild"/>. Orders go to its standard input. Replies come through a pipe of their own,
/// because native solvers print to the standard streams. No call here waits on the child without a limit.
/// </summary>
internal sealed class SolverProcess : IDisposable
{
    /// <summary>A child that started while another's end of its pipe was still open here would inherit it, and hold it open.</summary>
    private static readonly Lock Starting = new();

    private readonly Process process;
    private readonly BlockingCollection<Reply> replies = [];
    private Task sending = Task.CompletedTask;
    private volatile string? complaint;

    private SolverProcess(Process process, Stream pipe)
    {
        this.process = process;
        process.ErrorDataReceived += (_, line) => complaint ??= string.IsNullOrWhiteSpace(line.Data) ? null : line.Data;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        new Thread(() => Listen(pipe)) { IsBackground = true }.Start();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <exception cref="Win32Exception">The system refuses.</exception>
    public static SolverProcess Start()
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [Assembly.GetEntryAssembly()!.Location] : [];
        lock (Starting)
        {
            var pipe = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
            try
            {
                var process = Process.Start(new ProcessStartInfo(host, [.. program, SolverChild.Command, pipe.GetClientHandleAsString()])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    StandardInputEncoding = new UTF8Encoding(false),
                    CreateNoWindow = true,
                })!;
                return new(process, pipe);
            }
            finally
            {
                pipe.DisposeLocalCopyOfClientHandle();
            }
        }
    }

    public void Begin(Order order)
    {
        complaint = null;
        Send(Wire.Write(order));
    }

    public void Stop() => Send("");

    /// <summary>The newest reply, which makes those before it needless; null if none comes in time.</summary>
    public Reply? Receive(TimeSpan wait)
    {
        replies.TryTake(out var reply, wait);
        while (reply is { IsProgress: true } && replies.TryTake(out var newer))
        {
            reply = newer with { Found = newer.Found ?? reply.Found };
        }

        if (reply is not null || !replies.IsCompleted)
        {
            return reply;
        }

        var code = process.WaitForExit(TimeSpan.FromSeconds(2)) ? $" with exit code {process.ExitCode}" : "";
        return new() { Error = $"The solver crashed{code}. {complaint?.Shortened().Visible()}".TrimEnd() };
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    /// <summary>A write fails only if the child has ended, which its pipe will tell.</summary>
    private void Send(string line) => sending = sending.ContinueWith(_ => process.StandardInput.WriteLine(line), TaskScheduler.Default);

    private void Listen(Stream pipe)
    {
        using var reader = new StreamReader(pipe);
        try
        {
            while (reader.ReadLine() is { } line)
            {
                replies.Add(Wire.Read<Reply>(line));
            }
        }
        catch (Exception exception) when (exception is IOException or JsonException)
        {
            // It died in the middle of a line.
        }

        replies.CompleteAdding();
    }
}
