using Kiln.Formats.Files;
using Kiln.Formats.Saving;

namespace Kiln.Cli.Outputs;

/// <summary>A folder to write files into. If it is missing, it is made only when there is something to put in it.</summary>
internal static class OutputFolder
{
    /// <summary>Fails now if such a file could not be written in the folder, or the folder not be made.</summary>
    public static void RequireWritable(string folder, string file)
    {
        var outermost = Missing(folder).LastOrDefault();
        AtomicFile.RequireWritable(File.Exists(outermost)
            ? throw new IOException($"cannot write {folder}: {Path.GetFileName(outermost)} is a file, not a folder")
            : outermost ?? Path.Join(folder, file));
    }

    /// <summary>Makes the folder and fills it. A failure leaves no new folder behind.</summary>
    public static void Fill(string folder, Action write)
    {
        var made = Missing(folder);
        try
        {
            Make(folder);
            write();
        }
        catch (IOException)
        {
            made.ForEach(each => Attempts.Quietly(() => Directory.Delete(each)));
            throw;
        }
    }

    private static void Make(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw new IOException($"cannot write {folder}: {FileFaults.Cause(folder, exception)}", exception);
        }
    }

    /// <summary>The folder and those of its parents that do not exist, the innermost first.</summary>
    private static List<string> Missing(string folder)
    {
        var missing = new List<string>();
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        for (; path is not null && !Directory.Exists(path); path = Path.GetDirectoryName(path))
        {
            missing.Add(path);
        }

        return missing;
    }
}
