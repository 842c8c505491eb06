using Kiln.Formats.Files;

namespace Kiln.Formats.Saving;

/// <summary>The files that are being written, so that a process which a signal ends can still remove them.</summary>
internal sealed class TemporaryFiles
{
    private const int BufferSize = 1 << 16;

    private readonly Lock gate = new();
    private readonly List<string> paths = [];
    private bool isAbandoned;

    public static TemporaryFiles OfProcess { get; } = new();

    /// <summary>A new file in the target's folder, since a renaming is atomic only within one file system.</summary>
    public FileStream CreateBeside(string target)
    {
        var path = Path.Join(Path.GetDirectoryName(target), $".kiln-{Guid.NewGuid():N}.tmp");
        lock (gate)
        {
            RequireNotAbandoned();

            // Windows lets an open file be deleted only if it is shared for that.
            var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, BufferSize);
            paths.Add(stream.Name);
            return stream;
        }
    }

    /// <summary>Does something that <see cref="Abandon"/> must wait for, or prevent altogether.</summary>
    public void Uninterrupted(Action action)
    {
        lock (gate)
        {
            RequireNotAbandoned();
            action();
        }
    }

    /// <summary>Deletes a file, unless it has been renamed.</summary>
    public void Delete(string path)
    {
        lock (gate)
        {
            try
            {
                paths.Remove(path);
                File.Delete(path);
            }
            catch (Exception exception) when (FileFaults.Covers(exception))
            {
                // Its drive has gone, say. The failure that led here is the one to report.
            }
        }
    }

    /// <summary>Deletes them all, from any thread, and lets no more be made.</summary>
    public void Abandon()
    {
        lock (gate)
        {
            isAbandoned = true;
            Array.ForEach([.. paths], Delete);
        }
    }

    private void RequireNotAbandoned()
    {
        if (isAbandoned)
        {
            throw new IOException("Kiln was interrupted");
        }
    }
}
