using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Formats;

/// <summary>What Kiln took one sheet or CSV file for.</summary>
/// <param name="File">The file's path as it was given.</param>
/// <param name="Name">The sheet's name, or the CSV file's without its extension.</param>
/// <param name="Meaning">The sheet that it was read as, such as <c>Jobs</c>; null if it was ignored.</param>
/// <param name="HeadingRow">The row of its headings, counted from 1; null if it was ignored or holds settings.</param>
/// <param name="Rows">How many rows of data were read.</param>
/// <param name="Columns">Its columns, from left to right.</param>
public sealed record SheetReading(
    string File, string Name, string? Meaning, int? HeadingRow, int Rows, ImmutableArray<ColumnReading> Columns)
{
    internal bool IsFile { get; init; }

    /// <summary>One line that says which columns were used as what, and which were ignored.</summary>
    public override string ToString()
    {
        var ignored = string.Join(", ", Columns.Where(column => column.Meaning is null));
        var used = string.Join(", ", Columns.Where(column => column.Meaning is not null));
        var reading = Meaning is null ? "ignored"
            : $"{Rows} {(Rows == 1 ? "row" : "rows")}{(Meaning.Equals(Name, StringComparison.OrdinalIgnoreCase) ? "" : $" as {Meaning}")}"
                + (used == "" || Rows == 0 ? "" : $"; used {used}") + (ignored == "" ? "" : $"; ignored {ignored}");
        return $"{File}{(IsFile ? "" : $": sheet {Name}")}: {reading}".Visible();
    }
}

/// <summary>What Kiln took one column for.</summary>
/// <param name="Letter">The column as a spreadsheet names it, such as <c>C</c>.</param>
/// <param name="Heading">Its heading as typed; empty if it has none.</param>
/// <param name="Meaning">The column that it was read as, such as <c>Duration</c>; null if it was ignored.</param>
/// <param name="Unit">The unit that its heading names, such as <c>hours</c> or <c>kg</c>; null if none.</param>
public sealed record ColumnReading(string Letter, string Heading, string? Meaning, string? Unit)
{
    /// <summary>The heading, and its meaning where that is not the same.</summary>
    public override string ToString() => Heading == "" ? $"column {Letter}"
        : Meaning is null || Letters(Meaning) == Letters(Heading) ? Heading.Shortened()
        : $"{Heading.Quoted()} as {Meaning.ToLowerInvariant()}{(Unit is null ? "" : $" in {Unit}")}";

    /// <summary>What counts when two headings are compared: their letters and digits, in lower case.</summary>
    internal static string Letters(string text) =>
        string.Concat(text.Replace("#", "no", StringComparison.Ordinal).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
