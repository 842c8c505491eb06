using Kiln.Formats.Descriptions;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>Writes Kiln's own problem format.</summary>
internal static class ProblemJson
{
    /// <summary>Writes a problem as UTF-8, one machine or job a line, so that reading it gives the same. Leaves the stream open.</summary>
    public static void Write(Problem problem, Stream stream) => Write(Shop.From(problem), stream);

    /// <summary>Writes a problem as the user wrote it, with its dates, shifts and quantities.</summary>
    public static void Write(Shop shop, Stream stream)
    {
        using var output = new JsonOutput(stream);
        ShopFields.Format.WriteJson(output, shop, onLines: true);
    }
}
