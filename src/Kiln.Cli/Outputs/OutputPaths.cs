namespace Kiln.Cli.Outputs;

/// <summary>What the spelling of an output's path says about it.</summary>
internal static class OutputPaths
{
    private const string StandardOutput = "-";

    public static string[] OrStandardOutput(string[]? paths) => paths is [_, ..] ? paths : [StandardOutput];

    public static bool IsStandardOutput(string path) => path is StandardOutput or "/dev/stdout";

    public static bool HasExtension(this string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
