namespace Kiln.Formats.Reports;

/// <summary>How a family is drawn: a colour and a dash pattern, so that it never depends on colour alone.</summary>
/// <param name="Name">Null for operations without a family.</param>
/// <param name="Colour">For the outline and the dashes.</param>
/// <param name="Tint">For the full part of a batch; light enough for dark text.</param>
/// <param name="Pale">For the empty part.</param>
/// <param name="Dashes">Lengths of dashes and gaps in turn; empty for a solid line.</param>
internal sealed record FamilyLook(string? Name, string Colour, string Tint, string Pale, int[] Dashes)
{
    /// <summary>From the colour-blind safe sets of Okabe and Ito and of Paul Tol. Red is kept for lateness.</summary>
    private static readonly int[] Colours = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x332288, 0x999933, 0x56b4e9];

    /// <summary>Seven colours and six patterns give 42 different pairs.</summary>
    private static readonly int[][] Patterns = [[], [10, 4], [3, 3], [12, 3, 3, 3], [2, 7], [24, 5]];

    public static FamilyLook Of(string? name, int index)
    {
        // Work without a family is grey, unless that would make the whole chart grey.
        var colour = name is null && index > 0 ? 0x616e7c : Colours[index % Colours.Length];
        return new(name, Lightened(colour, 0), Lightened(colour, 0.6), Lightened(colour, 0.93), Patterns[index % Patterns.Length]);
    }

    private static string Lightened(int colour, double white)
    {
        byte Channel(int shift) => (byte)Math.Round(double.Lerp((colour >> shift) & 0xff, 0xff, white));
        return $"#{Convert.ToHexStringLower([Channel(16), Channel(8), Channel(0)])}";
    }
}
