using System.Text;

namespace Kiln.Formats.Tests;

/// <summary>The plan starts at midnight in Berlin, which is 23:00 UTC in March.</summary>
public class TariffFileTests
{
    private const string Flat = "{'days': 'daily', 'from': '00:00', 'price': 7}";

    [Fact]
    public void A_point_that_is_left_out_repeats_the_price_before_and_the_weekly_tariff_follows()
    {
        var loaded = Apply(Document(Series("A03", "PT15M", 1, (1, "80.5"), (3, "-10"))));

        Assert.Equal([new(0, 0.0805m), new(30, -0.01m), new(120, 7)], loaded.Problem.Tariff.ToArray());
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_hole_in_a_full_curve_has_the_weekly_price_or_is_refused()
    {
        var file = Document(Series("A01", "PT30M", 1, (1, "10"), (3, "30"), (4, "40")));

        Assert.Equal([new(0, 0.01m), new(30, 7), new(60, 0.03m), new(90, 0.04m), new(120, 7)], Apply(file).Problem.Tariff.ToArray());
        Assert.Contains("no price from 2027-03-02 00:30 to", Assert.Throws<InputException>(() => Apply(file, tariff: "")).Message);
    }

    [Fact]
    public void Of_two_auctions_the_first_in_sequence_counts()
    {
        var loaded = Apply(Document(Series("A03", "PT15M", 2, (1, "99")), Series("A03", "PT60M", 1, (1, "10"), (2, "20"))));

        Assert.Equal([new(0, 0.01m), new(60, 0.02m), new(120, 7)], loaded.Problem.Tariff.ToArray());
    }

    [Theory]
    [InlineData("Start,Price per kWh\n2027-03-02 00:00,0.01\n2027-03-02 01:00,0.02")]
    [InlineData("timestamp,price_eur_mwh\n2027-03-01T23:00:00Z,10\n2027-03-02T00:00:00Z,20")]
    [InlineData("Start,Price\n,EUR/MWh\n02/03/2027 00:00,10\n02/03/2027 01:00,20")]
    [InlineData("Start,Price\n3/2/2027 00:00,0.01\n3/2/2027 01:00,0.02")]
    [InlineData("Time (UTC);Price (ct/kWh)\n01.03.2027 23:00;1,0\n02.03.2027 00:00;2,0")]
    [InlineData("MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency\n02.03.2027 00:00 - 02.03.2027 01:00,10.00,EUR\n"
        + "02.03.2027 01:00 - 02.03.2027 02:00,20.00,EUR\n02.03.2027 02:00 - 02.03.2027 03:00,-,EUR")]
    public void A_list_of_times_and_prices_is_read_in_its_usual_forms(string file)
    {
        var loaded = Apply(file);

        Assert.Equal([new(0, 0.01m), new(60, 0.02m), new(120, 7)], loaded.Problem.Tariff.ToArray());
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void The_hour_that_the_clocks_repeat_has_two_prices()
    {
        var file = "Start,Price\n2027-10-31 01:00,1\n2027-10-31 02:00,2\n2027-10-31 02:00,3\n2027-10-31 03:00,4";

        Assert.Equal(
            [new(0, 7), new(60, 1), new(120, 2), new(180, 3), new(240, 4), new(300, 7)],
            Apply(file, start: "2027-10-31").Problem.Tariff.ToArray());
    }

    [Fact]
    public void Beyond_the_file_the_problems_dated_prices_hold_or_else_the_last_price_with_a_warning()
    {
        const string File = "Start,Price\n2027-03-02 00:00,1\n2027-03-02 01:00,2";

        Assert.Equal([new(0, 1), new(60, 2), new(120, 5), new(600, 6)], Apply(File, "[0, 5], [600, 6]").Problem.Tariff.ToArray());
        Assert.Equal([new(0, 1), new(60, 2)], Apply(File, "").Problem.Tariff.ToArray());
        Assert.Contains("the prices end at 2027-03-02 02:00", Assert.Single(Apply(File, "").Warnings));
    }

    [Theory]
    [InlineData("<a><b></a>", "line 1: this is not well-formed XML")]
    [InlineData("<Acknowledgement_MarketDocument><Reason><text>No data</text></Reason></Acknowledgement_MarketDocument>", "No data")]
    [InlineData("Start,Price\n2027-02-01 00:00,1", "before the plan starts")]
    [InlineData("Start,Price\n2027-03-02 00:00,1\n2027-03-02 00:00,2", "row 3, column A (Start): the times must rise")]
    [InlineData("Start,Price\n2027-03-02 00:00,cheap", "row 2, column B (Price): expected a number")]
    public void A_mistake_is_named(string file, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Apply(file)).Message);

    private static string Document(params string[] series) => $"""
        <?xml version="1.0" encoding="utf-8"?>
        <Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3">
        {string.Concat(series)}</Publication_MarketDocument>
        """;

    private static string Series(string curve, string resolution, int sequence, params (int Position, string Price)[] points)
    {
        var listed = points.Select(point =>
            $"<Point><position>{point.Position}</position><price.amount>{point.Price}</price.amount></Point>");
        return $"""
            <TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>
            <classificationSequence_AttributeInstanceComponent.position>{sequence}
            </classificationSequence_AttributeInstanceComponent.position>
            <curveType>{curve}</curveType><Period><timeInterval><start>2027-03-01T23:00Z</start><end>2027-03-02T01:00Z</end></timeInterval>
            <resolution>{resolution}</resolution>{string.Concat(listed)}</Period></TimeSeries>
            """;
    }

    private static LoadedProblem Apply(string file, string tariff = Flat, string start = "2027-03-02")
    {
        var json = $$"""
            {'planStart': '{{start}}', 'timeZone': 'Europe/Berlin', 'tariff': [{{tariff}}], 'machines': [{'id': 'oven', 'power': 5}],
             'jobs': [{'id': 'A', 'operations': [{'on': 'oven', 'duration': 60}]}]}
            """;
        return TariffFile.Apply(ProblemFile.Parse(json.Replace('\'', '"')), new MemoryStream(Encoding.UTF8.GetBytes(file)), "prices");
    }
}
