namespace Kiln.Formats.Reports;

/// <summary>The script and the styles of the Gantt component and of the page around it, joined from the files in Web/.</summary>
internal static class WebAssets
{
    /// <summary>The chart, the whole report, and the parts from which the web app builds its own screens.</summary>
    private const string Exports =
        "Gantt, showReport, element, fill, button, card, sentenceCard, warningCard, figureTiles, table, lateOrders, allOrders, roundStep, "
        + "spellSeconds";

    /// <summary>Defines the global <c>Kiln</c>. The files share one scope and only declare things, so any order will do.</summary>
    public static string Script =>
        field ??= $"const Kiln = (() => {{\n'use strict';\n{Joined(".js")}return {{ {Exports} }};\n}})();\n";

    public static string Styles => field ??= Joined(".css");

    private static string Joined(string extension)
    {
        var assembly = typeof(WebAssets).Assembly;
        var names = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("report/", StringComparison.Ordinal) && Path.GetExtension(name) == extension);
        return string.Join('\n', names.Order(StringComparer.Ordinal).Select(name =>
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            return reader.ReadToEnd();
        }));
    }
}
