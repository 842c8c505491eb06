using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FilePaths
{
    /// <summary>Follows links, in folders too, and ignores case on the systems that usually do.</summary>
    public static bool AreSame(string one, string other)
    {
        var ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        try
        {
            return File.Exists(one) && File.Exists(other) && string.Equals(Resolve(one), Resolve(other), comparison);
        }
        catch (IOException)
        {
            // A loop of links leads to no file. Reading or writing it says so, and names it.
            return false;
        }
    }

    private static string Resolve(string path) => AtomicFile.Resolve(Path.GetFullPath(path), 0);
}
