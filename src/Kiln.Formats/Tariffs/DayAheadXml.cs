using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Kiln.Formats.Tables;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tariffs;

/// <summary>Reads the day-ahead prices of ENTSO-E's transparency platform, a <c>Publication_MarketDocument</c> of any version.</summary>
internal sealed class DayAheadXml(string file)
{
    private const string DayAheadContract = "A01";
    private const string EveryPointCurve = "A01";

    /// <summary>This curve leaves out each point whose price is that of the one before.</summary>
    private const string ChangesOnlyCurve = "A03";

    private readonly DayAheadPrices prices = new(file) { IsInRealTime = true };

    /// <summary>Whether a file starts with a tag, after any byte-order mark and space, in UTF-8 or UTF-16.</summary>
    public static bool Begins(ReadOnlySpan<byte> bytes) =>
        bytes.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, (byte)' ', (byte)'\t', (byte)'\r', (byte)'\n']) is [(byte)'<', ..];

    /// <exception cref="InputException">It is no such document.</exception>
    public static DayAheadPrices Read(string file, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            // The text is decoded first, since an editor that changes the encoding leaves the declaration as it was.
            using var reader = XmlReader.Create(new StringReader(Files.TextFile.Decode(file, bytes).Text()));
            return new DayAheadXml(file).Read(XDocument.Load(reader, LoadOptions.SetLineInfo).Root!);
        }
        catch (XmlException exception)
        {
            throw new InputException(file, exception.LineNumber > 0 ? $"line {exception.LineNumber}" : "", "this is not well-formed XML");
        }
    }

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static string? Text(XElement parent, string name) => Children(parent, name).FirstOrDefault()?.Value.Trim();

    private DayAheadPrices Read(XElement document)
    {
        if (document.Name.LocalName != "Publication_MarketDocument")
        {
            var reason = Children(document, "Reason").Select(each => Text(each, "text")).FirstOrDefault();
            throw Failure(document, reason is null
                ? $"expected ENTSO-E's Publication_MarketDocument, but found {document.Name.LocalName.Quoted()}"
                : $"this is a refusal, and holds no prices: {reason.Quoted()}");
        }

        var series = Children(document, "TimeSeries").ToList();
        if (series.Exists(each => Text(each, "contract_MarketAgreement.type") == DayAheadContract))
        {
            series.RemoveAll(each => Text(each, "contract_MarketAgreement.type") is not (null or DayAheadContract));
        }

        RequireOne(series, "in_Domain.mRID", "bidding zones");
        RequireOne(series, "currency_Unit.name", "currencies");
        Merge([.. series.SelectMany(each => Children(each, "Period"), ReadPeriod)]);
        if (series.Count > 0 && Text(series[0], "currency_Unit.name") is { } currency)
        {
            prices.Note($"the prices are in {currency.Quoted()}");
        }

        return prices;
    }

    private void RequireOne(List<XElement> series, string name, string what)
    {
        if (series.Where(each => Text(each, name) is not null).DistinctBy(each => Text(each, name)).ToList() is [var one, var other, ..])
        {
            throw Failure(other, $"there are prices for two {what}, {Text(one, name)!.Quoted()} and {Text(other, name)!.Quoted()}");
        }
    }

    /// <summary>Some zones publish two auctions for a day. The one with the lower sequence number is the coupled market's.</summary>
    private void Merge(List<Curve> curves)
    {
        var chosen = new List<Curve>();
        var hasDoubt = false;
        foreach (var curve in curves.OrderBy(each => each.Sequence).ThenByDescending(each => each.Resolution))
        {
            if (chosen.Find(other => other.From < curve.To && curve.From < other.To) is not { } rival)
            {
                chosen.Add(curve);
            }
            else if (!hasDoubt && rival.Sequence == curve.Sequence && !rival.Periods.SequenceEqual(curve.Periods))
            {
                hasDoubt = true;
                prices.Warn($"there are two series of prices for {Moment.At(curve.From)}; Kiln takes the coarser, or else the first");
            }
        }

        if (curves.Exists(curve => !chosen.Exists(other => other.Sequence == curve.Sequence)))
        {
            prices.Note("the file has several auctions, of which Kiln takes the one with the lowest sequence number");
        }

        prices.Periods.AddRange(chosen.OrderBy(curve => curve.From).SelectMany(curve => curve.Periods));
    }

    private Curve ReadPeriod(XElement series, XElement period)
    {
        var interval = Required(period, "timeInterval");
        var from = Instant(Required(interval, "start"));
        var to = Instant(Required(interval, "end"));
        var resolution = Resolution(Required(period, "resolution"));
        var curveType = Text(series, "curveType") ?? EveryPointCurve;
        if (curveType is not (EveryPointCurve or ChangesOnlyCurve))
        {
            throw Failure(series, $"Kiln reads the curve types {EveryPointCurve} and {ChangesOnlyCurve}, not {curveType.Quoted()}");
        }

        var unit = Text(series, "price_Measure_Unit.name") ?? Text(series, "price_Measurement_Unit.name") ?? "MWH";
        var energy = Measures.KilowattHours(unit) ?? throw Failure(series, $"expected prices per MWH or KWH, not per {unit.Quoted()}");
        var points = new SortedList<DateTimeOffset, decimal>();
        foreach (var point in Children(period, "Point"))
        {
            var position = Number(Required(point, "position"));
            var isInside = decimal.IsInteger(position) && position >= 1 && (double)position - 1 < (to - from) / resolution;
            var price = Decimals.Trim(Math.Round(Number(Required(point, "price.amount")) / energy, Limits.DecimalPlaces));
            if (!isInside || !points.TryAdd(from + (resolution * (double)(position - 1)), price))
            {
                throw Failure(point, $"the position {position.Text()} is outside its period, or is given twice");
            }
        }

        DateTimeOffset EndOf(int index)
        {
            var next = index + 1 < points.Count ? points.Keys[index + 1] : to;
            return curveType == ChangesOnlyCurve || next - points.Keys[index] < resolution ? next : points.Keys[index] + resolution;
        }

        var sequence = Children(series, "classificationSequence_AttributeInstanceComponent.position").Select(Number).FirstOrDefault(1);
        var periods = points.Select((point, index) => new PricedPeriod(point.Key, EndOf(index), point.Value));
        return new Curve(from, to, resolution, sequence, [.. periods]);
    }

    private XElement Required(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault() ?? throw Failure(parent, $"{parent.Name.LocalName} needs {name}");

    private decimal Number(XElement element) =>
        ExactNumber.Parse(element.Value.Trim()) is { } number && Math.Abs(number) <= Limits.Magnitude
            ? number
            : throw Failure(element, $"expected a number, not {element.Value.Quoted()}");

    private DateTimeOffset Instant(XElement element) =>
        TimeText.ParseMoment(element.Value) is { Local: { Year: >= 1900 and < 9000 } local, Offset: { } offset }
            ? new DateTimeOffset(local, offset)
            : throw Failure(element, $"expected an instant such as \"2027-03-01T23:00Z\", not {element.Value.Quoted()}");

    private TimeSpan Resolution(XElement element)
    {
        if (element.Value.Trim() is ['P', 'T', .. var count, ('M' or 'H') and var unit]
            && ushort.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0)
        {
            return unit == 'M' ? TimeSpan.FromMinutes(number) : TimeSpan.FromHours(number);
        }

        throw Failure(element, $"expected a resolution such as PT15M or PT60M, not {element.Value.Quoted()}");
    }

    private InputException Failure(XElement element, string message) => new(file, $"line {((IXmlLineInfo)element).LineNumber}", message);

    /// <summary>The prices of one auction for one stretch of time, usually a day.</summary>
    private sealed record Curve(DateTimeOffset From, DateTimeOffset To, TimeSpan Resolution, decimal Sequence, List<PricedPeriod> Periods);
}
