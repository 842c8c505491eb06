using Kiln.Formats.Saving;

namespace Kiln.Cli.Outputs;

/// <summary>A file or folder that a command reads, and that its output must leave alone.</summary>
/// <param name="Location">Null if none was given.</param>
/// <param name="Role">What to call it, such as "the problem".</param>
internal sealed record InputFile(string? Location, string Role)
{
    /// <exception cref="UsageException">Writing the output would change this input.</exception>
    public void RequireApartFrom(string output)
    {
        if (string.IsNullOrEmpty(Location))
        {
            return;
        }

        try
        {
            var (input, target) = (Targets.Resolve(Location), Targets.Resolve(output));
            if (AreSame(input, target))
            {
                throw new UsageException($"\"{output}\" would overwrite {Role}; choose another name.");
            }

            if (target.HasExtension(".csv") && AreSame(input, Path.GetDirectoryName(target)))
            {
                throw new UsageException($"\"{output}\" would be read as a sheet of {Role}; choose another folder.");
            }
        }
        catch (IOException)
        {
            // A loop of links leads to no file. Reading or writing it says so, and names it.
        }
    }

    /// <summary>Ignores case on the systems that usually do.</summary>
    private static bool AreSame(string one, string? other) => one.Equals(
        other, OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
}
