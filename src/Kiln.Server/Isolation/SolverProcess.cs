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
/// A child process that runs <see cref="SolverChild"/>. Requests and replies go as UTF-8 through pipes of their own: native solvers print
/// to the standard streams, and on Windows a library can hang as it loads while a thread waits on standard input. No call here waits on
/// the child without a limit.
/// </summary>
internal sealed class SolverProcess : IDisposable
{
    /// <summary>Exit codes. Ctrl-C and a service manager signal the whole group, which a child cannot ignore while it starts.</summary>
    private const int EndedByInterrupt = 130, EndedByTerminate = 143, EndedByWindowsConsole = unchecked((int)0xC000013A);

    /// <summary>A child that started while another's end of its pipe was still open here would inherit it, and hold it open.</summary>
    private static readonly Lock Starting = new();

    private readonly Process process;
    private readonly Stream requests;
    private readonly BlockingCollection<SolveReply> replies = [];
    private Task sending = Task.CompletedTask;
    private volatile string? complaint;

    private SolverProcess(Process process, Stream requests, Stream replyPipe)
    {
        (this.process, this.requests) = (process, requests);
        process.ErrorDataReceived += (_, line) => complaint ??= string.IsNullOrWhiteSpace(line.Data) ? null : line.Data;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        new Thread(() => Listen(replyPipe)) { IsBackground = true }.Start();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <exception cref="Win32Exception">The system refuses.</exception>
    public static SolverProcess Start()
    {
        // The published launcher and a tool's shim start Kiln by themselves; "dotnet" has to be told what to run.
        var host = Environment.ProcessPath!;
        var isDotnet = Path.GetFileNameWithoutExtension(host).Equals("dotnet", StringComparison.OrdinalIgnoreCase);
        string[] program = isDotnet ? [Assembly.GetEntryAssembly()!.Location] : [];
        lock (Starting)
        {
            var requests = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
            var replies = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
            try
            {
                var pipes = $"{requests.GetClientHandleAsString()},{replies.GetClientHandleAsString()}";
                var process = Process.Start(new ProcessStartInfo(host, [.. program, SolverChild.Command, pipes])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    CreateNoWindow = true,
                })!;
                process.StandardInput.Close();
                return new(process, requests, replies);
            }
            finally
            {
                requests.DisposeLocalCopyOfClientHandle();
                replies.DisposeLocalCopyOfClientHandle();
            }
        }
    }

    public void Begin(SolveRequest request)
    {
        complaint = null;
        Send(Wire.Write(request));
    }

    public void Stop() => Send("");

    /// <summary>The newest reply, which makes those before it needless; null if none comes in time.</summary>
    public SolveReply? Receive(TimeSpan wait)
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

        int? code = process.WaitForExit(TimeSpan.FromSeconds(2)) ? process.ExitCode : null;
        var crash = code is null ? "The solver crashed." : $"The solver crashed with exit code {code}.";
        return code is EndedByInterrupt or EndedByTerminate or EndedByWindowsConsole
            ? new() { IsInterrupted = true }
            : new() { Error = $"{crash} {complaint?.Shortened().Visible()}".TrimEnd() };
    }

    public void Dispose()
    {
        try
        {
            process.Kill();
        }
        catch (Win32Exception)
        {
            // Windows refuses to end a process that is already ending.
        }

        process.Dispose();
        sending.ContinueWith(_ => requests.Dispose(), TaskScheduler.Default);
    }

    /// <summary>A write fails only if the child has ended, which its replies will tell.</summary>
    private void Send(string line) =>
        sending = sending.ContinueWith(_ => requests.Write(Encoding.UTF8.GetBytes($"{line}\n")), TaskScheduler.Default);

    private void Listen(Stream pipe)
    {
        using var reader = new StreamReader(pipe);
        try
        {
            while (reader.ReadLine() is { } line)
            {
                replies.Add(Wire.Read<SolveReply>(line));
            }
        }
        catch (Exception exception) when (exception is IOException or JsonException)
        {
            // It died in the middle of a line.
        }

        replies.CompleteAdding();
    }
}
