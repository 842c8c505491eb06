using ClosedXML.Excel;
using Kiln.Formats.Json;
using Kiln.Formats.Saving;
using Kiln.Formats.Tables;
using Kiln.Planning;
using Kiln.Tests.Support;

namespace Kiln.Formats.Tests.Tables;

public sealed class RoundTripTests : IDisposable
{
    private static readonly string[] AwkwardNames =
    [
        "=1+1", "+A", "-5", "@x", "'=y", "'z", "007", "1e3", " padded ", "a, b", "a", "b", "a;b", "two\r\nlines", "\"quoted\"", "\" q\"",
        "Total", "Job", "_x000D_", "1.234", "2027-03-02", "route 1", "k=v", "=\"007\"", "\u0001", "烤箱🔥", "never", "#N/A", "sep=;",
        "no\u00A0break",
    ];

    private readonly Scratch scratch = new();
    private int written;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Random_problems_with_every_rule_come_back_the_same()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var problem = seed % 2 == 0 ? RandomProblems.Tiny(seed) : RandomProblems.Mixed(seed, 8, 3);

            // A file states an order and its lot size, but not each lot.
            var shop = Shop.From(problem);
            AssertSurvives(shop, problem.Jobs.Any(job => job.Order is not null) ? shop.Compile().Problem : problem, workbookToo: seed < 30);
        }
    }

    [Fact]
    public void Random_shops_with_the_shop_floor_rules_come_back_the_same()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var shop = new RandomShops(seed).Draw();
            var problem = shop.Compile().Problem;
            var json = Samples.Written(stream => ProblemJson.Write(shop, stream));
            Assert.True(Json.SchemaTests.SchemaAccepts(json), json);
            Assert.Equal(problem.Parts, ProblemFile.Parse(json).Problem.Parts);
            Assert.All(AssertSurvives(shop, problem, workbookToo: seed < 12), back => Assert.Equal(problem.Parts, back.Problem.Parts));
        }
    }

    [Fact]
    public void Every_key_of_the_format_comes_back()
    {
        var problem = ProblemFile.Parse(Samples.Everything).Problem;
        AssertSurvives(Shop.From(problem), problem);
    }

    [Fact]
    public void Awkward_names_and_numbers_come_back_and_none_becomes_a_formula()
    {
        var problem = new Problem(
            AwkwardNames.Select(name => new Machine(name) { Capacity = new Amount((name, 1.234m), ("kg", 1000)), InitialFamily = name }),
            AwkwardNames.Select((name, index) =>
                new Job(name, new Operation([.. AwkwardNames.Skip(index).Take(1 + (index % 3)).Select(on => new Placement(on, 1.125m))]))
                {
                    Size = new Amount((name, 0.5m)),
                    Due = -46_000.125m,
                    Weight = 1_234_567.123456789m,
                }),
            setups: AwkwardNames.Select(name => new Setup(name, name) { Time = 1, On = name }));
        AssertSurvives(Shop.From(problem), problem);
        using var workbook = new XLWorkbook(scratch.PathOf("0.xlsx"));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.DoesNotMatch("(?m)(^|,)\"?[=+@]", File.ReadAllText(scratch.PathOf("0/machines.csv")));
    }

    [Theory]
    [InlineData("shop")]
    [InlineData("shop-noon")]
    [InlineData("shop-energy")]
    public void Dates_shifts_and_quantities_stay_what_they_are(string example)
    {
        var loaded = ProblemFile.Read(Path.Combine(AppContext.BaseDirectory, "sheets", example));
        var json = scratch.Write("shop.json", Samples.Written(stream => ProblemJson.Write(loaded.Shop, stream)));
        foreach (var back in AssertSurvives(ProblemFile.Read(json).Shop, loaded.Problem))
        {
            Assert.Equal(File.ReadAllText(json), Samples.Written(stream => ProblemJson.Write(back.Shop, stream)));
        }
    }

    [Fact]
    public void The_template_explains_every_column_and_can_be_planned()
    {
        var path = scratch.PathOf("shop.xlsx");
        AtomicFile.Write(path, stream => ShopWorkbook.Write(Template.After(new DateTime(2027, 2, 24)), stream));
        var loaded = ProblemFile.Read(path);
        Assert.Equal("2027-03-01 06:00", loaded.FormatTime(0));
        Assert.All(loaded.Sheets.SelectMany(sheet => sheet.Columns), column => Assert.NotNull(column.Meaning));
        Assert.NotNull(Solver.Solve(loaded.Problem, new SolveOptions { Iterations = 2000, Threads = 1 }).Schedule);
        using var workbook = new XLWorkbook(path);
        Assert.All(Layouts.All, layout => Assert.Subset(
            workbook.Worksheet(layout.Title).CellsUsed().Select(cell => cell.GetString()).ToHashSet(),
            layout.WrittenColumns.Select(column => column.Help).ToHashSet()));
        Assert.Equal("\"yes,no\"", workbook.Worksheet("Jobs").Cell("D9").GetDataValidation().Value);
    }

    [Fact]
    public void The_manual_lists_every_heading()
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "sheets", "spreadsheets.md"));
        var names = Layouts.All.SelectMany(layout => layout.Columns.SelectMany(column => column.Names, (_, name) => name.Name)
            .Concat(layout.Names));
        Assert.All(names, name => Assert.Contains(name, manual));
    }

    private List<LoadedProblem> AssertSurvives(Shop shop, Problem problem, bool workbookToo = true)
    {
        var path = scratch.PathOf($"{written++}");
        CsvFolder.Write(shop, path);
        List<LoadedProblem> back = [ProblemFile.Read(path)];
        if (workbookToo)
        {
            AtomicFile.Write($"{path}.xlsx", stream => ShopWorkbook.Write(shop, stream));
            back.Add(ProblemFile.Read($"{path}.xlsx"));
        }

        back.ForEach(loaded => Assert.Equal(Samples.Json(problem), Samples.Json(loaded.Problem)));
        return back;
    }
}
