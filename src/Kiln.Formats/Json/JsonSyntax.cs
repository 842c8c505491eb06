using System.Text;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Parses JSON, and explains its syntax errors to someone who edits a file by hand.</summary>
internal static class JsonSyntax
{
    private const int ShownBytes = 24;

    /// <exception cref="InputException">The file is not JSON.</exception>
    public static JsonDocument Parse(TextFile file)
    {
        try
        {
            return JsonDocument.Parse(file.Bytes);
        }
        catch (JsonException exception)
        {
            var bytes = file.Bytes.Span;
            var offset = 0;
            for (var line = 0; line < exception.LineNumber; line++)
            {
                offset += bytes[offset..].IndexOf((byte)'\n') + 1;
            }

            offset = (int)Math.Min(bytes.Length, offset + (exception.BytePositionInLine ?? 0));
            var column = 1 + Encoding.UTF8.GetCharCount(bytes[(bytes[..offset].LastIndexOfAny("\r\n"u8) + 1)..offset]);
            var cause = Cause(bytes[..offset].TrimEnd(" \t\r\n"u8), bytes[offset..], exception);
            throw new InputException(file.Name, $"line {file.LineAt(offset)}, column {column}", $"not valid JSON: {cause}");
        }
    }

    private static string Cause(ReadOnlySpan<byte> before, ReadOnlySpan<byte> rest, JsonException exception)
    {
        var found = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, ShownBytes)]).Split('\r', '\n')[0].TrimEnd('\uFFFD');
        var previous = before.IsEmpty ? ' ' : (char)before[^1];
        return (previous, found) switch
        {
            _ when rest.Trim(" \t\r\n"u8) is [] or [(byte)','] =>
                "the text ends too early or with a comma; is a closing bracket or quotation mark missing?",
            (_, "") => "the line ends inside a text; a closing quotation mark is missing",
            (',', [']' or '}', ..]) => $"remove the comma before '{found[0]}'",
            ('\\', _) => "a backslash in a text must be doubled",
            (_, ['/', '/' or '*', ..] or ['#', ..]) => "comments are not allowed",
            (_, ['\'' or '“' or '”' or '‘' or '„', ..]) => $"use straight double quotation marks (\") at {found.Quoted()}",
            _ when exception.Message.Contains("depth", StringComparison.Ordinal) => "brackets are nested too deeply, or do not match",
            (not (',' or ':' or '{' or '[' or ' '), ['"' or '{' or '[', ..]) => $"a comma or a colon is missing before {found.Visible()}",
            _ => $"did not expect {found.Quoted()}",
        };
    }
}
