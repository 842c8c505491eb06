using System.Security;
using ClosedXML.Excel;
using Kiln.Formats.Tables;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

/// <summary>Formulas without stored values. In each sheet A2 is 1 and B2 is 5.</summary>
public class FormulaTests
{
    [Theory]
    [InlineData("$B$2*2+1E1", 20)]
    [InlineData("SUM(A2:B2, 'Week 9'!B2)", 11)]
    [InlineData("IFERROR(VLOOKUP(1,A:B,2,FALSE),0)", 5)]
    [InlineData("IF(AND(B1=\"Duration\",B2>=5),ROUNDUP(B2/2,0),9)", 3)]
    [InlineData("DAY(DATE(2027,3,2)+B2)", 7)]
    public void A_simple_formula_is_worked_out(string formula, int due) => Assert.Equal(due, Due(WithFormula(formula)));

    [Theory]
    [InlineData("C2+1")]
    [InlineData("1/0")]
    [InlineData("IFERROR(_xlfn.XLOOKUP(1,A:A,B:B),0)")]
    [InlineData("IFERROR(OFFSET(B2,0,0),0)")]
    [InlineData("SUM(D:Z*1)")]
    public void Any_other_is_an_error_and_never_a_guess(string formula) => AssertHasNoValue(WithFormula(formula));

    [Fact]
    public void The_library_and_the_manual_have_every_function_that_is_allowed()
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "sheets", "spreadsheets.md"));
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();

        // A known function throws for a wrong number of arguments, or gives a value.
        bool IsUnknown(string function)
        {
            var value = default(XLCellValue);
            return Record.Exception(() => value = sheet.Evaluate($"{function}()", "A1")) is null && value.Equals(XLError.NameNotRecognized);
        }

        Assert.True(IsUnknown("NOSUCH"));
        Assert.All([.. SimpleFormula.Functions, .. SimpleFormula.DateFunctions], function =>
        {
            Assert.False(IsUnknown(function));
            Assert.Matches($" {function}[, ]", manual);
        });
    }

    [Fact]
    public void No_formula_overflows_the_stack()
    {
        AssertHasNoValue(WithFormula($"{new string('(', 100_000)}1{new string(')', 100_000)}"));
        AssertHasNoValue(WithSetting(
            WithFormula("loop"), """<x:definedNames><x:definedName name="loop">loop+1</x:definedName></x:definedNames>"""));
    }

    [Fact]
    public void A_link_over_the_whole_sheet_is_no_work() => Assert.Equal(10, Due(Edited(
        WithFormula("B2*2"),
        "xl/worksheets/sheet1.xml",
        xml => xml.Replace("</sheetData>", """</sheetData><hyperlinks><hyperlink ref="E1:XFD1048576" location="A1"/></hyperlinks>"""))));

    [Fact]
    public void A_zero_that_only_holds_the_place_of_a_value_is_not_the_value()
    {
        var bytes = WithDue("<c><f>B2*2</f><v>0</v></c>");

        Assert.Equal(0, Due(bytes));
        Assert.Equal(10, Due(WithSetting(bytes, """<x:calcPr fullCalcOnLoad="1"/>""")));
    }

    [Fact]
    public void A_shared_formula_moves_with_its_cell()
    {
        var bytes = WithDue(
            """<c><f t="shared" ref="C2:C3" si="0">B2*2</f></c></row><row><c><v>2</v></c><c><v>7</v></c><c><f t="shared" si="0"/></c>""");

        Assert.Equal([10, 14], Bytes(bytes, "jobs.xlsx").Problem.Jobs.Select(job => job.Due));
    }

    [Fact]
    public void A_date_is_not_worked_out_in_the_wrong_calendar() =>
        AssertHasNoValue(WithSetting(WithFormula("DATE(2027,3,2)"), """<x:workbookPr date1904="1"/>"""));

    private static byte[] WithFormula(string formula) => WithDue($"<c><f>{SecurityElement.Escape(formula)}</f></c>");

    private static byte[] WithSetting(byte[] workbook, string element) =>
        Edited(workbook, "xl/workbook.xml", xml => xml.Replace("</x:workbook>", $"{element}</x:workbook>"));

    private static decimal? Due(byte[] workbook) => Bytes(workbook, "jobs.xlsx").Problem.Jobs[0].Due;

    private static void AssertHasNoValue(byte[] workbook) =>
        Assert.Matches("row 2, column C .* has no stored value", Refusal(() => Bytes(workbook, "jobs.xlsx")));
}
