using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary>The files that <c>--out</c> names, each in the format of its extension, checked before any work is spent on them.</summary>
internal sealed class OutputFiles<T>
{
    private readonly List<(string Path, Action<T, Stream> Write)> files = [];

    /// <param name="paths">Where to write.</param>
    /// <param name="input">The file that must not be overwritten.</param>
    /// <param name="writers">A writer for each extension.</param>
    public OutputFiles(IEnumerable<string> paths, string input, IReadOnlyDictionary<string, Action<T, Stream>> writers)
    {
        foreach (var path in paths.Distinct())
        {
            if (!writers.TryGetValue(Path.GetExtension(path).ToLowerInvariant(), out var writer))
            {
                throw new UsageException($"--out \"{path}\": the name must end in {string.Join(" or ", writers.Keys)}.");
            }

            if (FilePaths.AreSame(path, input))
            {
                throw new UsageException($"--out \"{path}\" would overwrite the problem; choose another name.");
            }

            AtomicFile.RequireWritable(path);
            files.Add((path, writer));
        }
    }

    public IReadOnlyList<string> Paths => files.ConvertAll(file => file.Path);

    /// <summary>Tries every file and says whether all were written: one that fails must not cost the others.</summary>
    public bool Write(T value, Terminal terminal)
    {
        var written = true;
        foreach (var (path, write) in files)
        {
            try
            {
                AtomicFile.Write(path, stream => write(value, stream));
            }
            catch (IOException exception)
            {
                terminal.Complain(exception.Message);
                written = false;
            }
        }

        return written;
    }
}
