using System.Security;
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
    [InlineData("IFERROR(Missing!A1,0)")]
    [InlineData("IFERROR(C2,0)")]
    [InlineData("B2 B2")]
    [InlineData("(B2")]
    [InlineData("ROUND(B2)")]
    public void Any_other_is_an_error_and_never_a_guess(string formula) => AssertHasNoValue(WithFormula(formula));

    [Fact]
    public void The_manual_lists_every_function()
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "workbooks.md"));
        Assert.All(FormulaFunctions.ByName.Keys, function => Assert.Matches($" {function}[, ]", manual));
    }

    [Fact]
    public void A_warning_says_that_Kiln_calculated()
    {
        Assert.Contains(Bytes(WithFormula("B2*2"), "jobs.xlsx").Warnings, warning => warning.Contains("in C2 has no stored value"));
        Assert.DoesNotContain(Bytes(WithDue("<c><f>B2*2</f><v>10</v></c>"), "jobs.xlsx").Warnings, warning => warning.Contains("stored"));
    }

    [Fact]
    public void An_unknown_formula_spoils_only_those_that_use_it()
    {
        Assert.Equal(10, Due(WithDue("<c><f>B2*2</f></c><c><f>NOSUCH(1)</f></c>")));
        AssertHasNoValue(WithDue("<c><f>IFERROR(D2,1)</f></c><c><f>NOSUCH(1)</f></c>"));
    }

    [Fact]
    public void An_array_formula_is_never_taken_for_a_plain_one()
    {
        AssertHasNoValue(WithDue("""<c><f t="array" ref="C2:C3">B2*2</f></c>"""));
        var beside = WithDue("""<c/><c><f t="array" ref="D2:E2">A2:B2</f></c>""");
        Assert.Contains(Bytes(beside, "jobs.xlsx").Warnings, warning => warning.Contains("array formula"));
    }

    [Theory]
    [InlineData("0", "5000")]
    [InlineData("IFERROR(C2,0)", "=C3+1")]
    public void A_long_chain_is_followed_to_its_end_unless_it_is_a_circle(string last, string first)
    {
        var chain = string.Concat(Enumerable.Range(3, 4999).Select(row => $"""</row><row><c r="C{row}"><f>C{row + 1}+1</f></c>"""));
        var bytes = WithDue($"""<c><f>C3+1</f></c>{chain}</row><row><c r="C5002"><f>{last}</f></c>""");
        Assert.Equal(first, WorkbookGrids.Read("jobs.xlsx", bytes, new())[0].Rows[1][2].Text);
    }

    [Fact]
    public void No_formula_overflows_the_stack()
    {
        Assert.Equal(1, Due(WithFormula($"{new string('(', 249)}1{new string(')', 249)}")));
        Assert.Equal(1, Due(WithFormula($"{new string('-', 498)}1")));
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
    public void A_date_is_counted_in_the_calendar_of_its_workbook() =>
        Assert.Equal(366, Due(WithSetting(WithFormula("DATE(1905,1,1)"), """<x:workbookPr date1904="1"/>""")));

    private static byte[] WithFormula(string formula) => WithDue($"<c><f>{SecurityElement.Escape(formula)}</f></c>");

    private static byte[] WithSetting(byte[] workbook, string element) =>
        Edited(workbook, "xl/workbook.xml", xml => xml.Replace("</x:workbook>", $"{element}</x:workbook>"));

    private static decimal? Due(byte[] workbook) => Bytes(workbook, "jobs.xlsx").Problem.Jobs[0].Due;

    private static void AssertHasNoValue(byte[] workbook) =>
        Assert.Matches("row 2, column C .* has no stored value", Refusal(() => Bytes(workbook, "jobs.xlsx")));
}
