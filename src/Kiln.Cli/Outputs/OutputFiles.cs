using System.Text;
using Kiln.Cli.Display;
using Kiln.Formats.Saving;

namespace Kiln.Cli.Outputs;

/// <summary>The files that <c>--out</c> names, each in the format of its extension, checked before any work is spent on them.</summary>
internal sealed class OutputFiles<T>
{
    private readonly Terminal terminal;
    private readonly List<(string Path, Action<T, Stream> Write)> files = [];

    /// <summary>Null unless standard output is among the paths.</summary>
    private readonly Action<T, Stream>? print;

    /// <param name="terminal">Where to complain.</param>
    /// <param name="paths">Where to write.</param>
    /// <param name="formats">Written in this order, the most needed first. Standard output gets the first.</param>
    /// <param name="inputs">What must not be overwritten.</param>
    public OutputFiles(
        Terminal terminal, string[] paths, (string Extension, Action<T, Stream> Write)[] formats, params InputFile[] inputs)
    {
        this.terminal = terminal;
        print = paths.Any(OutputPaths.IsStandardOutput) ? formats[0].Write : null;
        string[] named = [.. paths.Distinct().Where(path => !OutputPaths.IsStandardOutput(path))];
        foreach (var path in named)
        {
            if (!Array.Exists(formats, format => path.HasExtension(format.Extension)))
            {
                var extensions = Words.Alternatives(Array.ConvertAll(formats, format => format.Extension));
                throw new UsageException($"\"{path}\": the name of a file to write must end in {extensions}.");
            }

            Array.ForEach(inputs, input => input.RequireApartFrom(path));
            AtomicFile.RequireWritable(path);
        }

        foreach (var (extension, write) in formats)
        {
            files.AddRange(named.Where(path => path.HasExtension(extension)).Select(path => (path, write)));
        }
    }

    /// <summary>Where to tell people of the result: standard error, if a file takes standard output.</summary>
    public Page Page => new(print is null ? terminal : terminal with { Out = terminal.Error, OutIsScreen = false });

    /// <summary>Tries every file: one that fails must not cost the others.</summary>
    /// <param name="value">What to write.</param>
    /// <param name="isCostly">Whether it took a search to make, and so is kept elsewhere if its own place fails.</param>
    public Saved Write(T value, bool isCostly = false)
    {
        var (written, isComplete) = (new List<string>(), true);
        foreach (var (path, write) in files)
        {
            void WriteTo(string place) => AtomicFile.Write(place, stream => write(value, stream));

            var place = Attempts.Loudly(path, WriteTo, terminal);
            isComplete &= place is not null;
            if ((place ?? (isCostly ? Attempts.Elsewhere(path, WriteTo, terminal) : null)) is { } kept)
            {
                written.Add(kept);
            }
        }

        if (print is not null)
        {
            using var text = new MemoryStream();
            print(value, text);
            terminal.Out.Write(Encoding.UTF8.GetString(text.ToArray()));
        }

        return new(written, isComplete);
    }

    /// <summary>Writes a value that will grow. A pipe takes only the last one, and only the last failure counts.</summary>
    public void WriteSoFar(T value)
    {
        foreach (var (path, write) in files)
        {
            Attempts.Quietly(() =>
            {
                if (Targets.Resolve(path) is var target && !Targets.IsDevice(target) && !Targets.MayBePipe(target))
                {
                    AtomicFile.Write(path, stream => write(value, stream));
                }
            });
        }
    }
}
