using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Formats.Plant;

namespace Kiln.Formats;

/// <summary>Kiln's own problem format.</summary>
public static class ProblemJson
{
    /// <summary>Reads a problem from JSON text.</summary>
    /// <exception cref="InputException">The text is not a well-formed problem.</exception>
    public static Problem Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ProblemReader.Read(TextFile.From(json)).Problem;
    }

    /// <summary>Writes a problem as UTF-8, one machine or job a line, so that reading it gives the same. Leaves the stream open.</summary>
    public static void Write(Problem problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Write(Shop.From(problem), stream);
    }

    /// <summary>Writes a problem as the user wrote it, with its dates, shifts and quantities.</summary>
    internal static void Write(Shop shop, Stream stream)
    {
        using var output = new JsonOutput(stream);
        new ProblemWriter(output).Write(shop);
    }
}
