using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Cli.Outputs;

/// <summary>Where a problem is to be written: JSON files, workbooks and folders of CSV files, checked before any work is spent.</summary>
internal sealed class ShopFiles
{
    private static readonly (string Extension, Action<Shop, Stream>)[] Formats =
        [(".json", ProblemJson.Write), (".xlsx", ShopWorkbook.Write)];

    private readonly Terminal terminal;
    private readonly string[] folders;
    private readonly OutputFiles<Shop> files;

    /// <param name="terminal">Where to complain.</param>
    /// <param name="paths">Where to write. A folder ends in a slash, or exists.</param>
    /// <param name="inputs">What must not be overwritten.</param>
    public ShopFiles(Terminal terminal, string[] paths, params InputFile[] inputs)
    {
        this.terminal = terminal;
        folders = [.. paths.Distinct().Where(path => Path.EndsInDirectorySeparator(path) || Directory.Exists(path))];
        foreach (var folder in folders)
        {
            CsvFolder.RequireFree(folder);
            OutputFolder.RequireWritable(folder, "jobs.csv");
        }

        string[] others = [.. paths.Except(folders)];
        if (Array.Find(others, path => !HasFormat(path)) is { } odd)
        {
            throw new UsageException($"\"{odd}\": the name must end in .json or .xlsx, or in a slash for a folder of CSV files.");
        }

        files = new(terminal, others, Formats, inputs);
    }

    public Saved Write(Shop shop)
    {
        var saved = files.Write(shop);
        if (folders.Length > 0)
        {
            // They are quickly written, and half of one would be in the way of the next attempt.
            terminal.CatchInterrupts();
        }

        void WriteTo(string folder) => OutputFolder.Fill(folder, () => CsvFolder.Write(shop, folder));

        string[] written = [.. folders.Where(folder => Attempts.Loudly(folder, WriteTo, terminal) is not null)];
        return new([.. saved.Paths, .. written], saved.IsComplete && written.Length == folders.Length);
    }

    private static bool HasFormat(string path) =>
        OutputPaths.IsStandardOutput(path) || Array.Exists(Formats, format => path.HasExtension(format.Extension));
}
