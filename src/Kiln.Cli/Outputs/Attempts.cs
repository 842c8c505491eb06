using Kiln.Formats.Files;

namespace Kiln.Cli.Outputs;

/// <summary>Reports an output that fails, and finds another place for one that took a search to make.</summary>
internal static class Attempts
{
    /// <summary>The path, or null after a complaint.</summary>
    public static string? Loudly(string path, Action<string> write, Terminal terminal)
    {
        try
        {
            write(path);
            return path;
        }
        catch (IOException exception)
        {
            terminal.Complain(exception.Message);
            return null;
        }
    }

    /// <summary>Says whether it worked.</summary>
    public static bool Quietly(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            return false;
        }
    }

    /// <summary>
    /// Writes under a free name beside the path, which helps if Excel has opened the file during the search, or else in a spare folder,
    /// which helps if the disk has filled up. Null if neither works.
    /// </summary>
    public static string? Elsewhere(string path, Action<string> write, Terminal terminal)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var beside = FreeName(full);
        var place = Quietly(() => write(beside)) ? beside : InSpareFolder(Path.GetFileName(full), write, terminal);
        if (place is not null)
        {
            terminal.Complain($"what was meant for {path} is in {place}");
        }

        return place;
    }

    private static string FreeName(string path) => Enumerable.Range(2, int.MaxValue - 2)
        .Select(number => $"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}")
        .First(name => !Path.Exists(name));

    private static string? InSpareFolder(string name, Action<string> write, Terminal terminal)
    {
        string? folder = null;
        if (Quietly(() => write(Path.Join(folder = terminal.MakeSpareFolder(), name))))
        {
            return Path.Join(folder, name);
        }

        if (folder is not null)
        {
            Quietly(() => Directory.Delete(folder));
        }

        return null;
    }
}
