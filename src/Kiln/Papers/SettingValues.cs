using System.Globalization;
using Kiln.Instances;

namespace Kiln.Papers;

/// <summary>Reads <see cref="SolveOptions.Settings"/>. An absent setting gives null, and a bad one an InvalidOptionsException.</summary>
internal static class SettingValues
{
    public static decimal? Number(this SolveOptions options, string name, decimal least = 0, decimal most = 1e15m) =>
        Read(options, name, least, most, "a number", _ => true);

    public static int? WholeNumber(this SolveOptions options, string name, int least = 0, int most = int.MaxValue) =>
        (int?)Read(options, name, least, most, "a whole number", decimal.IsInteger);

    public static string? Choice(this SolveOptions options, string name, params string[] choices) =>
        !options.Settings.TryGetValue(name, out var text) ? null
        : choices.Contains(text) ? text
        : throw Bad(name, $"one of {string.Join(", ", choices)}", text);

    private static decimal? Read(
        SolveOptions options, string name, decimal least, decimal most, string kind, Func<decimal, bool> isOfKind) =>
        !options.Settings.TryGetValue(name, out var text) ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && isOfKind(value) && value >= least && value <= most
        ? value
        : throw Bad(name, $"{kind} from {least.Text()} to {most.Text()}", text);

    private static InvalidOptionsException Bad(string name, string expected, string text) =>
        new($"The setting {name} must be {expected}, not \"{text}\".");
}
