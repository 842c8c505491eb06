using Kiln.Formats.Descriptions;
using Kiln.Formats.Files;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>Reads a problem from JSON. It checks keys and kinds of value; the model checks what they mean.</summary>
internal static class ProblemReader
{
    /// <exception cref="InputException">The file is not a well-formed problem.</exception>
    public static LoadedProblem Read(TextFile file)
    {
        // The shop outlives the document, so the rare file with a mistake or a warning is parsed once more to place it.
        var again = new Lazy<JsonInput>(() => new JsonInput(file));
        using var input = new JsonInput(file);
        FormatVersion.RefuseNewer(input);
        var shop = ShopFields.Format.ReadJson(input, input.Root);
        input.ThrowIfErrors();
        return ShopCompiler.Compile(
            shop, error => error.Path.Length == 0 ? new InputError(file.Name, "", error.Message) : again.Value.Locator.At(error));
    }
}
