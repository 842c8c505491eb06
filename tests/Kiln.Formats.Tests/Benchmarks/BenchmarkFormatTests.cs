using static Kiln.Formats.Tests.Benchmarks.BenchmarkSamples;

namespace Kiln.Formats.Tests.Benchmarks;

public sealed class BenchmarkFormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<ProblemFormat> Formats => [.. Cases.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_format_is_read_when_named_and_recognised_when_not(ProblemFormat format)
    {
        var path = scratch.Write("case.txt", Cases[format].Text);
        var expected = ProblemFile.Parse(Cases[format].Json.Replace('\'', '"')).Problem;

        Assert.Equal(Samples.Json(expected), Samples.Json(ProblemFile.Read(path, new ReadOptions { Format = format }).Problem));
        Assert.Equal(Samples.Json(expected), Samples.Json(ProblemFile.Read(path).Problem));
    }

    [Fact]
    public void A_flexible_job_shop_counts_machines_from_1_and_warns_of_one_listed_twice()
    {
        var loaded = ProblemFile.Read(scratch.Write("case.txt", "1 3 1.5\n1 3 1 4 3 6 1 5\n"));

        Assert.Equal([new("M0", 5), new("M2", 6)], loaded.Problem.Jobs[0].Operations[0].On.ToArray());
        Assert.Contains("line 2: machine 1 is listed twice", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public void Either_of_Trindades_files_gives_the_problem()
    {
        string[] pair = [scratch.Write("20B/2/size_1.txt", "1:3\n2:4\n"), scratch.Write("20B/2/processing_1.txt", "1:7\n2:8\n")];

        foreach (var problem in pair.Select(path => ProblemFile.Read(path).Problem))
        {
            var job = problem.Jobs[1];
            Assert.Equal([20, 4, 8], [problem.Machines[0].Capacity[""], job.Size[""], job.Operations[0].On[0].Duration]);
        }

        File.WriteAllText(pair[1], "1:7\n");
        Assert.Contains("2 sizes but 1 durations", Assert.Throws<InputException>(() => ProblemFile.Read(pair[0])).Message);
    }

    [Theory]
    [InlineData("a.txt", "3\n10\n4\n5\n", "line 4: expected an item's size, but the file ends")]
    [InlineData("a.txt", "1\n10\n4\n5\n", "line 4: expected the end of the file")]
    [InlineData("a.txt", "2000000000\n10\n4\n", "line 1: the number of jobs must be a whole number from 0 to 1000000")]
    [InlineData("a.txt", "2\r10\r4\r4,5\r", "line 4: expected an item's size, but found \"4,5\"")]
    [InlineData("a.txt", "1 2\n0 5 2 3\n", "line 2: a machine's number must be a whole number from 0 to 1, not 2")]
    [InlineData("a.txt", "2 2\n0 5 1\n0 1\n", "line 2: expected a duration, but the line ends")]
    [InlineData("a.txt", "dear diary\n", "cannot tell which format this is; name it with --format (json, ovens,")]
    [InlineData("size_1.txt", "1:4\n", "this format takes the capacity from the folder")]
    [InlineData("a.dat", "1\n20\n0 40 2 8 5\n", "line 3: a job's duration must be more than 0, not 0")]
    [InlineData("a.dat", "1\n20\n7 40 2 8 5\n7 40 2 8 5\nEnd", "line 4: expected only closing text")]
    [InlineData("a.cjs.input", "1 1 1\nMAX\n", "line 2: expected the objective, TWC or TWT, but found \"MAX\"")]
    public void A_mistake_names_the_file_the_line_and_the_cause(string name, string text, string error) => AssertError(name, text, error);

    [Theory]
    [InlineData("size=[5]", "size=[5,6]", "line 7: size has 2 numbers in a row, but should have 1")]
    [InlineData("size=[5];", "", "\"size\" is missing")]
    [InlineData("size=[5];", "size=[5]", "line 7: the value of \"size\" does not end with \";\"")]
    [InlineData("min_cap=[0,0]", "min_cap=[0,1]", "line 4: min_cap must be 0")]
    [InlineData("{2,1}", "{3}", "line 6: a number of eligible_machine must be a whole number from 1 to 2")]
    [InlineData("{2,1}", "{}", "line 6: a set is empty")]
    public void So_does_one_in_an_oven_file(string right, string wrong, string error) =>
        AssertError("a.dzn", Ovens.Replace(right, wrong), error);

    private void AssertError(string name, string text, string error)
    {
        var path = scratch.Write(name, text);
        Assert.StartsWith($"{path}: {error}", Assert.Throws<InputException>(() => ProblemFile.Read(path)).Errors[0].ToString());
    }
}
