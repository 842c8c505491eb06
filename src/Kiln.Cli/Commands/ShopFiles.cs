using Kiln.Formats;
using Kiln.Formats.Plant;
using Kiln.Formats.Tables;

namespace Kiln.Cli.Commands;

/// <summary>Where a problem is to be written: JSON files, workbooks and folders of CSV files, checked before any work is spent.</summary>
internal sealed class ShopFiles
{
    private static readonly Dictionary<string, Action<Shop, Stream>> Writers =
        new() { [".json"] = ProblemJson.Write, [".xlsx"] = ShopWorkbook.Write };

    private readonly List<string> folders;
    private readonly OutputFiles<Shop> files;

    /// <param name="paths">Where to write. A folder ends in a slash, or exists.</param>
    /// <param name="input">The file that must not be overwritten.</param>
    public ShopFiles(string[] paths, string input)
    {
        folders = [.. paths.Distinct().Where(path => Path.EndsInDirectorySeparator(path) || Directory.Exists(path))];
        folders.ForEach(CsvFolder.RequireFree);
        if (paths.Except(folders).FirstOrDefault(path => !Writers.ContainsKey(Path.GetExtension(path).ToLowerInvariant())) is { } other)
        {
            throw new UsageException($"\"{other}\": the name must end in .json or .xlsx, or in a slash for a folder of CSV files.");
        }

        files = new OutputFiles<Shop>(paths.Except(folders), input, Writers);
    }

    /// <summary>Says whether all were written.</summary>
    public bool Write(Shop shop, Terminal terminal)
    {
        var written = files.Write(shop, terminal);
        folders.ForEach(folder => CsvFolder.Write(shop, folder));
        return written;
    }
}
