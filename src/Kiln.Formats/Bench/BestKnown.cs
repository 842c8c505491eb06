using Kiln.Formats.Files;
using Kiln.Formats.Tables;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Bench;

/// <summary>The best value published for a problem.</summary>
/// <param name="Value">The objective's first level.</param>
/// <param name="IsExact">False if it was printed with too few digits to tell whether a plan beats it.</param>
internal sealed record BestValue(decimal Value, bool IsExact);

/// <summary>A CSV table of best-known values, by file.</summary>
internal sealed class BestKnown
{
    public const string DefaultName = "best-known.csv";

    private readonly Dictionary<string, BestValue?> values = [];
    private readonly string folder;

    /// <exception cref="InputException">The table cannot be read, or lacks a column, or has a bad row.</exception>
    public BestKnown(string path)
    {
        var rows = CsvGrid.Read(path, TextFile.ReadBytes(path), encoding: null, notes: []).Rows;
        folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var headings = rows.Count == 0 ? [] : Array.ConvertAll(rows[0].Cells, heading => heading.Text.ToLowerInvariant());
        var (file, exact) = (Array.IndexOf(headings, "file"), Array.IndexOf(headings, "best_is_exact"));
        var best = Array.IndexOf(headings, headings.Contains("best_known") ? "best_known" : "optimum");
        if (file < 0 || best < 0)
        {
            throw new InputException(path, "", "the first row must name the columns file and best_known (or optimum)");
        }

        foreach (var row in rows.Skip(1))
        {
            InputException Fault(string cause) => new(path, $"line {row.Number}", cause);

            if (row.Cells.Length > headings.Length)
            {
                throw Fault($"the row has {row.Cells.Length} cells for {headings.Length} columns; a decimal mark must be a point");
            }

            var isExact = row[exact].Text is "" or "0" or "1" ? row[exact].Text != "0"
                : throw Fault($"best_is_exact must be 0 or 1, not {row[exact].Text.Quoted()}");
            var value = row[best].Text == "" ? null
                : ExactNumber.Parse(row[best].Text) is { } number ? new BestValue(number, isExact)
                : throw Fault($"{headings[best]} must be a number, not {row[best].Text.Quoted()}");
            if (!values.TryAdd(row[file].Text.Replace('\\', '/'), value))
            {
                throw Fault($"the file {row[file].Text.Quoted()} is listed twice");
            }
        }
    }

    /// <summary>The table may name a file from its own folder, or from the folder that is being run.</summary>
    public BestValue? For(BenchFile file) =>
        values.GetValueOrDefault(BenchFolder.NameIn(folder, file.Path)) ?? values.GetValueOrDefault(file.Name);
}
