using System.IO.Enumeration;
using Kiln.Formats.Benchmarks;
using Kiln.Formats.Files;

namespace Kiln.Formats.Bench;

/// <summary>A problem file, and its name within its set, with forward slashes on every system.</summary>
internal sealed record BenchFile(string Path, string Name);

/// <summary>Finds the problems of a benchmark set.</summary>
internal static class BenchFolder
{
    /// <summary>The problems under a folder whose names contain a text, in order of name.</summary>
    /// <param name="folder">The set.</param>
    /// <param name="only">The text.</param>
    /// <param name="table">A file that it lists is a problem whatever it looks like, so a damaged one is not passed over.</param>
    /// <param name="passOver">Is told of each file that is in no known format.</param>
    /// <exception cref="InputException">There is no such folder, or no problem in it.</exception>
    public static List<BenchFile> Problems(string folder, string only, BestKnown? table, Action<BenchFile> passOver)
    {
        var files = Files(folder, only).ToLookup(file => table?.For(file) is not null || LooksLikeProblem(file));
        files[false].ToList().ForEach(passOver);
        return files[true].Any()
            ? [.. files[true]]
            : throw new InputException(folder, "", $"there is no problem file here{(only == "" ? "" : $" with \"{only}\" in its path")}");
    }

    public static string NameIn(string folder, string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The files under a folder whose names contain a text, in order of name, without hidden files and tables.</summary>
    private static List<BenchFile> Files(string folder, string only)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(folder, "", File.Exists(folder) ? "this is a file, not a folder" : "there is no such folder");
        }

        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var paths = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && !entry.FileName.EndsWith(".csv", StringComparison.OrdinalIgnoreCase),

            // A link to a folder may lead in a circle.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        var files = paths.Select(path => new BenchFile(path, NameIn(folder, path)))
            .Where(file => file.Name.Contains(only, StringComparison.OrdinalIgnoreCase))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        var chosen = files.Select(file => file.Path).ToHashSet();
        return files.FindAll(file => !(TrindadeFormat.SizesBeside(file.Path) is { } sizes && chosen.Contains(sizes)));
    }

    /// <summary>Whether its extension or its first lines are those of a format. It may still turn out to be malformed.</summary>
    private static bool LooksLikeProblem(BenchFile file)
    {
        try
        {
            _ = FormatDetector.ByExtension(file.Path) ?? FormatDetector.ByShape(TextFile.Read(file.Path));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
