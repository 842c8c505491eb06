namespace Kiln.Cli.Tests;

public class SpreadsheetCommandTests : CommandTest
{
    private const string Orders = "Order,Customer,Quantity,Processing Time\n007,x,1000,60\n";

    [Fact]
    public void The_quick_way_plans_a_list_and_says_what_it_read()
    {
        // 1,000 pieces make three lots, and so two rounds of 60 in two ovens.
        var (list, plan) = (Write("jobs.csv", Orders), PathOf("plan.json"));
        var outcome = Run("solve", list, "--machines", "2", "--capacity", "450", "--split", "--iterations", "100", "--out", plan);
        Assert.Equal(0, outcome.Code);
        Assert.Contains("\"objective\": 120,", File.ReadAllText(plan));
        Assert.Contains("used \"Order\" as job, Quantity, \"Processing Time\" as duration; ignored Customer", outcome.Error);
    }

    [Theory]
    [InlineData("--machines 2", "--capacity 450")]
    [InlineData("--capacity 1,200", "without thousands marks")]
    [InlineData("--plan-start 03/04/2027", "--plan-start takes a date")]
    [InlineData("--machines 1 --capacity 9 --column Customer=Famly", "did you mean \"Family\"")]
    [InlineData("--machines 1 --capacity 9 --out copy.csv", "in a slash for a folder")]
    public void A_bad_option_is_explained(string options, string cause) =>
        AssertRefused(Run(["convert", Write("jobs.csv", Orders), .. options.Split(' ')]), cause);

    [Fact]
    public void A_new_workbook_converts_to_a_folder_and_nothing_is_overwritten()
    {
        var (workbook, folder) = (PathOf("shop.xlsx"), PathOf("shop") + Path.DirectorySeparatorChar);
        Assert.Equal(0, Run("new", workbook).Code);
        Assert.Equal(0, Run("convert", workbook, "--out", folder).Code);
        Assert.Contains("A-1003", Run("convert", folder).Out);
        Assert.Equal(Run("convert", workbook).Out, Run("convert", folder).Out);
        AssertRefused(Run("new", workbook), "exists already");
        AssertRefused(Run("convert", workbook, "--out", folder), "no empty folder");
    }
}
