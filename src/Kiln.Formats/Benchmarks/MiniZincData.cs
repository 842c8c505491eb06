using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>MiniZinc's data format as far as the oven files use it: <c>name = value;</c> with numbers, lists, tables and sets.</summary>
internal sealed class MiniZincData
{
    private const string Marks = "=;,|[]{}";

    private readonly string file;

    /// <summary>The numbers of each value, in rows: those of a table, the sets of a list of sets, or else just one.</summary>
    private readonly Dictionary<string, (Word Name, List<List<Word>> Rows)> values = [];

    public MiniZincData(TextFile file)
    {
        this.file = file.Name;
        using var tokens = Tokens(file.Text()).GetEnumerator();
        while (tokens.MoveNext())
        {
            var name = tokens.Current with { What = "a statement such as \"n = 10;\"" };
            if (!tokens.MoveNext() || tokens.Current.Text.Span is not "=")
            {
                throw name.Unexpected();
            }

            var key = name.Text.ToString();
            if (!values.TryAdd(key, (name, ReadRows(tokens, name))))
            {
                throw name.Error($"{key.Quoted()} is given twice");
            }
        }
    }

    public bool Has(string name) => values.ContainsKey(name);

    public Word Single(string name) => List(name, 1)[0];

    public List<Word> List(string name, int count) => Table(name, count == 0 ? 0 : 1, count).FirstOrDefault([]);

    /// <summary>A table's rows or a list's sets.</summary>
    /// <param name="name">The value's name.</param>
    /// <param name="rows">How many there must be.</param>
    /// <param name="columns">How many numbers each must have, if that is fixed.</param>
    /// <param name="padding">How many more rows there may be.</param>
    public List<List<Word>> Table(string name, int rows, int? columns, int padding = 0)
    {
        if (!values.TryGetValue(name, out var value))
        {
            throw new InputException(file, "", $"{name.Quoted()} is missing");
        }

        if (value.Rows.Count < rows || value.Rows.Count > rows + padding)
        {
            throw value.Name.Error($"{name} has {value.Rows.Count} rows or sets, but should have {rows + padding}");
        }

        return columns is not null && value.Rows.Find(row => row.Count != columns) is { } odd
            ? throw odd[0].Error($"{name} has {odd.Count} numbers in a row, but should have {columns}")
            : value.Rows;
    }

    private static List<List<Word>> ReadRows(IEnumerator<Word> tokens, Word name)
    {
        var (what, rows, row, depth) = ($"a number of {name.Text.ToString().Shortened()}", new List<List<Word>>(), new List<Word>(), 0);
        while (tokens.MoveNext() && tokens.Current.Text.Span is not ";")
        {
            var token = tokens.Current with { What = what };
            switch (token.Text.Span)
            {
                case "=":
                    throw name.Error($"the value of {name.Text.ToString().Quoted()} does not end with \";\"");
                case "}" when row.Count == 0:
                    throw token.Error("a set is empty");
                case "|" or "}" when row.Count > 0:
                    rows.Add(row);
                    row = [];
                    break;
                case "[" or "]":
                    depth += token.Text.Span is "[" ? 1 : -1;
                    break;
                case not ("," or "|" or "{"):
                    row.Add(token);
                    break;
            }
        }

        return depth != 0 ? throw name.Error($"the brackets of {name.Text.ToString().Quoted()} do not match")
            : row.Count > 0 ? [.. rows, row]
            : rows;
    }

    private IEnumerable<Word> Tokens(string text)
    {
        static bool IsInWord(char letter) =>
            !char.IsWhiteSpace(letter) && letter != '%' && !Marks.Contains(letter, StringComparison.Ordinal);

        var (line, inComment) = (1, false);
        for (var position = 0; position < text.Length;)
        {
            var start = position++;
            line += text[start] == '\n' ? 1 : 0;
            inComment = text[start] == '%' || (inComment && text[start] != '\n');
            if (inComment || char.IsWhiteSpace(text[start]))
            {
                continue;
            }

            while (IsInWord(text[start]) && position < text.Length && IsInWord(text[position]))
            {
                position++;
            }

            yield return new Word(file, line, text.AsMemory(start..position), "");
        }
    }
}
