namespace Kiln.Cli;

/// <summary>What the process tells its caller.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>No schedule was found, or the one that was checked is invalid.</summary>
    public const int NoValidSchedule = 1;

    public const int BadInput = 2;
    public const int InternalError = 3;
}
