namespace Kiln.Formats.Tables;

internal enum ColumnKind
{
    Name,

    /// <summary>One or more machines or groups.</summary>
    Machines,
    Number,

    /// <summary>A size or a capacity. It may have a column for each dimension.</summary>
    Size,
    Period,
    Instant,
    TimeOfDay,

    /// <summary>Words with a meaning of their own, such as "yes" or "Mon-Fri".</summary>
    Words,
}

/// <summary>A column that Kiln knows.</summary>
/// <param name="Key">Its name in the paths of errors.</param>
/// <param name="Title">Its heading as Kiln writes it.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Help">What it means, for a planner.</param>
/// <param name="Synonyms">Other headings, between commas. One marked "~" is vague, and counts only if no column has a clearer one.</param>
internal sealed record Column(string Key, string Title, ColumnKind Kind, string Help, string Synonyms = "")
{
    public bool IsRequired { get; init; }

    /// <summary>What its drop-down offers.</summary>
    public string[] Choices { get; init; } = [];

    public IEnumerable<(string Name, bool IsVague)> Names => Synonyms.Split(", ", StringSplitOptions.RemoveEmptyEntries)
        .Prepend(Title).Select(name => (name.TrimStart('~'), name.StartsWith('~')));
}

/// <summary>A sheet that Kiln knows.</summary>
internal sealed class Layout(string title, string synonyms, string help, params Column[] columns)
{
    private readonly Dictionary<string, (Column Column, bool IsVague)> byHeading = columns
        .SelectMany(column => column.Names, (column, name) => (Key: Heading.Letters(name.Name), Match: (column, name.IsVague)))
        .ToDictionary(entry => entry.Key, entry => entry.Match);

    public string Title => title;

    public string Help => help;

    public string[] Names { get; } = [title, .. synonyms.Split(", ")];

    public Column[] Columns => columns;

    public Column this[string key] => Array.Find(columns, column => column.Key == key) ?? throw new KeyNotFoundException(key);

    /// <summary>Takes no notice of case, punctuation or a plural.</summary>
    public bool IsNamed(string name) => Names.Any(known => Heading.Letters(known).TrimEnd('s') == Heading.Letters(name).TrimEnd('s'));

    /// <summary>What a heading means here, or null.</summary>
    public Heading? Recognise(string text)
    {
        foreach (var (words, unit) in Heading.Readings(text))
        {
            if (byHeading.TryGetValue(Heading.Letters(words), out var match))
            {
                // Kilograms fill an oven; they do not make a job important.
                return match.Column.Key == "weight" && Heading.IsMass(unit)
                    ? new Heading(this["size"], unit, IsVague: true)
                    : new Heading(match.Column, unit, match.IsVague);
            }
        }

        return null;
    }
}
