using static Kiln.Formats.Tables.FormulaValues;

namespace Kiln.Formats.Tables;

/// <summary>The operators between two values of a formula.</summary>
internal static class FormulaOperators
{
    public static object Apply(string symbol, object? left, object? right) => symbol switch
    {
        "&" => Joined(Text(left), Text(right)),
        "+" => Subtract(Number(left), -Number(right)),
        "-" => Subtract(Number(left), Number(right)),
        "*" => Number(left) * Number(right),
        "/" => Divide(Number(left), Number(right)),
        "^" => Power(Number(left), Number(right)),
        _ => Holds(symbol, left, right),
    };

    public static bool Holds(string comparison, object? left, object? right) => comparison switch
    {
        "=" => Equal(left, right),
        "<>" => !Equal(left, right),
        "<" => Compare(left, right) < 0,
        "<=" => Compare(left, right) <= 0,
        ">" => Compare(left, right) > 0,
        _ => Compare(left, right) >= 0,
    };

    public static double Subtract(double left, double right) => AreEqual(left, right) ? 0 : left - right;

    public static double Divide(double left, double right) => right == 0 ? throw new ErrorValueException() : left / right;

    /// <summary>0^0 is 1 in LibreOffice, and an error in Excel.</summary>
    private static double Power(double left, double right) =>
        left == 0 && right == 0 ? throw new UnknownValueException() : Math.Pow(left, right);

    private static bool Equal(object? left, object? right) => (left, right) switch
    {
        (string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase),
        (bool, string) or (string, bool) => false,
        _ => Compare(left, right) == 0,
    };
}
