namespace Kiln.Formats.Saving;

/// <summary>What a path to write to really leads to: an ordinary file, a device or a pipe.</summary>
internal static class Targets
{
    private const int MostLinks = 40;
    private const int LongestName = 255;

    /// <summary>The full path behind any links. A bad name is refused here, since the system would object only at the renaming.</summary>
    /// <exception cref="IOException">It can be no file.</exception>
    public static string Find(string path)
    {
        var target = Resolve(path);
        var name = Path.GetFileName(target);
        return Directory.Exists(target) || Path.EndsInDirectorySeparator(path) ? throw new IOException("it is a folder")
            : name.Length > LongestName ? throw new PathTooLongException()
            : name.IndexOfAny(Path.GetInvalidFileNameChars()) is >= 0 and var place
                ? throw new IOException($"a file's name may not contain \"{name[place]}\"")
            : target;
    }

    /// <summary>Follows links, in the folders too, since a relative link counts from where it really lies. Stops at a device.</summary>
    public static string Resolve(string path) => Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), 0);

    public static bool IsDevice(string target) => OperatingSystem.IsWindows()
        ? target.StartsWith(@"\\.\", StringComparison.Ordinal)
        : Path.GetDirectoryName(target) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd" && File.Exists(target);

    /// <summary>Without opening it, a named pipe cannot be told from an empty file.</summary>
    public static bool MayBePipe(string target) => !OperatingSystem.IsWindows() && new FileInfo(target) is { Exists: true, Length: 0 };

    /// <summary>The stream of a device or a pipe; null for an ordinary file, which by then is known to be open to writing.</summary>
    public static Stream? OpenDirect(string target)
    {
        // Opened anew, a standard stream that is redirected to a file would have its own position and overwrite other output.
        switch (target)
        {
            case "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1":
                return Console.OpenStandardOutput();
            case "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2":
                return Console.OpenStandardError();
        }

        if (IsDevice(target))
        {
            var mode = OperatingSystem.IsWindows() ? FileMode.Open : FileMode.Append;
            return new FileStream(target, mode, FileAccess.Write, FileShare.ReadWrite);
        }

        var existing = OpenExisting(target);
        if (existing is { CanSeek: false })
        {
            return existing;
        }

        existing?.Dispose();
        return null;
    }

    /// <summary>Null if there is no such file. One that is marked read-only is refused even to root, who could write it.</summary>
    public static FileStream? OpenExisting(string target)
    {
        FileStream? stream = null;
        if (new FileInfo(target) is { Exists: true } file)
        {
            FileLocks.WaitOut(() => stream = file.IsReadOnly
                ? throw new IOException("it is read-only")
                : new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete));
        }

        return stream;
    }

    /// <summary>Windows denies access to a file that any program has open, even one that lets others write to it.</summary>
    public static void Replace(string target, string temporary) =>
        FileLocks.WaitOut(() => File.Move(temporary, target, overwrite: true), denialIsLock: OperatingSystem.IsWindows());

    private static string Resolve(string path, int links)
    {
        if (IsDevice(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Resolve(parent, links);
        path = Path.Join(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : links < MostLinks ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links + 1)
            : throw new IOException("its symbolic links form a loop");
    }
}
