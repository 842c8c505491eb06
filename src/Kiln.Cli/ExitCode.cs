namespace Kiln.Cli;

/// <summary>What the process tells its caller.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>No schedule was found, or the one that was checked is invalid.</summary>
    public const int NoValidSchedule = 1;

    /// <summary>Bad input or usage, or an output that could not be written.</summary>
    public const int BadInput = 2;

    public const int InternalError = 3;

    /// <summary>Stopped before there was a result. It is what a shell reports for a process that Ctrl-C ends.</summary>
    public const int Interrupted = 130;

    public static int Of(bool isWritten, bool hasPlan = true) => !isWritten ? BadInput : hasPlan ? Success : NoValidSchedule;
}
