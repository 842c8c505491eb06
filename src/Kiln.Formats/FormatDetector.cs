using System.Text.Json;
using Kiln.Formats.Benchmarks;
using Kiln.Formats.Files;

namespace Kiln.Formats;

/// <summary>Tells the problem formats apart.</summary>
internal static class FormatDetector
{
    /// <summary>The format as the command line spells it, such as <c>job-shop</c>.</summary>
    public static string Name(this ProblemFormat format) => JsonNamingPolicy.KebabCaseLower.ConvertName(format.ToString());

    public static ProblemFormat? ByExtension(string path)
    {
        bool Has(string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

        return Has(".json") ? ProblemFormat.Json
            : Has(".dzn") ? ProblemFormat.Ovens
            : Has(".cjs.input") ? ProblemFormat.Fab
            : Has(".dat") ? ProblemFormat.Tardiness
            : Has(".csv") || Has(".tsv") ? ProblemFormat.Csv
            : Has(".xlsx") || Has(".xlsm") || Has(".xls") || Has(".xlsb") || Has(".ods") ? ProblemFormat.Workbook
            : null;
    }

    /// <summary>No two formats begin alike, and each reader checks its counts against the file, so a wrong guess is an error.</summary>
    /// <exception cref="InputException">No format begins like this.</exception>
    public static ProblemFormat ByShape(TextFile file)
    {
        if (file.Bytes.Span.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..])
        {
            return ProblemFormat.Json;
        }

        var words = new Words(file);
        var (first, second, third) = (words.LineShape(), words.LineShape(), words.LineShape());
        ProblemFormat? format = (first.Count, second.Count, third.Count) switch
        {
            _ when !first.IsNumbers && file.Bytes.Span.IndexOf("eligible_machine"u8) >= 0 => ProblemFormat.Ovens,
            (1, _, _) when first.Start.StartsWith("1:", StringComparison.Ordinal) => ProblemFormat.Trindade,
            _ when !first.IsNumbers => null,
            (3, 1, _) when !second.IsNumbers => ProblemFormat.Fab,
            (1, 1, 1) => ProblemFormat.BinPacking,
            (1, 1, 4) => ProblemFormat.Lateness,
            (1, 1, 5) => ProblemFormat.Tardiness,

            // Both second lines start with a count: of durations, one number each, or of steps, at least three numbers each.
            (3, > 1, _) when int.TryParse(second.Start, out var count) && count == second.Count - 1 => ProblemFormat.Furnaces,
            (2 or 3, > 1, _) => ProblemFormat.JobShop,
            _ => null,
        };
        return format ?? throw new InputException(
            file.Name,
            "",
            $"cannot tell which format this is; name it with --format ({string.Join(", ", Enum.GetValues<ProblemFormat>().Select(Name))})");
    }
}
