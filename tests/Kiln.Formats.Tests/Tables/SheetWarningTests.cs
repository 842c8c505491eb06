using Kiln.Formats.Saving;
using Kiln.Formats.Tables;
using static Kiln.Formats.Tests.Tables.Exports;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class SheetWarningTests
{
    private static readonly (string, string) Saw = ("machines", "Machine / saw");

    [Theory]
    [InlineData("Process", "HIP", "a recipe")]
    [InlineData("QuenchTemp", "900", "a temperature")]
    [InlineData("Zone 1", "900 °C", "a temperature")]
    [InlineData("Net weight (kg)", "40", "a weight")]
    [InlineData("Cooling time", "40", "a time")]
    [InlineData("Labour time per piece (min)", "2", "a time for each piece")]
    [InlineData("Fixture", "F1", "a shared resource")]
    [InlineData("Target date", "2027-03-01", "a time")]
    [InlineData("Workstation", "saw", "a machine")]
    [InlineData("Priority", "1", "a priority")]
    [InlineData("QA status", "blocked", "a status")]
    public void An_unread_column_that_may_matter_gets_a_warning_unless_empty_or_ignored(string heading, string cell, string looks)
    {
        var jobs = $"Job,Duration,{heading} / A,60,";
        Assert.Contains($"\"{heading}\" is ignored, but looks like {looks}", Assert.Single(InOven("5", jobs + cell).Warnings));
        Assert.Empty(InOven("5", jobs).Warnings);
        var ignoring = Oven("5") with { Columns = new Dictionary<string, string> { [heading] = "ignore" } };
        Assert.Empty(Shop(ignoring, ("jobs", jobs + cell)).Warnings);
    }

    [Fact]
    public void Harmless_columns_and_sheets_get_none() => Assert.Empty(Shop(
        ("jobs", "Order,Customer,Customer order,Part No,Description,Material,Drawing,Site,Order date,Created time,Unit price,Notes,Duration"
            + " / A,x,x,12H,x,x,x,x,2027-01-01,x,3,x,60"),
        Saw, ("notes", "Name,Text / a,b"), ("customers", "Name,City / a,b")).Warnings);

    [Theory]
    [InlineData("recipes", "Name,Oven / a,b")]
    [InlineData("parts", "Part,Weight (kg) / a,4")]
    [InlineData("maintenance plan", "Machine,From / saw,0")]
    public void An_unread_sheet_that_may_matter_gets_a_warning(string name, string rows) =>
        Assert.Contains("this is ignored", Assert.Single(Shop(("jobs", "Job,Duration / A,60"), Saw, (name, rows)).Warnings));

    [Fact]
    public void A_missing_recipe_matters_where_jobs_can_share_a_load()
    {
        const string Jobs = "Job,Size,Duration / A,3,60 / B,4,60";
        Assert.Contains("no column gives a recipe", Assert.Single(InOven("7", Jobs).Warnings));
        Assert.Empty(InOven("6", Jobs).Warnings);
        Assert.Empty(Shop(("jobs", Jobs), Saw).Warnings);
    }

    [Theory]
    [InlineData("Order,Duration (minutes) / A,83:45", "\"83:45\" is read as hours and minutes")]
    [InlineData("Order,Quantity,Cycle time (min) / A,200,10", "each piece")]
    [InlineData("Order,Quantity,Setup (min),Processing time (min) / A,200,30,10", "each piece")]
    [InlineData("Order,Quantity,Duration (s) / A,200,45", "each piece")]
    [InlineData("Order,Duration,Due / A,4,2027-03-01", "taken as minutes")]
    [InlineData("Order,Duration (h),Max duration / A,4,300", "taken as hours")]
    public void A_time_that_may_mean_something_else_gets_a_warning(string jobs, string words) =>
        Assert.Contains(words, Assert.Single(Shop(("jobs", jobs), Saw).Warnings));

    [Fact]
    public void A_cycle_is_doubted_on_a_saw_but_not_in_a_furnace()
    {
        var (jobs, routes) = (("jobs", "Order,Quantity,Route / A,10,r"), ("routes", "Route,Work center,Cycle time (min) / r,saw,10"));
        AssertWarns(Shop(jobs, routes, Saw), "each piece");
        Assert.Empty(Shop(jobs, routes, ("machines", "Machine,Capacity / saw,50")).Warnings);
    }

    [Fact]
    public void A_time_for_each_piece_is_never_offered_as_the_duration()
    {
        var refusal = Refusal(() => Shop(("jobs", "Order,Qty,Labour time per piece / A,200,2"), Saw));
        Assert.Contains("\"Time per piece\"", refusal);
        Assert.DoesNotContain("--column", refusal);
    }

    [Fact]
    public void The_examples_the_template_and_converted_problems_get_none()
    {
        using var scratch = new Scratch();
        var example = ProblemFile.Read(Path.Combine(AppContext.BaseDirectory, "sheets", "shop"));
        Assert.Empty(example.Warnings);
        var plain = InOven("5000", "Job,Qty,Weight,Duration / A,20,800,4 / B,,700,4");
        Assert.NotEmpty(plain.Warnings);
        foreach (var (index, shop) in new[] { Template.After(new DateTime(2027, 2, 24)), example.Shop, plain.Shop }.Index())
        {
            var path = scratch.PathOf($"{index}");
            CsvFolder.Write(shop, path);
            AtomicFile.Write($"{path}.xlsx", stream => ShopWorkbook.Write(shop, stream));
            Assert.Empty(ProblemFile.Read(path).Warnings);
            Assert.Empty(ProblemFile.Read($"{path}.xlsx").Warnings);
        }
    }
}
