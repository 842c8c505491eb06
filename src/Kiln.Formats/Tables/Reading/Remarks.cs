namespace Kiln.Formats.Tables;

/// <summary>All that reading a spreadsheet has to say: its errors, its notes, and what it took the sheets and columns for.</summary>
internal sealed class Remarks
{
    private const int MostErrors = 200;
    private const int MostNotes = 50;

    /// <summary>Each error may search all names for a near one, so reading a long list of them has to stop somewhere.</summary>
    private const int MostErrorsSought = 1000;

    private readonly List<InputError> errors = [];
    private readonly HashSet<string> topics = [];
    private readonly HashSet<(string? Sheet, int? Row, string? Column)> faulty = [];

    public List<InputError> Notes { get; } = [];

    /// <summary>What Kiln may have misread. Unlike a note, a warning stands beside the verdict.</summary>
    public List<InputError> Warnings { get; } = [];

    public List<SheetReading> Sheets { get; } = [];

    public bool HasErrors => errors.Count > 0;

    /// <exception cref="InputException">There are too many errors to read on.</exception>
    public void Add(InputError error)
    {
        errors.Add(error);
        faulty.Add((error.Sheet, error.Row, error.Column));
        if (errors.Count >= MostErrorsSought)
        {
            throw Failure();
        }
    }

    public void Note(InputError note) => Notes.Add(note);

    public void Warn(InputError warning) => Warnings.Add(warning);

    /// <summary>True only the first time, so that what one setting would mend is said once.</summary>
    public bool IsNew(string topic) => topics.Add(topic);

    /// <summary>Adds the model's errors, except those that follow from a cell which could not be read.</summary>
    public void AddFurther(IEnumerable<InputError> more) =>
        errors.AddRange(more.Where(error => error.Row is null || !faulty.Contains((error.Sheet, error.Row, error.Column))));

    public string[] NoteLines() => Lines(Notes, "notes");

    public string[] WarningLines() => Lines(Warnings, "warnings");

    /// <summary>The errors sheet by sheet, from the top down.</summary>
    public InputException Failure()
    {
        var sorted = errors.Distinct().GroupBy(error => error.Sheet)
            .SelectMany(sheet => sheet.OrderBy(error => error.Row).ThenBy(error => error.Column?.Length)
                .ThenBy(error => error.Column, StringComparer.Ordinal))
            .ToList();
        var more = $"there are {(errors.Count >= MostErrorsSought ? "at least " : "")}{sorted.Count - MostErrors} more errors";
        InputError[] rest = sorted.Count > MostErrors ? [new("", "", more)] : [];
        return new InputException([.. sorted.Take(MostErrors), .. rest]) { Sheets = [.. Sheets] };
    }

    private static string[] Lines(List<InputError> remarks, string kind)
    {
        string[] rest = remarks.Count > MostNotes ? [$"there are {remarks.Count - MostNotes} more {kind}"] : [];
        return [.. remarks.Take(MostNotes).Select(remark => remark.ToString()), .. rest];
    }
}
