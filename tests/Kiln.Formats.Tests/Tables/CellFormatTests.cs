using Kiln.Formats.Tables;

namespace Kiln.Formats.Tests.Tables;

public class CellFormatTests
{
    [Theory]
    [InlineData("0.0\" t\"", 0.8, "t")]
    [InlineData(@"0\ \k\g", 5, "kg")]
    [InlineData("0 \"min\"", 5, "min")]
    [InlineData("0.0 h", 5, "h")]
    [InlineData("#,##0.00 kg", 5, "kg")]
    [InlineData("#,##0 [$kg]", 5, "kg")]
    [InlineData("[$kg-407] 0", 5, "kg")]
    [InlineData("General\" lbs\"", 5, "lbs")]
    [InlineData("\"ca. \"0\" t\"", 5, "t")]
    [InlineData("# ?/4\" h\"", 1.25, "h")]
    [InlineData("0.0E+00\" g\"", 5, "g")]
    [InlineData("0\" a;b\"", 5, "a;b")]
    [InlineData("0\" h \"00\" min\"", 130, "h min")]
    [InlineData("0\" t\";[Red]\\(0\" kg\"\\);\"-\";@", 5, "t")]
    [InlineData("0\" t\";[Red]\\(0\" kg\"\\);\"-\";@", -5, "kg")]
    [InlineData("0\" t\";[Red]\\(0\" kg\"\\);\"-\";@", 0, null)]
    [InlineData("[=1]0\" day\";0\" days\"", 1, "day")]
    [InlineData("[=1]0\" day\";0\" days\"", 2, "days")]
    [InlineData("[>=1000]0.0,\" t\";0\" kg\"", 1500, "kg")]
    [InlineData("[>=1000]0.0,\" t\";0\" kg\"", 500, "kg")]
    [InlineData("0.0,,\" t\"", 800_000, "g")]
    [InlineData("0,\" h\"", 5000, "thousandths of h")]
    [InlineData("#,##0,\"k\"", 12_000, null)]
    [InlineData("0,\"k pcs\"", 12_000, "pcs")]
    [InlineData("0%\" full\"", 0.5, "%")]
    [InlineData("0\"%\"", 50, "%")]
    [InlineData("_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", 5, null)]
    [InlineData("[$-409]#,##0.", 5, null)]
    [InlineData("000\\-000", 5, null)]
    [InlineData("t0.00", 5, null)]
    [InlineData("G/標準", 5, null)]
    [InlineData("@", 5, null)]
    public void A_number_stays_as_stored_and_has_the_unit_that_its_format_shows(string code, double value, string unit)
    {
        var cell = new CellFormat(code, from1904: false).Show(value);
        Assert.Equal((CellKind.Number, (decimal)value, unit), (cell.Kind, cell.Number, cell.ShownUnit));
    }

    // Day 46,448 is 2 March 2027.
    [Theory]
    [InlineData("[$-411]ggge\"年\"m\"月\"d\"日\";@", 46_448, "2027-03-02")]
    [InlineData("[$-ja-JP-x-gannen]ge.m.d", 46_448, "2027-03-02")]
    [InlineData("[$-404]e/m/d h:mm", 46_448, "2027-03-02 00:00")]
    [InlineData("[$-107041E]d mmmm bbbb", 46_448, "2027-03-02")]
    [InlineData("ว/ด/ปปปป", 46_448, "2027-03-02")]
    [InlineData("[DBNum1]m\"月\"d\"日\"(aaa)", 46_448, "2027-03-02")]
    [InlineData("[=0]\"\";yyyy-mm-dd", 46_448, "2027-03-02")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", 46_448.5, "2027-03-02 12:00")]
    [InlineData("d hh:mm", 46_448.5, "2027-03-02 12:00")]
    [InlineData("上午/下午h\"時\"mm\"分\"", 0.5, "12:00")]
    [InlineData("ช:นน", 0.5, "12:00")]
    [InlineData("h:mm AM/PM", 1.5, "36:00")]
    [InlineData("[h]\" h \"mm\" min\"", 40, "960:00")]
    [InlineData("[ss].00", 0.5, "12:00")]
    [InlineData("d\" d \"hh:mm", 1.5, "36:00")]
    [InlineData("d\" d \"hh:mm", 0.25, "6:00")]
    [InlineData("dd:hh:mm:ss", 31.5, "756:00")]
    public void A_date_or_time_is_known_by_its_format(string code, double value, string shown) =>
        Assert.Equal(shown, new CellFormat(code, from1904: false).Show(value).Text);

    [Fact]
    public void Days_that_the_format_cannot_show_are_refused() =>
        Assert.Equal(CellKind.Error, new CellFormat("d\" d \"hh:mm", from1904: false).Show(40.5).Kind);

    [Theory]
    [InlineData(46_448, "2027-03-02", new[] { 14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 52, 53, 55, 56, 57, 58, 71, 72, 73, 74, 81 })]
    [InlineData(46_448, "2027-03-02 00:00", new[] { 22, 77 })]
    [InlineData(1.25, "30:00", new[] { 20, 32, 33, 34, 35, 46, 52, 53, 55, 56, 75, 76, 78, 79, 80 })]
    [InlineData(1.25, "1.25", new[] { 0, 2, 9, 37, 44, 48, 49, 59, 62, 67, 70 })]
    public void The_built_in_formats_of_every_locale_are_known(double value, string shown, int[] ids) =>
        Assert.All(ids, id => Assert.Equal(shown, CellFormat.BuiltIn(id, from1904: false).Show(value).Text));
}
