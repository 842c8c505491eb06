using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Saving;

/// <summary>Writes files so that a reader, a crash or a full disk leaves either the old contents or the new, never a part.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// Writes a temporary file beside the target and renames it. A symbolic link is followed; a device or a pipe, such as
    /// <c>/dev/stdout</c>, is written to directly. A file that is read-only, or that another program keeps locked, is not replaced.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the contents, and leaves the stream open. If it throws, an existing file stays as it was.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)], TemporaryFiles.OfProcess);

    /// <summary>Fails now if <see cref="Write"/> would have no right, no place or no room at all to write, and changes nothing.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void RequireWritable(string path) => WithTarget(path, target =>
    {
        if (Targets.IsDevice(target))
        {
            return;
        }

        // Opening a named pipe would end its reader's input.
        if (!Targets.MayBePipe(target) || new FileInfo(target).IsReadOnly)
        {
            Targets.OpenExisting(target)?.Dispose();
        }

        var probe = TemporaryFiles.OfProcess.CreateBeside(target);
        try
        {
            using (probe)
            {
                probe.WriteByte(0);
            }
        }
        finally
        {
            TemporaryFiles.OfProcess.Delete(probe.Name);
        }
    });

    /// <summary>Writes files that belong together: none is replaced until all are on the disk.</summary>
    /// <exception cref="IOException">One of them cannot be written.</exception>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files, TemporaryFiles temporaries)
    {
        var ready = new List<(string Path, string Temporary)>();
        try
        {
            foreach (var (path, write) in files)
            {
                WithTarget(path, target =>
                {
                    using var direct = Targets.OpenDirect(target);
                    if (direct is not null)
                    {
                        write(direct);
                        direct.Flush();
                        return;
                    }

                    using var stream = temporaries.CreateBeside(target);
                    ready.Add((path, stream.Name));
                    CopyPermissions(target, stream.Name);
                    write(stream);
                    stream.Flush(flushToDisk: true);
                });
            }

            temporaries.Uninterrupted(() =>
                ready.ForEach(file => WithTarget(file.Path, target => Targets.Replace(target, file.Temporary))));
        }
        finally
        {
            ready.ForEach(file => temporaries.Delete(file.Temporary));
        }
    }

    private static void WithTarget(string path, Action<string> use)
    {
        IOException Failure(string cause, Exception exception) => new($"cannot write {path}: {cause}".Visible(), exception);
        try
        {
            use(Targets.Find(path));
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || exception is ArgumentException { ParamName: "path" })
        {
            throw Failure(FileFaults.Cause(path, exception), exception);
        }
        catch (ArgumentOutOfRangeException exception) when (exception.Message.Contains("file length", StringComparison.Ordinal))
        {
            // This is how the runtime reports the limit of a file system, or of "ulimit -f".
            throw Failure("it would be larger than a file may be here", exception);
        }
    }

    private static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(from) && File.GetUnixFileMode(from) != File.GetUnixFileMode(to))
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
    }
}
