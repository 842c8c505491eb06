using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Kiln.Formats.Tests.Json;

public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Path.Combine(AppContext.BaseDirectory, "docs", "problem.schema.json"));

    [Fact]
    public void The_schema_follows_the_descriptions_of_the_fields()
    {
        var committed = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "problem.schema.json"));
        var (expected, path) = (SchemaWriter.Update(committed), Path.Combine(AppContext.BaseDirectory, "expected.schema.json"));
        File.WriteAllText(path, expected);

        Assert.True(committed == expected, $"The schema is out of date. Copy {path} over docs/problem.schema.json.");
    }

    [Fact]
    public void The_schema_and_the_reader_accept_the_manuals_sample_and_the_examples()
    {
        var examples = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "examples"), "*.json", SearchOption.AllDirectories);

        Assert.NotEmpty(examples);
        Assert.All([Samples.Everything, Samples.FromManual()[0], .. examples.Select(File.ReadAllText)], json =>
        {
            Assert.True(SchemaAccepts(json));
            Assert.NotEmpty(ProblemFile.Parse(json).Problem.Jobs);
        });
    }

    [Fact]
    public void The_schema_knows_every_term_and_flow_rule()
    {
        var objective = Objective.Minimize(Enum.GetValues<Term>().Select(term => new WeightedTerm(term, 1)));

        Assert.All(Enum.GetValues<Flow>(), flow => Assert.True(SchemaAccepts(Samples.Json(new Problem([], [], objective, flow: flow)))));
    }

    [Theory]
    [InlineData("true")]
    [InlineData("-1")]
    [InlineData("\"\"")]
    [InlineData("{}")]
    [InlineData("null")]
    public void The_schema_and_the_reader_agree_on_a_value_in_any_place(string value)
    {
        for (var index = 1; index < Nodes(JsonNode.Parse(Samples.Everything)).Count(); index++)
        {
            var root = JsonNode.Parse(Samples.Everything);
            var node = Nodes(root).ElementAt(index);
            var path = node.GetPath();
            node.ReplaceWith(JsonNode.Parse(value));

            // A schema cannot follow references to names.
            var json = root.ToJsonString();
            var error = Record.Exception(() => ProblemFile.Parse(json))?.Message;
            var isBeyondSchema = error?.Contains("there is no") == true;
            Assert.True(isBeyondSchema || SchemaAccepts(json) == (error is null), $"{path} = {value}: {error ?? "the reader accepts it"}");
        }
    }

    [Fact]
    public void The_schema_refuses_an_unknown_key() => Assert.False(SchemaAccepts(Samples.Everything.Replace("release", "relase")));

    private static IEnumerable<JsonNode> Nodes(JsonNode node) => node switch
    {
        null => [],
        JsonObject entries => entries.SelectMany(entry => Nodes(entry.Value)).Prepend(node),
        JsonArray items => items.SelectMany(Nodes).Prepend(node),
        _ => [node],
    };

    internal static bool SchemaAccepts(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
