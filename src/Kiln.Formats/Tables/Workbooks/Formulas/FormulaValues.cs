using System.Globalization;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>Converts and compares the values of formulas: doubles, strings, bools, and null for an empty cell.</summary>
internal static partial class FormulaValues
{
    /// <summary>The longest text that a cell can hold.</summary>
    private const int MostLetters = 32_767;

    /// <summary>Two numbers that differ by less than this part of their size are equal: 0.1 + 0.2 is 0.3.</summary>
    private const double Noise = 3.5e-15;

    public static double Number(object? value) => value switch
    {
        null => 0,
        double number => number,
        bool flag => flag ? 1 : 0,
        string text when PlainNumber().IsMatch(text) => double.Parse(text, CultureInfo.InvariantCulture),

        // Whether "1,5", "3/4" or "TRUE" is a number, and which, depends on the program and its locale.
        string text when !text.Any(char.IsDigit) && !bool.TryParse(text, out _) => throw new ErrorValueException(),
        _ => throw new UnknownValueException(),
    };

    public static string Text(object? value) => value switch
    {
        null => "",
        string text => text,

        // Smaller and larger numbers get an exponent, in each program's own style.
        double number when number == 0 || Math.Abs(number) is >= 1e-4 and < 1e15 =>
            Shown(number).ToString("0.####################", CultureInfo.InvariantCulture),
        _ => throw new UnknownValueException(),
    };

    public static bool Flag(object? value) => value is string ? throw new UnknownValueException() : Number(value) != 0;

    public static string Joined(string left, string right) =>
        left.Length + right.Length <= MostLetters ? left + right : throw new UnknownValueException();

    /// <summary>The 15 digits that a spreadsheet shows, without binary noise: 8.3 * 60 is 498, and not a trace more.</summary>
    public static decimal Shown(double number) => Math.Abs(number) < 1e15 ? (decimal)number : throw new UnknownValueException();

    public static bool AreEqual(double left, double right) => left == right
        || (Math.Abs(left - right) < Math.Abs(left) * Noise && !(double.IsInteger(left) && double.IsInteger(right)));

    /// <summary>Orders numbers before text, and takes an empty cell for 0, for empty text or for FALSE.</summary>
    public static int Compare(object? left, object? right) => (left, right) switch
    {
        (string or null, string or null) => CompareText(Text(left), Text(right)),
        (double, string) => -1,
        (string, double) => 1,
        (double or null, double or null) or (bool or null, bool or null) =>
            AreEqual(Number(left), Number(right)) ? 0 : Number(left).CompareTo(Number(right)),

        // TRUE is 1 in LibreOffice, and greater than any number or text in Excel.
        _ => throw new UnknownValueException(),
    };

    /// <summary>The order of all but ASCII letters and digits depends on the program and its locale.</summary>
    private static int CompareText(string left, string right)
    {
        var order = string.Compare(left, right, StringComparison.OrdinalIgnoreCase);
        var isCertain = order == 0 || left == "" || right == "" || left.Concat(right).All(char.IsAsciiLetterOrDigit);
        return isCertain ? order : throw new UnknownValueException();
    }

    /// <summary>Three digits after a point could be thousands.</summary>
    [GeneratedRegex(@"^ *[-+]?[0-9]{1,15}(\.[0-9]{1,2})? *$")]
    private static partial Regex PlainNumber();
}
