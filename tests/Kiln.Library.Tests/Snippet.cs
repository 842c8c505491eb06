using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kiln.Library.Tests;

/// <summary>A C# block of the manual, and the text block right after it that says what it prints.</summary>
internal sealed partial record Snippet(string Code, string Output)
{
    public const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] References = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
        .Split(Path.PathSeparator)
        .Where(path => Path.GetFileName(path) is "Kiln.dll" or "Kiln.Planning.dll" or "Kiln.Formats.dll" or "NodaTime.dll"
            || Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
        .Select(path => MetadataReference.CreateFromFile(path))];

    public static Snippet[] In(string page) =>
        [.. Block().Matches(File.ReadAllText(page)).Select(match => new Snippet(match.Groups[1].Value, match.Groups[2].Value))];

    /// <summary>Compiles it as a new console project would, with no warning, and returns its standard output.</summary>
    public string Run()
    {
        var compilation = CSharpCompilation.Create(
            "Snippet",
            [CSharpSyntaxTree.ParseText(Code), CSharpSyntaxTree.ParseText(ImplicitUsings)],
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics
            .Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.ToString()).ToArray());

        using var printed = new StringWriter { NewLine = "\n" };
        var (output, error) = (Console.Out, Console.Error);
        Console.SetOut(printed);
        Console.SetError(TextWriter.Null);
        try
        {
            Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(error);
        }
    }

    [GeneratedRegex(@"```csharp\n(.*?)```(?:\s*```text\n(.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Block();
}
