using System.Collections.Immutable;
using Kiln.Formats.Files;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>Reads a text file word by word. Empty lines and comments from <c>#</c> to the end of a line are passed over.</summary>
internal sealed class Words(TextFile file)
{
    private readonly string text = file.Text();
    private int position;
    private int line = 1;
    private int lastWordLine = 1;

    /// <summary>Warnings about what has been read.</summary>
    public List<string> Warnings { get; } = [];

    public bool AtLineEnd
    {
        get
        {
            while (position < text.Length && text[position] != '\n' && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            return position == text.Length || text[position] is '\n' or '#';
        }
    }

    /// <summary>Whether no word is left. Moves to the line of the next word if there is one.</summary>
    public bool AtEnd
    {
        get
        {
            while (AtLineEnd && position < text.Length)
            {
                var end = text.IndexOf('\n', position);
                (position, line) = end < 0 ? (text.Length, line) : (end + 1, line + 1);
            }

            return position == text.Length;
        }
    }

    /// <summary>As many items as a header announces. The count reserves no memory: only what the file really holds does.</summary>
    public static ImmutableArray<T> Repeat<T>(int count, Func<int, T> read)
    {
        var items = ImmutableArray.CreateBuilder<T>(Math.Min(count, 8));
        while (items.Count < count)
        {
            items.Add(read(items.Count));
        }

        return items.DrainToImmutable();
    }

    /// <summary>The next word, on this line or a later one.</summary>
    public Word Next(string what)
    {
        NextLine(what);
        return Field(what);
    }

    /// <summary>Moves to the line of the next word, which must exist.</summary>
    public void NextLine(string what)
    {
        if (AtEnd)
        {
            throw Error($"expected {what}, but the file ends");
        }
    }

    /// <summary>The next word of this line, so that a short row is reported where it is and borrows nothing from the next.</summary>
    public Word Field(string what)
    {
        if (AtLineEnd)
        {
            throw Error($"expected {what}, but the line ends");
        }

        var start = position;
        while (position < text.Length && !char.IsWhiteSpace(text[position]) && text[position] != '#')
        {
            position++;
        }

        return new Word(file.Name, lastWordLine = line, text.AsMemory(start..position), what);
    }

    /// <summary>Requires the end of the line, and returns what was read from it.</summary>
    public T EndLine<T>(T row) => AtLineEnd ? row : throw Field("the end of the line").Unexpected();

    /// <summary>Requires the end of the file, so that a count that is too low drops no job.</summary>
    public void End()
    {
        if (!AtEnd)
        {
            throw Next("the end of the file after all that its header announces").Unexpected();
        }
    }

    /// <summary>Pairs of a machine and a duration, all on this line.</summary>
    /// <param name="count">How many.</param>
    /// <param name="machines">The machines.</param>
    /// <param name="firstNumber">The number that the file gives the first machine.</param>
    public ImmutableArray<Placement> Placements(int count, ImmutableArray<Machine> machines, int firstNumber)
    {
        var durations = new OrderedDictionary<string, decimal>();
        for (var pair = 0; pair < count; pair++)
        {
            var word = Field("a machine's number");
            var id = machines[word.Whole(firstNumber, firstNumber + machines.Length - 1) - firstNumber].Id;
            if (durations.ContainsKey(id) && Warnings.Count < Findings.MostErrors)
            {
                // One of the published wafer-fab files does this, so it cannot be an error.
                Warnings.Add(word.Error($"machine {word.Text} is listed twice for one operation; the later duration counts").Message);
            }

            durations[id] = Field("a duration").Number(Sign.Positive);
        }

        return [.. durations.Select(pair => new Placement(pair.Key, pair.Value))];
    }

    /// <summary>Reads the next line that has words, and describes it.</summary>
    public (int Count, string Start, bool IsNumbers) LineShape()
    {
        var (count, start, isNumbers) = (0, "", !AtEnd);
        while (!AtLineEnd)
        {
            var word = Field("").Text;
            start = count++ == 0 ? word.ToString() : start;
            isNumbers = isNumbers && ExactNumber.Parse(word.Span) is not null;
        }

        return (count, start, isNumbers);
    }

    private InputException Error(string message) => new(file.Name, $"line {lastWordLine}", message);
}
