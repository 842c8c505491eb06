using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats;

/// <summary>Writes files so that a reader, a crash or a full disk leaves either the old contents or the new, never a part.</summary>
internal static class AtomicFile
{
    private const int MostLinks = 40;
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// Writes a temporary file beside the target and renames it. A symbolic link is followed; a device or a pipe, such as
    /// <c>/dev/stdout</c>, is written to directly.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the contents, and leaves the stream open. If it throws, an existing file stays as it was.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        WithTarget(path, target =>
        {
            using var direct = OpenDirect(target);
            if (direct is null)
            {
                Replace(target, write);
            }
            else
            {
                write(direct);
                direct.Flush();
            }
        });
    }

    /// <summary>Fails now if <see cref="Write"/> would have no right or no place to write, and changes nothing.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void RequireWritable(string path) => WithTarget(path, target =>
    {
        if (IsDevice(target))
        {
            return;
        }

        // A named pipe has no length, and opening it would end its reader's input.
        if (new FileInfo(target) is { Exists: true } file && (file.Length > 0 || file.IsReadOnly))
        {
            OpenExisting(target).Dispose();
        }

        File.Create(TemporaryBeside(target), 1, FileOptions.DeleteOnClose).Dispose();
    });

    private static void WithTarget(string path, Action<string> use)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            var target = Resolve(Path.GetFullPath(path), 0);
            use(Directory.Exists(target) || Path.EndsInDirectorySeparator(path) ? throw new IOException("it is a folder") : target);
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || exception is ArgumentException { ParamName: "path" })
        {
            throw new IOException($"cannot write {path}: {FileFaults.Cause(path, exception)}".Visible(), exception);
        }
    }

    /// <summary>Follows links, in the folders too, since a relative link counts from where it really lies. Stops at a device.</summary>
    internal static string Resolve(string path, int links)
    {
        if (IsDevice(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Resolve(parent, links);
        path = Path.Join(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : links < MostLinks ? Resolve(Path.GetFullPath(target, folder), links + 1)
            : throw new IOException("its symbolic links form a loop");
    }

    private static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? path.StartsWith(@"\\.\", StringComparison.Ordinal)
        : Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd" && File.Exists(path);

    /// <summary>The stream of a device or a pipe; null for an ordinary file, which by then is known not to be write-protected.</summary>
    private static Stream? OpenDirect(string target)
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

        var existing = File.Exists(target) ? OpenExisting(target) : null;
        if (existing is { CanSeek: false })
        {
            return existing;
        }

        existing?.Dispose();
        return null;
    }

    private static FileStream OpenExisting(string target) => new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private static string TemporaryBeside(string target) => Path.Join(Path.GetDirectoryName(target), $".kiln-{Guid.NewGuid():N}.tmp");

    private static void Replace(string target, Action<Stream> write)
    {
        var temporary = TemporaryBeside(target);
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target) && File.GetUnixFileMode(target) != File.GetUnixFileMode(temporary))
                {
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }
}
