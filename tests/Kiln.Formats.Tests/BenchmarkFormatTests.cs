namespace Kiln.Formats.Tests;

public sealed class BenchmarkFormatTests : IDisposable
{
    private const string Ovens = """
        % two ovens; one job
        l=50; a=2; m=2; s=2; n=1;
        setup_costs=[|1,2,|3,4,|0,0|]; setup_times=[|5,6,|7,8,|0,0|];
        min_cap=[0,0]; max_cap=[10,20]; initState=[2,1];
        m_a_s=[|0,9,|3,3|]; m_a_e=[|9,50,|3,40|];
        eligible_machine=[{2,1}]; earliest_start=[1]; latest_end=[12];
        min_time=[3]; max_time=[4]; size=[5]; attribute=[2];
        mult_factor_total_runtime=6; mult_factor_finished_toolate=7; mult_factor_total_setupcosts=8; mult_factor_total_setuptimes=9;
        """;

    private const string Fab = "1 2 2\nTWC\n3 40 5 2 1 0\n4\n1\n1 0 6\n2 0 7 1 8\n0 9\n0 0\n";

    private static readonly Dictionary<ProblemFormat, (string Text, string Json)> Cases = new()
    {
        [ProblemFormat.Ovens] = (Ovens, """
            {'machines': [{'id': 'M1', 'capacity': 10, 'initialFamily': 'F2', 'available': [[0, 9], [9, 50]]},
                          {'id': 'M2', 'capacity': 20, 'initialFamily': 'F1', 'available': [[3, 40]]}],
             'setups': [{'from': 'F1', 'to': 'F1', 'time': 5, 'cost': 1}, {'from': 'F1', 'to': 'F2', 'time': 6, 'cost': 2},
                        {'from': 'F2', 'to': 'F1', 'time': 7, 'cost': 3}, {'from': 'F2', 'to': 'F2', 'time': 8, 'cost': 4}],
             'jobs': [{'id': 'J1', 'size': 5, 'release': 1, 'due': 12,
                       'operations': [{'on': ['M1', 'M2'], 'duration': 3, 'maxDuration': 4, 'family': 'F2'}]}],
             'objective': {'busyTime': 6, 'tardyJobs': 7, 'setupCost': 8, 'setupTime': 9}}
            """),
        [ProblemFormat.Furnaces] = ("1 1 8\n2 10 4\n\n1 20 0.25\n\n2 30 0.00\n", """
            {'machines': [{'id': 'M1', 'group': 'furnace', 'capacity': 8}], 'objective': {'totalTardiness': 1}, 'jobs': [
             {'id': 'J1', 'release': 1, 'due': 20, 'weight': 0.25, 'operations': [{'on': 'furnace', 'duration': 10, 'family': 'F1'}]},
             {'id': 'J2', 'release': 2, 'due': 30, 'weight': 0, 'operations': [{'on': 'furnace', 'duration': 4, 'family': 'F2'}]}]}
            """),
        [ProblemFormat.Tardiness] = ("1\n20\n7 40 2 8 5\nEnd Problem Specification", """
            {'machines': [{'id': 'oven', 'capacity': 20}], 'objective': {'totalTardiness': 1},
             'jobs': [{'id': 'J1', 'size': 2, 'release': 5, 'due': 40, 'weight': 8, 'operations': [{'on': 'oven', 'duration': 7}]}]}
            """),
        [ProblemFormat.Fab] = (Fab, """
            {'machines': [{'id': 'M0', 'capacity': 4}, {'id': 'M1', 'capacity': 1}], 'setups': [{'from': 'F0', 'to': 'F1', 'time': 9}],
             'objective': {'totalCompletion': 1}, 'jobs': [{'id': 'J0', 'release': 3, 'due': 40, 'weight': 5,
             'operations': [{'on': {'M0': 7, 'M1': 8}, 'family': 'F1'}, {'on': {'M0': 6}, 'family': 'F0'}]}]}
            """),
        [ProblemFormat.Lateness] = ("#jobs\n1\n#capacity\n10\n8 3 2 -5\n#End", """
            {'machines': [{'id': 'oven', 'capacity': 10}], 'objective': {'maxLateness': 1},
             'jobs': [{'id': 'J1', 'size': 3, 'due': -5, 'operations': [{'on': 'oven', 'duration': 8}]}]}
            """),
        [ProblemFormat.BinPacking] = ("1\r\n150\r\n42\r\n", """
            {'machines': [{'id': 'oven', 'capacity': 150}], 'jobs': [{'id': 'J1', 'size': 42, 'operations': [{'on': {'oven': 1}}]}]}
            """),
        [ProblemFormat.JobShop] = ("1 2\n1 5 0 3\n", """
            {'machines': [{'id': 'M0'}, {'id': 'M1'}], 'jobs': [{'id': 'J1', 'operations': [{'on': {'M1': 5}}, {'on': {'M0': 3}}]}]}
            """),
    };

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
        Assert.Contains("line 2: machine 1 is listed twice", Assert.Single(loaded.Notes));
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

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        string[] texts = [Samples.Everything, .. Cases.Values.Select(sample => sample.Text)];
        string[] junk = ["", "", "0", "-", "9999999999", "\n", " ", ".5", "e30", "[", "]", "}", "\"", ",", ";", "|", "null", "é", "\\"];
        var random = new Random(1);

        var outcomes = Enumerable.Range(0, 1000).Select(round =>
        {
            var text = texts[round % 2 == 0 ? 0 : random.Next(texts.Length)];
            var cut = random.Next(text.Length);
            var damaged = text[..cut] + junk[random.Next(junk.Length)] + text[Math.Min(text.Length, cut + random.Next(4))..];
            return Record.Exception(() => ProblemFile.Read(scratch.Write($"{round}.txt", damaged)));
        });

        Assert.All(outcomes.OfType<Exception>(), outcome => Assert.IsType<InputException>(outcome));
    }

    private void AssertError(string name, string text, string error)
    {
        var path = scratch.Write(name, text);
        Assert.StartsWith($"{path}: {error}", Assert.Throws<InputException>(() => ProblemFile.Read(path)).Errors[0].ToString());
    }
}
