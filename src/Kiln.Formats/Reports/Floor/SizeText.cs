using Kiln.Instances;

namespace Kiln.Formats.Reports.Floor;

/// <summary>Spells sizes as someone at the scales reads them: "333 kg" for a third of a tonne.</summary>
/// <param name="BareUnit">What a size without a named dimension counts; null if that is not known.</param>
internal readonly record struct SizeText(string? BareUnit)
{
    private const decimal LeastWhole = 100;

    /// <summary>To three digits, but never coarser than a whole number.</summary>
    public static decimal Rounded(decimal size)
    {
        var places = 0;
        for (var shifted = Math.Abs(size); shifted < LeastWhole && places < ShortLoads.SizePlaces; shifted *= 10)
        {
            places++;
        }

        return Decimals.Trim(Math.Round(size, places, MidpointRounding.AwayFromZero));
    }

    /// <summary>For example "333 kg, 2 trays".</summary>
    public string Of(Amount size) => Exactly(new Amount(size.Dimensions.Select(part => (part.Key, Rounded(part.Value)))));

    /// <summary>Without rounding, as befits a limit.</summary>
    public string Exactly(Amount size)
    {
        var spelling = this;
        return string.Join(", ", size.Dimensions.Select(part => spelling.WithUnit(part.Value, part.Key)));
    }

    /// <summary>For example "400 of 900 kg". Rounding never takes a load over its limit.</summary>
    public string Share(decimal total, decimal limit, string dimension) =>
        $"{(total <= limit ? Math.Min(Rounded(total), limit) : total).Text()} of {WithUnit(limit, dimension)}";

    public string WithUnit(decimal size, string dimension) => $"{size.Text()} {(dimension == "" ? BareUnit : dimension)}".TrimEnd();
}
