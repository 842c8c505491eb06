using System.Globalization;
using System.Runtime.CompilerServices;

namespace Kiln.Tests;

/// <summary>
/// A library runs in its user's culture, and no analyzer sees one in an interpolated string or a sort. So every test runs with Turkish
/// letters, a decimal comma, a true minus sign, Buddhist years and a dot between hours and minutes.
/// </summary>
public class HostileCulture
{
    [Fact]
    public void Is_what_every_test_runs_in() =>
        Assert.Equal(("\u22121,5", "2570 06.30", "\u0130"), ($"{-1.5m}", $"{new DateTime(2027, 3, 1, 6, 30, 0):yyyy HH:mm}", Upper("i")));

    [ModuleInitializer]
    internal static void Adopt()
    {
        var culture = new CultureInfo("tr-TR", useUserOverride: false)
        {
            NumberFormat = { NegativeSign = "\u2212" },
            DateTimeFormat = new CultureInfo("th-TH", useUserOverride: false) { DateTimeFormat = { TimeSeparator = "." } }.DateTimeFormat,
        };
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = culture;
    }

    private static string Upper(string text) => text.ToUpper(CultureInfo.CurrentCulture);
}
