using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kiln.Library.Tests.Layers;

/// <summary>
/// Which top-level folders of a project use which. Public types share one namespace, so the using directives would not tell; instead
/// the compiler resolves every name, those in documentation too. Files in the project's root are in the folder <see cref="Root"/>.
/// </summary>
internal sealed class FolderGraph
{
    public const string Root = ".";

    private readonly string[] folders;
    private readonly Use[] uses;

    /// <param name="assembly">The project's assembly name, which gives it the internals of the projects that it uses.</param>
    /// <param name="files">Each file's text by its path in the project, with forward slashes.</param>
    public FolderGraph(string assembly, IReadOnlyDictionary<string, string> files)
    {
        var options = new CSharpParseOptions(preprocessorSymbols: ["DEBUG"]);
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Value, options, file.Key))];
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
        var implicitUsings = CSharpSyntaxTree.ParseText(Snippet.ImplicitUsings, options);
        var compilation = CSharpCompilation.Create(assembly, [.. trees, implicitUsings], references);

        folders = [.. trees.Select(FolderOf).Distinct()];
        uses = [.. trees.AsParallel().SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree)))];
    }

    /// <summary>Reads a project under <c>src</c>.</summary>
    public static FolderGraph OfProject(string name)
    {
        var repository = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(repository.FullName, "src", name)))
        {
            repository = repository.Parent ?? throw new DirectoryNotFoundException($"No folder above the tests holds src/{name}.");
        }

        var project = Path.Combine(repository.FullName, "src", name);
        var paths = Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(project, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"));
        return new FolderGraph(name, paths.ToDictionary(path => path, path => File.ReadAllText(Path.Combine(project, path))));
    }

    /// <summary>What breaks an order of layers, lowest first, in which each folder may use only those before it.</summary>
    public string[] Faults(params string[] layers)
    {
        var unplaced = folders.Except(layers).Select(folder => $"The folder {folder} has no place among the layers.");
        var missing = layers.Except(folders).Select(layer => $"The layer {layer} has no folder.");
        var upward = uses
            .Where(use => layers.Contains(use.From) && Array.IndexOf(layers, use.To) > Array.IndexOf(layers, use.From))
            .Select(use => $"{use.File} uses {use.Name} from the higher layer {use.To}.");
        return [.. unplaced.Concat(missing).Concat(upward).Distinct().Order(StringComparer.Ordinal)];
    }

    private static string FolderOf(SyntaxTree file) => file.FilePath.Split('/') is [var folder, _, ..] ? folder : Root;

    private static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes(descendIntoTrivia: true)
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
        let found = model.GetSymbolInfo(node)
        from symbol in found.CandidateSymbols.Append(found.Symbol)
        where symbol is not (null or INamespaceSymbol)
        from location in symbol.Locations
        where location.IsInSource
        let name = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType.Name : symbol.Name
        select new Use(model.SyntaxTree.FilePath, name, FolderOf(model.SyntaxTree), FolderOf(location.SourceTree));

    private sealed record Use(string File, string Name, string From, string To);
}
