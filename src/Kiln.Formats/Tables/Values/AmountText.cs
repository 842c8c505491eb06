using System.Text.RegularExpressions;
using Kiln.Instances;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Sizes and capacities as text: "450", "450 kg", "900 kg; 6 trays" or, naming dimensions exactly, "kg=900; trays=6".</summary>
internal static partial class AmountText
{
    public const string Forms = "a number, or one for each dimension as in \"kg=900; trays=6\"";

    /// <summary>Null if it has none of the forms. The numbers are still text, and a bare one has the empty name.</summary>
    public static List<(string Name, string Number, bool IsExact)>? Parts(string text)
    {
        // Each match may scan the rest of the text, so there must be few.
        var parts = Part().Matches(text).Take(Limits.Dimensions + 1).ToList();
        if (parts.Count == 0 || parts.Sum(part => part.Length) != text.Length)
        {
            return null;
        }

        return
        [
            .. parts.Select(part => part.Groups["name"] is { Success: true } name
                ? (NameText.ReadItem(name.Value), part.Groups["number"].Value, true)
                : (Units.Spelling(part.Groups["unit"].Value.TrimEnd('.', ' ')), part.Groups["number"].Value, false)),
        ];
    }

    /// <summary>Reads text whose decimal mark is a point; null if it is no amount.</summary>
    public static Amount? Parse(string text) =>
        Parts(text.Trim()) is { } parts && parts.TrueForAll(part => ExactNumber.Parse(part.Number) is not null)
        ? new Amount(parts.Select(part => (part.Name, ExactNumber.Parse(part.Number)!.Value)))
        : null;

    public static string Write(Amount amount) =>
        string.Join("; ", amount.Dimensions.Select(dimension => $"{NameText.WriteItem(dimension.Key)}={dimension.Value.Text()}"));

    [GeneratedRegex(
        """\G((?<name>"(\\.|[^"\\])*"|[^=;"]+)=\s*)?(?<number>[-+−]?[.,]?[0-9]+([.,'’\s][0-9]+)*([eE][-+]?[0-9]+)?)"""
        + """(?(name)|\s*(?<unit>\p{L}[^;,=]*)?)\s*([;,]\s*|$)""",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Part();
}
