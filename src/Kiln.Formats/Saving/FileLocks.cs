namespace Kiln.Formats.Saving;

/// <summary>Deals with files that other programs hold: a virus scanner or a backup for a moment, Excel until it is closed.</summary>
internal static class FileLocks
{
    private const int Attempts = 10;
    private const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);
    private const int WouldBlockOnLinux = 11, WouldBlockOnMacOS = 35;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Tries again for about a second while the file is locked.</summary>
    /// <param name="use">Opens or replaces the file.</param>
    /// <param name="denialIsLock">Whether "access denied" means a lock too.</param>
    /// <exception cref="IOException">It stays locked.</exception>
    public static void WaitOut(Action use, bool denialIsLock = false)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                use();
                return;
            }
            catch (Exception exception) when (IsLock(exception) || (denialIsLock && exception is UnauthorizedAccessException))
            {
                if (attempt == Attempts)
                {
                    throw new IOException("it is open in another program, such as Excel; close it there", exception);
                }

                Thread.Sleep(Pause);
            }
        }
    }

    private static bool IsLock(Exception exception) => exception is IOException { HResult: var code }
        && (code is SharingViolation or LockViolation || code == (OperatingSystem.IsMacOS() ? WouldBlockOnMacOS : WouldBlockOnLinux));
}
