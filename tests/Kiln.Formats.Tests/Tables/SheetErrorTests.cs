using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class SheetErrorTests
{
    private static readonly (string, string) Ovens = ("machines", "Machine,Capacity\noven,10\nkiln,10");

    [Fact]
    public void Cells_and_the_model_report_all_their_errors_at_once()
    {
        var errors = Errors(() => Folder(
            null,
            ("jobs", "Job,Size,Weight\nA,lots,1\nB,2,-1\nA,1,1"),
            ("routes", "Route,Step,Machine,Duration\nA,1,oven,soon\nB,1,oven,5\nB,1,klin,6\nB,2,oven,0"),
            Ovens,
            ("setups", "From,To,Cost\nx,y,-4")));
        (string, int?, string, string)[] expected =
        [
            ("jobs", 2, "B", "lots"), ("jobs", 3, "C", "-1"), ("jobs", 4, "A", "A"),
            ("routes", 2, "D", "soon"), ("routes", 4, "C", "klin"), ("routes", 5, "D", "0"), ("setups", 2, "C", "-4"),
        ];
        Assert.Equal(expected, errors.Select(error => (error.Sheet, error.Row, error.Column, error.Value)).Order());
    }

    [Theory]
    [InlineData("Job,Duration,Due,Due date\nA,5,1,2", "row 1, column D: \"Due\" in column C and \"Due date\" both mean \"Due\"")]
    [InlineData("Job,Size\nA,5", "no column \"Duration\"")]
    [InlineData("a,b\n1,2", "no row of headings")]
    [InlineData("Job,Size,Duration\nA,1,5,90", "row 2, column D: the row has 4 cells under 3 headings")]
    [InlineData("Job,Duration\n\"A,5\nB,6", "row 2: a quotation mark")]
    [InlineData("Job,Size,Duration\nA,2,5\n,7,9", "row 3, column A (Job): the job has no name")]
    [InlineData("Job,Duration,Family\nA,5,#N/A", "row 2, column C (Family): the cell holds \"#N/A\"")]
    [InlineData("Job,Duration (weeks)\nA,5", "\"weeks\" is no unit")]
    [InlineData("Job,Duration,Due date\nA,5,46448", "a date that is stored as a number")]
    [InlineData("Job,Duration\nA,5\nA,6", "row 3, column A (Job): \"A\" is already the id of row 2")]
    [InlineData("Job,Duration,Release,Due\nA,5,2027-02-01,2027-02-30", "a date that exists")]
    [InlineData("Job,Duration,Machine\nA,5,big", "--machines 2 contradicts")]
    public void A_mistake_is_named_with_its_place(string text, string cause) => Assert.Contains(cause, Refusal(() => Listed(text)));

    [Fact]
    public void Options_that_are_missing_or_contradict_the_file_are_named()
    {
        var jobs = ("jobs", "Job,Duration\nA,5");
        Assert.Contains("add --machines 2 --capacity 450", Refusal(() => Folder(null, jobs)));
        Assert.Contains("contradicts --machines", Refusal(() => Folder(Quick, jobs, Ovens)));
        Assert.Contains(
            "contradicts --time-unit",
            Refusal(() => Folder(new() { TimeUnit = TimeUnit.Days }, jobs, Ovens, ("settings", "Time unit,hours"))));
        Assert.Contains("did you mean \"Time zone\"", Refusal(() => Folder(null, jobs, Ovens, ("settings", "Tim zone,UTC"))));
        Assert.Contains("no spreadsheet", Refusal(() => Bytes("{}"u8.ToArray(), "shop.json")));
    }

    [Fact]
    public void A_long_list_without_names_is_refused_without_adding_it_up_for_every_row()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var errors = Errors(() => Listed($"Job,Duration\n{string.Concat(Enumerable.Repeat(",1.5\n", 5000))}"));

        // Reading stops at 1,000 errors and lists 200. Adding up anew would parse 25 million numbers.
        Assert.Equal("there are at least 800 more errors", errors[^1].Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
    }

    [Fact]
    public void Few_cells_cannot_stand_for_more_than_Kiln_takes()
    {
        static string Rows(int count, string rest) => string.Concat(Enumerable.Range(1, count).Select(number => $"\n{number},{rest}"));

        // Each job may use 5,000 machines, so the 4,001st passes 20 million. The route shares one list of them.
        var everyMachine = string.Join(';', Enumerable.Range(1, 5000));
        Assert.Contains(
            "jobs.csv: row 4002: there are 20,005,000 choices of a machine",
            Refusal(() => Folder(
                null,
                ("jobs", $"Job,Route{Rows(5000, "r")}"),
                ("routes", $"Route,Machine,Duration\nr,{everyMachine},5"),
                ("machines", $"Machine,Capacity{Rows(5000, "9")}"))));

        // 900,000 lots of three steps each pass 2 million steps.
        Assert.Contains(
            "gives too many lots",
            Refusal(() => Folder(
                null,
                ("jobs", "Job,Quantity,Lot size\nA,900000,1"),
                ("routes", $"Step,Route,Machine,Duration{Rows(3, "A,oven,5")}"),
                Ovens)));
        Assert.Contains("more than 10,000,000 cells", Refusal(() => Listed(new string(',', 10_000_001))));
    }

    [Fact]
    public void Sizes_in_a_unit_that_no_capacity_has_are_refused()
    {
        var jobs = ("jobs", "Job,Duration,Size (kg),Size (trays)\nA,5,200,2");
        var size = Folder(null, jobs, ("machines", "Machine,Capacity (KG),Capacity (trays)\noven,900,6")).Problem.Jobs[0].Size;
        Assert.Equal((200m, 2m), (size["kg"], size["trays"]));
        Assert.Contains("sizes are in \"trays\"", Refusal(() => Folder(null, jobs, ("machines", "Machine,Capacity (kg)\noven,900"))));
    }
}
