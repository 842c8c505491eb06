using System.Text;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tests.Fuzzing;

/// <summary>Damage that suits any text: to its words, its lines and its bytes.</summary>
internal static partial class TextDamage
{
    private static readonly string[] Marks =
        ["\n", "\r", "\t", " ", ",", ";", "|", ":", "=", "\"", "\\", "#", "%", "[", "]", "{", "}", "-", ".", "\u2028", "\\ud800", "sep="];

    private static readonly byte[][] BadBytes = [[0], [0x1A], [0x81], [0xC3], [0xFF, 0xFE], [0xED, 0xA0, 0x80], [0xEF, 0xBB, 0xBF]];

    public static string Words(Random random, string text)
    {
        var tokens = Tokens().Matches(text).Select(token => token.Value).Append("").ToArray();
        int Word() => Enumerable.Range(0, 3).Select(_ => random.Next(tokens.Length)).MaxBy(at => tokens[at].Any(char.IsLetterOrDigit));
        var (one, other, anywhere) = (Word(), Word(), random.Next(tokens.Length));
        switch (random.Next(10))
        {
            case 0:
                (tokens[one], tokens[other]) = (tokens[other], tokens[one]);
                break;
            case 1:
                tokens[anywhere] = random.Pick("", random.Pick(Marks), random.Pick(Marks) + tokens[anywhere]);
                break;
            case 2:
                tokens[anywhere] = string.Concat(Enumerable.Repeat(random.Pick(Marks), 300));
                break;
            case 3:
                return string.Join('\n', Items(random, [.. text.Split('\n')]));
            case 4 or 5 or 6 when tokens[one] is [.. var rest, >= '0' and <= '9']:
                tokens[one] = $"{rest}{random.Next(10)}";
                break;
            default:
                tokens[one] = Awkward.InPlaceOf(random, tokens[one]);
                break;
        }

        return string.Concat(tokens);
    }

    /// <summary>The list with an item left out, repeated or moved, or cut short.</summary>
    public static List<T> Items<T>(Random random, List<T> items)
    {
        var (one, other) = (random.Next(items.Count), random.Next(items.Count));
        return items.Count == 0 ? items : random.Next(4) switch
        {
            0 => [.. items[..one], .. items[(one + 1)..]],
            1 => [.. items[..one], items[other], .. items[one..]],
            2 => [.. items.Select((_, index) => items[index == one ? other : index == other ? one : index])],
            _ => items[..one],
        };
    }

    /// <summary>The text as a file: mostly sound UTF-8, sometimes in another encoding or with damaged bytes.</summary>
    public static byte[] Saved(Random random, string text)
    {
        var encoding = random.Next(8) > 0 ? Encoding.UTF8
            : random.Pick(Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1);
        byte[] bytes = [.. random.Next(4) == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        return random.Next(10) == 0 ? Bytes(random, bytes) : bytes;
    }

    public static byte[] Bytes(Random random, byte[] bytes)
    {
        var at = random.Next(bytes.Length);
        return bytes.Length == 0 ? bytes : random.Next(4) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. random.Pick(BadBytes), .. bytes[at..]],
            _ => [.. bytes[..at], (byte)random.Pick(0, 0xFF, bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
        };
    }

    [GeneratedRegex(@"[\w.]+|\W")]
    private static partial Regex Tokens();
}
