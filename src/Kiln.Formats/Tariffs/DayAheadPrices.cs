namespace Kiln.Formats.Tariffs;

/// <summary>The price of a kWh between two instants.</summary>
internal readonly record struct PricedPeriod(DateTimeOffset From, DateTimeOffset To, decimal Price);

/// <summary>What a file of prices holds, and what its reader has to say.</summary>
/// <param name="file">What messages call the file.</param>
internal sealed class DayAheadPrices(string file)
{
    /// <summary>In order, and without overlaps. There may be gaps.</summary>
    public List<PricedPeriod> Periods { get; } = [];

    /// <summary>Whether the file names its times' zone or offset, rather than going by the plant's clock.</summary>
    public bool IsInRealTime { get; set; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Note(string message) => Notes.Add(new InputError(file, "", message).ToString());

    public void Warn(string message) => Warnings.Add(new InputError(file, "", message).ToString());

    public InputException Failure(string message) => new(file, "", message);
}
