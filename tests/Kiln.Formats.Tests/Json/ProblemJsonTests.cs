using System.Globalization;

namespace Kiln.Formats.Tests.Json;

public class ProblemJsonTests
{
    private const string Route = "'operations': [{'on': 'oven', 'duration': 1}]";

    [Fact]
    public void Writing_what_was_read_gives_the_same_text_in_any_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };

        Assert.Equal(Samples.Everything, Samples.Json(ProblemFile.Parse(Samples.Everything).Problem));
    }

    [Fact]
    public void Each_key_reaches_its_property()
    {
        var problem = ProblemFile.Parse(Samples.Everything).Problem;

        var (a, b, wait) = (problem.Jobs[0], problem.Jobs[1], problem.Jobs[2].Operations[1]);
        Assert.Equal([0.1m, 1, -2, 0, 99, 0, 2], [a.Size["kg"], a.Release, a.Due, a.Weight, b.Deadline, b.DesiredStart, b.EarlinessWeight]);
        var bake = problem.Jobs[3].Operations[0];
        Assert.Equal([0, 1, 2, 3], [bake.Size[""], wait.MinWait, wait.MaxWait, bake.MaxDuration]);
        Assert.Equal(new Setup("x", "y") { Time = 30, Cost = 5, On = "oven" }, problem.Setups[0]);
        Assert.Equal([new(0, 4.5m), new(9, null)], problem.Machines[1].Available.Value.ToArray());
        Assert.Equal([new(1, 1)], problem.Machines[2].Staffed.Value.ToArray());
        Assert.Equal(new WeightedTerm(Term.Makespan, 0.5m), problem.Objective.Levels[1][0]);
    }

    [Fact]
    public void Nulls_numeric_ids_escapes_and_exponents_are_understood()
    {
        var job = $"{{'\\u0069d': 1042, 'due': null, 'weight': null, 'release': 12.50000000000000000000000000000000e-1, {Route}}}";
        var problem = ProblemFile.Parse(Samples.WithJob(job, ", '$schema': 'x', 'objective': null, 'flow': 'sameOrder'")).Problem;

        Assert.Equal(("1042", null, 1, 1.25m), (problem.Jobs[0].Id, problem.Jobs[0].Due, problem.Jobs[0].Weight, problem.Jobs[0].Release));
        Assert.Equal(Flow.SameOrder, ProblemFile.Parse(Samples.Json(problem)).Problem.Flow);
    }

    [Theory]
    [InlineData($"{{'id': 'a', 'relase': 1, {Route}}}", "jobs[0].relase: a job has no key \"relase\"; did you mean \"release\"?")]
    [InlineData($"{{'id': 'a', 'colour': 1, {Route}}}", "jobs[0].colour: a job has no key \"colour\"; the choices are id, operations,")]
    [InlineData($"{{'ID': 'a', {Route}}}", "jobs[0].ID: a job has no key \"ID\"; did you mean \"id\"?")]
    [InlineData($"{{'id': 'a', 'due': null, 'due': 2, {Route}}}", "jobs[0].due: is given twice")]
    [InlineData($"{{'id': null, {Route}}}", "jobs[0]: a job needs \"id\"")]
    [InlineData($"{{'id': 1.5, {Route}}}", "jobs[0].id: expected a name in quotation marks, but found 1.5")]
    [InlineData($"{{'id': '\\ud800', {Route}}}", "jobs[0].id: the text has half of a \\u surrogate pair")]
    [InlineData($"{{'id': 'a', '\\ud800': 1, {Route}}}", "jobs[0].\\ud800: the key has half")]
    [InlineData($"{{'id': 'a', 'due': '5', {Route}}}", "jobs[0].due: expected a number without quotation marks, but found \"5\"")]
    [InlineData($"{{'id': 'a', 'due': 1e-40, {Route}}}", "jobs[0].due: 1e-40 is too large or has too many digits")]
    [InlineData($"{{'id': 'a', 'due': 1e400, {Route}}}", "jobs[0].due: 1e400 is too large")]
    [InlineData($"{{'id': 'a', 'due': 1.00000000000000000000000000000001, {Route}}}", "jobs[0].due: 1.00000000000000000000000000000001 is")]
    [InlineData($"{{'id': 'a', 'due': 0.30000000000000004, {Route}}}", "jobs[0].due: must have at most 9 decimal places")]
    [InlineData($"{{'id': 'a', 'size': {{'': 1}}, {Route}}}", "jobs[0].size.: a name must not be empty")]
    [InlineData("null", "jobs[0]: expected a job as an object {...}, but found null")]
    [InlineData("{'id': 'a', 'operations': {}}", "jobs[0].operations: expected a list [...], but found an object")]
    [InlineData("{'id': 'a', 'operations': [{'on': 'oven'}]}", "jobs[0].operations[0]: an operation needs \"duration\"")]
    [InlineData("{'id': 'a', 'operations': [{'on': 'oven', 'duraton': 1}]}", "jobs[0].operations[0].duraton: an operation has no key")]
    [InlineData("{'id': 'a', 'operations': [{'on': {'oven': 1}, 'duration': 1}]}", "jobs[0].operations[0].duration: \"on\" already")]
    [InlineData("{'id': 'a', 'operations': [{'on': {'oven': 1, 'oven': 2}}]}", "jobs[0].operations[0].on: names \"oven\" twice")]
    [InlineData("{'id': 'a', 'operations': [{'on': {'oven': 0}}]}", "jobs[0].operations[0].duration: must be more than 0")]
    [InlineData("{'id': 'a', 'operations': [{'on': 'ovn', 'duration': 1}]}", "jobs[0].operations[0].on: there is no machine or group")]
    public void A_mistake_in_a_job_names_its_line_path_and_cause(string job, string error) =>
        Assert.StartsWith($"line 2, {error}", OnlyError(Samples.WithJob(job)));

    [Theory]
    [InlineData("'version': 3, 'shifts': []", "version: this file is in version 3 of the format")]
    [InlineData("'version': 0", "version: expected 1 or 2, but found 0")]
    [InlineData("'flow': 'sameorder'", "flow: there is no flow rule \"sameorder\"; did you mean \"sameOrder\"?")]
    [InlineData("'objective': {'tardiness': 1}", "objective.tardiness: there is no term \"tardiness\"; the choices are makespan,")]
    [InlineData("'objective': 1", "objective: expected an object of term: weight")]
    [InlineData("'objective': []", "objective: needs at least one term")]
    [InlineData("'objective': [{'makespan': -1}]", "objective.makespan: must be 0 or more")]
    public void So_does_one_at_the_top_level(string keys, string error) =>
        Assert.StartsWith($"line 3, {error}", OnlyError(Samples.WithJob("", $", {keys}")));

    [Theory]
    [InlineData("{\n\"jobs\": [1,\n]}", "line 3, column 1: not valid JSON: remove the comma before ']'")]
    [InlineData("{\"ä\": 1 \"b\": 2}", "line 1, column 9: not valid JSON: a comma or a colon is missing")]
    [InlineData("{\"jobs\": [", "line 1, column 11: not valid JSON: the text ends too early")]
    [InlineData("{\n// hot\n}", "line 2, column 1: not valid JSON: comments are not allowed")]
    [InlineData("{'a': 1}", "line 1, column 2: not valid JSON: use straight double quotation marks")]
    [InlineData("{\"a\": \"C:\\x\"}", "line 1, column 11: not valid JSON: a backslash")]
    [InlineData("{\"a\": NaN}", "line 1, column 7: not valid JSON: did not expect \"NaN}\"")]
    [InlineData("[]", "line 1: expected a problem as an object")]
    [InlineData(" \n", "there is nothing to read")]
    public void Broken_syntax_is_explained(string json, string error) => Assert.StartsWith(error, OnlyError(json));

    [Fact]
    public void Many_mistakes_are_listed_together_up_to_a_limit()
    {
        var jobs = string.Join(",\n", Enumerable.Repeat($"{{'id': true, {Route}}}", 80));

        var errors = Assert.Throws<InputException>(() => ProblemFile.Parse(Samples.WithJob(jobs))).Errors;

        Assert.Equal(51, errors.Length);
        Assert.Equal("line 51, jobs[49].id", errors[49].Place);
    }

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains("nested too deeply", OnlyError(new string('[', 100_000)));

    private static string OnlyError(string json) =>
        Assert.Single(Assert.Throws<InputException>(() => ProblemFile.Parse(json)).Errors).ToString();
}
