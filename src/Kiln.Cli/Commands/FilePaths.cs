namespace Kiln.Cli.Commands;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FilePaths
{
    private const int MostLinks = 40;

    /// <summary>Follows links, in folders too, and ignores case on the systems that usually do.</summary>
    public static bool AreSame(string one, string other)
    {
        var ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return File.Exists(one) && File.Exists(other) && string.Equals(Resolve(one, MostLinks), Resolve(other, MostLinks), comparison);
    }

    private static string Resolve(string path, int linksLeft)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = Resolve(parent, linksLeft);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return linksLeft > 0 && entry.LinkTarget is { } target ? Resolve(Path.Combine(folder, target), linksLeft - 1) : entry.FullName;
    }
}
