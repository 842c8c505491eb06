using System.Collections.Immutable;
using System.Text;
using System.Text.Encodings.Web;
using Kiln.Instances;

namespace Kiln.Formats.Json;

/// <summary>Writes JSON with one record a line, a layout that reads and compares well and that the framework's writer lacks.</summary>
internal sealed class JsonOutput(Stream stream) : IDisposable
{
    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);

    /// <summary>For each open bracket, whether its items stand on lines of their own.</summary>
    private readonly Stack<bool> brackets = [];

    private bool isFirst = true;
    private bool followsKey;

    public void Dispose() => writer.Dispose();

    public void Open(char bracket, bool onLines = false)
    {
        Separate();
        writer.Write(bracket);
        brackets.Push(onLines);
        isFirst = true;
    }

    public void Close(char bracket)
    {
        if (brackets.Pop() && !isFirst)
        {
            NewLine();
        }

        writer.Write(bracket);
        isFirst = false;
        if (brackets.Count == 0)
        {
            NewLine();
        }
    }

    public JsonOutput Key(string key)
    {
        Text(key);
        writer.Write(": ");
        followsKey = true;
        return this;
    }

    public void Text(string? text)
    {
        Literal(text is null ? null : "\"");
        if (text is not null)
        {
            // "Unsafe" only for pasting into HTML: it leaves letters such as ö readable, and escapes all that JSON requires.
            writer.Write(JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text));
            writer.Write('"');
        }
    }

    public void Number(decimal? number) => Literal(number?.Text());

    /// <summary>An object of name: number.</summary>
    public void Numbers(IEnumerable<KeyValuePair<string, decimal>> numbers)
    {
        Open('{');
        foreach (var (name, number) in numbers)
        {
            Key(name).Number(number);
        }

        Close('}');
    }

    public void Literal(string? literal)
    {
        Separate();
        writer.Write(literal ?? "null");
    }

    public void List<T>(ImmutableArray<T> items, Action<T> write, bool onLines = false)
    {
        Open('[', onLines);
        foreach (var item in items)
        {
            write(item);
        }

        Close(']');
    }

    private void Separate()
    {
        if (!followsKey && brackets.TryPeek(out var onLines))
        {
            writer.Write(isFirst ? "" : onLines ? "," : ", ");
            if (onLines)
            {
                NewLine();
            }
        }

        (isFirst, followsKey) = (false, false);
    }

    private void NewLine()
    {
        writer.Write('\n');
        for (var level = 0; level < brackets.Count; level++)
        {
            writer.Write("  ");
        }
    }
}
