namespace Kiln.Formats.Tables;

internal enum CellKind
{
    /// <summary>Text, whose numbers and dates follow the writer's locale. All of a CSV file is text.</summary>
    Text,

    /// <summary>A workbook's number.</summary>
    Number,

    /// <summary>A workbook's date, spelt <c>2027-03-02</c> or <c>2027-03-02 14:30</c>.</summary>
    Date,

    /// <summary>A workbook's time of day or length of time, spelt <c>26:30</c> or <c>1:30:15</c>.</summary>
    Time,

    /// <summary>An error value such as <c>#REF!</c>, or a formula whose value is unknown.</summary>
    Error,
}

/// <summary>One cell's value.</summary>
/// <param name="Text">What the user sees, without space at either end; empty for an empty cell.</param>
/// <param name="Kind">How it is stored.</param>
/// <param name="Number">The value of a <see cref="CellKind.Number"/>.</param>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text, decimal Number = 0)
{
    public static Cell Empty { get; } = new("");

    /// <summary>
    /// The text that a number's format shows beside it, such as <c>t</c> or <c>min</c>; null if there is none. It always goes with
    /// <see cref="Number"/>: where a format shows 800 as 0.8 t, it is <c>kg</c>. It need not be a unit: an id may be shown as WO-007.
    /// </summary>
    public string? ShownUnit { get; init; }

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Text as typed or pasted, which often brings space that cannot be seen.</summary>
    public static Cell Typed(string text) => new(Trimmed(text));

    public static string Trimmed(string text) =>
        text.Trim().Trim('\u200B', '\uFEFF', '\u200E', '\u200F').Trim().Replace('\u00A0', ' ').Replace('\u202F', ' ');

    /// <summary>The text with the wide letters and brackets of East Asian keyboards as ASCII.</summary>
    public static string Narrowed(string text) => text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
        ? string.Concat(text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - '\uFF01' + '!') : letter))
        : text;

    /// <summary>Whether it is an error value as a spreadsheet saves it in a CSV file.</summary>
    public static bool IsErrorText(string text) =>
        text is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" or "#NULL!" or "#SPILL!" or "#CALC!";

    /// <summary>The letters of a column that is counted from 0.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
