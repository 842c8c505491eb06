using System.Globalization;

namespace Kiln;

/// <summary>Exact work with decimals.</summary>
internal static class Decimals
{
    /// <summary>The same number without trailing zeros, so that 2.50 prints as 2.5.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    /// <summary>The number as files and messages spell it, in any locale.</summary>
    public static string Text(this decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>The largest number of which every value is a whole multiple; 1 if all are 0.</summary>
    public static decimal CommonFactor(IEnumerable<decimal> values)
    {
        var factor = 0m;
        var isOne = false;
        foreach (var value in values)
        {
            if (value.Scale == 0 && isOne)
            {
                continue;
            }

            for (var rest = Math.Abs(value); rest != 0;)
            {
                (factor, rest) = (rest, factor % rest);
            }

            isOne = factor == 1;
        }

        return factor == 0 ? 1 : Trim(factor);
    }

    /// <summary>The value of the last decimal place that a number uses: 1 for 60, 0.01 for 0.25.</summary>
    public static decimal LastPlace(decimal value) => new(1, 0, 0, false, Trim(value).Scale);
}
