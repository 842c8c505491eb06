using System.Globalization;

namespace Kiln.Search;

internal static class Tune
{
    public static double Get(string name, double fallback) =>
        Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : fallback;
}
