namespace Kiln.Formats.Files;

/// <summary>Says in plain words why the system refused a file.</summary>
internal static class FileFaults
{
    public static bool Covers(Exception exception) => exception is IOException or UnauthorizedAccessException;

    public static string Cause(string path, Exception exception) => exception switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        ArgumentException => path.Length == 0 ? "the file name is empty" : "that is not a valid file name",
        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",

        // The system's own words, without the path that follows them, which may be that of a temporary file.
        _ => exception.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
