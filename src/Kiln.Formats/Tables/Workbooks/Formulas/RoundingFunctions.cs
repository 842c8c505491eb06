using static Kiln.Formats.Tables.FormulaValues;

namespace Kiln.Formats.Tables;

/// <summary>Rounds the decimal number that a spreadsheet shows, and not the binary one that lies a trace above or below it.</summary>
internal static class RoundingFunctions
{
    private const int MostDigits = 12;

    /// <summary>Relative to a number's size, the most noise that programs are seen to forgive when they round up or down.</summary>
    private const decimal Doubt = 1e-11m;

    /// <param name="number">What is rounded.</param>
    /// <param name="digits">How many to keep after the decimal mark.</param>
    /// <param name="round">Rounds a positive number to a whole one.</param>
    public static double ToDigits(double number, int digits, Func<decimal, decimal> round)
    {
        var scale = Math.Abs(digits) <= MostDigits ? (decimal)Math.Pow(10, digits) : throw new UnknownValueException();
        return (double)(Math.Sign(number) * Rounded(Shown(Math.Abs(number)) * scale, round) / scale);
    }

    /// <summary>For a whole number LibreOffice forgives no noise, so that 0.285 * 100 becomes 28 and not 29.</summary>
    public static double ToNearest(double number, int digits)
    {
        var rounded = ToDigits(number, digits, size => Math.Round(size, MidpointRounding.AwayFromZero));
        var isCertain = digits != 0 || rounded == Math.Round(number, MidpointRounding.AwayFromZero);
        return isCertain ? rounded : throw new UnknownValueException();
    }

    public static double ToMultiple(double number, double step, Func<decimal, decimal> round)
    {
        if (Math.Abs(step) < 1e-9 || (step < 0 && number > 0))
        {
            throw new UnknownValueException();
        }

        var steps = Rounded(Shown(number / step), round);
        return (double)Shown((double)steps * step);
    }

    /// <summary>Where noise decides, as in MOD(0.3,0.1), programs give either 0 or nearly the divisor.</summary>
    public static double Remainder(double number, double divisor)
    {
        var quotient = FormulaOperators.Divide(number, divisor);
        var times = (double)Rounded(Shown(quotient), Math.Floor);
        return times == Math.Floor(quotient) ? FormulaOperators.Subtract(number, times * divisor) : throw new UnknownValueException();
    }

    /// <summary>
    /// A subtraction can leave more noise than 15 digits hide: 100.1 - 100 is 0.0999999999999943. Programs forgive different amounts of
    /// that, so a number that is that close to a turning point, without being on it, has no certain result.
    /// </summary>
    private static decimal Rounded(decimal number, Func<decimal, decimal> round)
    {
        var nearestHalf = Math.Round(number * 2) / 2;
        var isClose = Math.Abs(number - nearestHalf) < Math.Min(Math.Abs(number) * Doubt, 1e-4m);
        return isClose && round(nearestHalf) != round(number) ? throw new UnknownValueException() : round(number);
    }
}
