using Kiln.Formats;

namespace Kiln.Library.Tests;

public sealed class WritingTests : IDisposable
{
    private static readonly Problem Problem =
        new([new Machine("oven") { Capacity = 2 }], [new Job("A", new Operation("oven", 6)) { Size = 1, Due = 4 }]);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kiln-");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("shop.json")]
    [InlineData("shop.XLSX")]
    public void A_problem_from_code_is_read_back_with_its_dates(string name)
    {
        ProblemFile.Write(LoadedProblem.From(Problem, TimeUnit.Hours, new DateTime(2027, 3, 1, 6, 0, 0), "Asia/Tokyo"), In(name));

        var read = ProblemFile.Read(In(name));

        Assert.Equal(Problem.Jobs[0], Assert.Single(read.Problem.Jobs));
        Assert.Equal((Objective.Makespan, "2027-03-01 10:00", "Asia/Tokyo"), (read.Problem.Objective, read.FormatTime(4), read.Clock.Zone));
    }

    [Fact]
    public void A_result_for_a_problem_from_code_is_written_in_every_format()
    {
        var (result, dated) = (Solver.Solve(Problem), LoadedProblem.From(Problem, TimeUnit.Hours, new DateTime(2027, 3, 1)));
        foreach (var extension in new[] { "json", "xlsx", "csv", "html", "svg" })
        {
            ScheduleFile.Write(dated, result, In($"plan.{extension}"));
        }

        Assert.Equal(5, folder.GetFiles().Count(file => file.Length > 0));
        Assert.Equal(result.Schedule, SavedSchedule.Read(In("plan.json")).Schedule);
    }

    [Fact]
    public void What_cannot_be_written_is_refused_and_leaves_no_file()
    {
        var (shop, result) = (LoadedProblem.From(Problem), Solver.Solve(Problem));
        var replan = SavedSchedule
            .Parse("""{"batches": [{"machine": "oven", "start": 0, "end": 6, "operations": [{"job": "A", "step": 1}]}]}""")
            .Replan(shop, 1);

        Assert.Throws<ArgumentException>(() => ScheduleFile.Write(shop, result, In("plan.pdf")));
        Assert.Throws<ArgumentException>(() => ProblemFile.Write(shop, In("shop.csv")));
        Assert.Throws<ArgumentException>(() => ProblemFile.Write(replan, In("shop.json")));
        Assert.Throws<ArgumentException>(() => ScheduleFile.Write(shop.WithGoal("on-time"), result, In("plan.html")));
        Assert.Throws<ArgumentException>(() => ScheduleFile.Write(replan, result, In("plan.json")));
        Assert.Throws<IOException>(() => ProblemFile.Write(shop, In("missing/shop.json")));
        Assert.Empty(folder.GetFileSystemInfos());
    }

    private string In(string name) => Path.Join(folder.FullName, name);
}
