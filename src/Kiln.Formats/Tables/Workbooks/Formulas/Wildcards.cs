using System.Globalization;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>Text to look for, in any case. In it, * stands for any text and ? for any letter, unless a ~ comes before them.</summary>
internal sealed partial class Wildcards
{
    /// <summary>Excel gives an error for a longer one.</summary>
    private const int MostLetters = 255;

    private readonly string text;

    /// <summary>The pattern as .NET spells it, with a backslash for an escape; null for plain text.</summary>
    private readonly string? expression;

    public Wildcards(string text)
    {
        this.text = text;

        // Programs differ on a ~ that escapes nothing.
        if (text.Length > MostLetters || Escape().Replace(text, "").Contains('~', StringComparison.Ordinal))
        {
            throw new UnknownValueException();
        }

        if (text.AsSpan().ContainsAny("*?~"))
        {
            expression = Escape().Replace(text.Replace(@"\", @"\\", StringComparison.Ordinal), @"\$1");
        }
    }

    public bool Matches(string other) => expression is null ? text.Equals(other, StringComparison.OrdinalIgnoreCase)
        : other == "" ? text.All(letter => letter == '*')
        : FileSystemName.MatchesSimpleExpression(expression, other);

    /// <summary>Whether it matches the number's digits. Some programs then find the number, and others do not.</summary>
    public bool MayFindNumber(double number) => Matches(number.ToString(CultureInfo.InvariantCulture));

    [GeneratedRegex("~([*?~])")]
    private static partial Regex Escape();
}
