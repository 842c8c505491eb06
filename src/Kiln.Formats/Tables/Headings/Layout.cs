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

    /// <summary>One temperature or a range.</summary>
    Temperature,

    /// <summary>A rate of heating or cooling.</summary>
    Ramp,
    Power,
    Price,

    /// <summary>Words with a meaning of their own, such as "yes" or "Mon-Fri".</summary>
    Words,
}

/// <summary>Which value of an order's column counts, in a list that has a row for each operation.</summary>
internal enum Agreement
{
    /// <summary>The rows must not differ.</summary>
    Same,

    /// <summary>That of the first step which states one.</summary>
    FirstStep,

    /// <summary>That of the last step which states one.</summary>
    LastStep,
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

    /// <summary>For a required column, the key of another that will do in its place.</summary>
    public string? StandIn { get; init; }

    /// <summary>The version of the format that brought it.</summary>
    public int Since { get; init; } = Json.FormatVersion.First;

    /// <summary>False for a column of other systems' exports, which Kiln folds into its own and leaves out of its workbooks.</summary>
    public bool IsWritten { get; init; } = true;

    /// <summary>Whether several columns may have this meaning, and all count.</summary>
    public bool MayRepeat { get; init; }

    /// <summary>Those of its headings that could mean anything unless a unit follows.</summary>
    public string[] NeedUnit { get; init; } = [];

    /// <summary>What its drop-down offers.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>For a column of an order, what holds if its rows differ.</summary>
    public Agreement Agreement { get; init; }

    /// <summary>For a column of a step, its help in the Jobs sheet. Without one, only the Routes sheet has the column.</summary>
    public string? HelpInJobs { get; init; }

    /// <summary>Whether a default value is written out, where other columns leave the cell empty.</summary>
    public bool ShowsDefault { get; init; }

    /// <summary>Whether it is required, and neither it nor its stand-in is present.</summary>
    public bool IsLacking(Func<string, bool> has) => IsRequired && !has(Key) && !(StandIn is { } other && has(other));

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

    public IEnumerable<Column> WrittenColumns => columns.Where(column => column.IsWritten);

    public string Titles => string.Join(", ", WrittenColumns.Select(column => column.Title));

    public Column this[string key] => Array.Find(columns, column => column.Key == key) ?? throw new KeyNotFoundException(key);

    /// <summary>Takes no notice of case, punctuation or a plural.</summary>
    public bool IsNamed(string name) => Names.Any(known => Heading.Letters(known).TrimEnd('s') == Heading.Letters(name).TrimEnd('s'));

    /// <summary>What a heading means here, or null.</summary>
    public Heading? Recognise(string text)
    {
        if (!Units.IsPerPiece(text))
        {
            return Match(text);
        }

        // A weight or a duration for each piece has a column of its own.
        var rest = Units.WithoutPerPiece(text);
        var heading = Match(rest);
        if (this == Layouts.Jobs && (heading is null ? Units.IsMass(rest) : IsMass(heading, rest)))
        {
            return new Heading(this["pieceWeight"], heading?.Unit ?? rest, IsVague: false);
        }

        var isBareUnit = Planning.TimeText.ParseUnit(rest) is not null;
        if ((isBareUnit || heading?.Column.Key == "duration") && Array.Exists(columns, column => column.Key == "perPiece"))
        {
            return new Heading(this["perPiece"], isBareUnit ? rest : heading!.Unit, IsVague: false);
        }

        return heading?.Column.Kind is ColumnKind.Period or ColumnKind.Size && this != Layouts.MachineList ? null : Match(text);
    }

    /// <summary>Corrects a meaning that the user chose: kilograms fill an oven, and do not make a job important.</summary>
    public Heading Settle(Heading heading, string text)
    {
        if (this == Layouts.Jobs && heading.Column.Key is "weight" or "size" && Units.IsPerPiece(text) && IsMass(heading, text))
        {
            return new Heading(this["pieceWeight"], Units.WithoutPerPiece(heading.Unit), IsVague: false);
        }

        if (heading.Column.Key == "perPiece")
        {
            return heading with { Unit = Units.WithoutPerPiece(heading.Unit) };
        }

        return heading.Column.Key == "weight" && Units.IsMass(heading.Unit) ? heading with { Column = this["size"] } : heading;
    }

    private static bool IsMass(Heading heading, string text) => heading.Column.Key is "weight" or "size"
        && (heading.Unit == "" ? Heading.NamesMass(text) : Units.IsMass(Units.WithoutPerPiece(heading.Unit)));

    private Heading? Match(string text)
    {
        foreach (var (words, unit) in Heading.Readings(text))
        {
            var letters = Heading.Letters(words);
            if (byHeading.TryGetValue(letters, out var match) && Measures.Suits(match.Column, unit)
                && (Units.IsKnown(unit) || !match.Column.NeedUnit.Any(name => Heading.Letters(name) == letters)))
            {
                var isMass = match.Column.Key == "weight" && Units.IsMass(unit);
                return new Heading(isMass ? this["size"] : match.Column, unit, match.IsVague || isMass);
            }
        }

        return MatchMeasured(text);
    }

    private Heading? MatchMeasured(string text)
    {
        if (text.Length > Heading.LongestHeading || Measures.Split(text) is not var (words, unit)
            || !byHeading.TryGetValue(Heading.Letters(words), out var match))
        {
            return null;
        }

        var isMeasured = match.Column.Kind is ColumnKind.Temperature or ColumnKind.Ramp or ColumnKind.Power or ColumnKind.Price;
        return isMeasured && Measures.Suits(match.Column, unit) ? new Heading(match.Column, unit, match.IsVague) : null;
    }
}
