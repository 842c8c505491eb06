using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Kiln.Formats.Files;

/// <summary>The whole of a text file, as valid UTF-8 without a byte-order mark. All input is decoded here.</summary>
internal sealed class TextFile
{
    public const int MostMegabytes = 200;
    public const int MostBytes = MostMegabytes * 1_000_000;

    private TextFile(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        Bytes = bytes;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public ReadOnlyMemory<byte> Bytes { get; }

    /// <exception cref="InputException">It is missing, unreadable, too large, empty or not text.</exception>
    public static TextFile Read(string path) => Decode(path, ReadBytes(path));

    /// <exception cref="InputException">It is missing, unreadable or too large.</exception>
    public static ReadOnlyMemory<byte> ReadBytes(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return ReadToEnd(path, stream);
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || exception is ArgumentException { ParamName: "path" })
        {
            throw new InputException(path, "", exception is FileNotFoundException or DirectoryNotFoundException
                ? "there is no such file"
                : $"cannot be read: {FileFaults.Cause(path, exception)}");
        }
    }

    /// <summary>Text that came from no file.</summary>
    public static TextFile From(string text) => text.Length > MostBytes ? throw TooLarge("") : Decode("", Encoding.UTF8.GetBytes(text));

    /// <summary>The line, counted from 1, that holds a byte.</summary>
    public int LineAt(int offset)
    {
        var before = Bytes.Span[..offset];
        return 1 + before.Count((byte)'\n') + before.Count((byte)'\r') - before.Count("\r\n"u8);
    }

    /// <summary>The text, with every line ended by a line feed.</summary>
    public string Text() => Encoding.UTF8.GetString(Bytes.Span).ReplaceLineEndings("\n");

    public static InputException TooLarge(string name) => new(name, "", $"is larger than {MostMegabytes} MB, the most that Kiln reads");

    /// <summary>Pipes and devices have no length, or a false one, so the limit is also applied while reading.</summary>
    public static ReadOnlyMemory<byte> ReadToEnd(string name, Stream stream)
    {
        var expected = stream.CanSeek ? stream.Length : 0;
        var bytes = new MemoryStream(expected <= MostBytes ? (int)expected : throw TooLarge(name));
        var chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            bytes.Write(chunk, 0, bytes.Length + count <= MostBytes ? count : throw TooLarge(name));
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    public static TextFile Decode(string name, ReadOnlyMemory<byte> bytes)
    {
        bytes = ToUtf8(name, bytes);
        while (bytes.Span.StartsWith("\uFEFF"u8))
        {
            bytes = bytes["\uFEFF"u8.Length..];
        }

        var file = new TextFile(name, bytes);
        if (bytes.Span.Contains((byte)0))
        {
            throw NotText(name);
        }

        if (!Utf8.IsValid(bytes.Span))
        {
            throw new InputException(name, $"line {file.LineAt(ValidLength(bytes.Span))}", "the text is not UTF-8; save the file as UTF-8");
        }

        return bytes.Span.ContainsAnyExcept(" \t\r\n"u8) ? file : throw new InputException(name, "", "there is nothing to read");
    }

    /// <summary>Every format starts with an ASCII character, so wide encodings show in the first bytes even without a mark.</summary>
    private static ReadOnlyMemory<byte> ToUtf8(string name, ReadOnlyMemory<byte> bytes)
    {
        Encoding? wide = bytes.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [> 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, > 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => null,
        };
        try
        {
            return wide is null ? bytes : Encoding.UTF8.GetBytes(wide.GetString(bytes.Span));
        }
        catch (DecoderFallbackException)
        {
            throw NotText(name);
        }
    }

    private static InputException NotText(string name) => new(name, "", "is not a text file");

    private static int ValidLength(ReadOnlySpan<byte> bytes)
    {
        var valid = 0;
        while (Rune.DecodeFromUtf8(bytes[valid..], out _, out var length) == OperationStatus.Done)
        {
            valid += length;
        }

        return valid;
    }
}
