using System.Collections.Frozen;

namespace Kiln.Formats.Reports;

/// <summary>The JavaScript modules and the styles of the Gantt component and of the page around it, embedded from Web/.</summary>
internal static class WebAssets
{
    private const string Folder = "report/";

    /// <summary>The source of each module, by its file name. The web app imports them as they are.</summary>
    public static FrozenDictionary<string, string> Modules => field ??= Read(".js").ToFrozenDictionary();

    /// <summary>The modules as one script, which defines the global <c>Kiln</c> with the exports of page.js.</summary>
    public static string Script => field ??= $"const Kiln = {ModuleLinker.Link(Modules, "page.js")};\n";

    public static string Styles => field ??= string.Join('\n', Read(".css").Select(file => file.Value));

    private static IEnumerable<KeyValuePair<string, string>> Read(string extension)
    {
        var assembly = typeof(WebAssets).Assembly;
        var names = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal) && Path.GetExtension(name) == extension);
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return KeyValuePair.Create(name[Folder.Length..], reader.ReadToEnd());
        }
    }
}
