using System.Text;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Reports;

/// <summary>
/// Joins JavaScript modules into one script, because a report is a single file and so has nothing to import from. A bundler would do the
/// same, but would make Node a requirement of the build. Only the forms that the report uses are understood, and any other is refused:
/// <c>import { a, b } from './file.js';</c> without a circle, and <c>export</c> before a function, a class or a single constant.
/// </summary>
internal static partial class ModuleLinker
{
    /// <summary>An expression whose value holds the exports of the entry module. Each module keeps a scope of its own.</summary>
    public static string Link(IReadOnlyDictionary<string, string> sources, string entry)
    {
        var script = new StringBuilder("(() => {\n'use strict';\nconst linkedModules = {};\n");
        HashSet<string> begun = [];
        HashSet<string> written = [];
        WriteAfterItsImports(entry);
        return script.Append("return linkedModules['").Append(entry).Append("'];\n})()").ToString();

        void WriteAfterItsImports(string name)
        {
            if (written.Contains(name))
            {
                return;
            }

            if (!begun.Add(name))
            {
                throw new InvalidOperationException($"The module {name} is part of a circle of imports.");
            }

            foreach (Match import in Import().Matches(sources[name]))
            {
                WriteAfterItsImports(import.Groups["file"].Value);
            }

            script.Append(InOwnScope(name, sources[name]));
            written.Add(name);
        }
    }

    private static string InOwnScope(string name, string source)
    {
        var exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
        var body = Import().Replace(source, "const {${names}} = linkedModules['${file}'];");
        body = Export().Replace(body, "${kind} ${name}");
        if (ModuleStatement().Match(body) is { Success: true } unknown)
        {
            throw new InvalidOperationException($"The module {name} has a statement that cannot be linked: {unknown.Value}");
        }

        return $"linkedModules['{name}'] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n";
    }

    [GeneratedRegex(@"^import \{(?<names>\s*\w+(?:,\s*\w+)*,?\s*)\} from '\./(?<file>[\w-]+\.js)';", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?<kind>const|class|function|async function) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Export();

    [GeneratedRegex(@"^(?:import|export)\b.*", RegexOptions.Multiline)]
    private static partial Regex ModuleStatement();
}
