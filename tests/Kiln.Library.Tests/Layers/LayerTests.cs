namespace Kiln.Library.Tests.Layers;

public sealed class LayerTests
{
    private const string Upper =
        "namespace Shop; public class Upper { } public static class More { extension(int n) { public int Twice => 2 * n; } }";

    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_before_it()
    {
        var faults = FolderGraph.OfProject("Kiln").Faults(
            "Model", "Checking", "Instances", "Running", "Mip", "Bounds", "Search", "Exact", "Explaining", "Papers", "Solving", "Pareto",
            "Generating");

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("class Lower { object Make() => new Upper(); }", "Upper")]
    [InlineData("/// <summary>See <see cref=\"Upper\"/>.</summary>\nclass Lower { }", "Upper")]
    [InlineData("class Lower { int Four() => 2.Twice; }", "Twice")]
    public void A_use_of_a_higher_layer_is_found_within_one_namespace(string lower, string name)
    {
        var graph = new FolderGraph(
            "Shop", new Dictionary<string, string> { ["Low/Deep/Lower.cs"] = $"namespace Shop;\n{lower}", ["High/Upper.cs"] = Upper });

        Assert.Equal([$"Low/Deep/Lower.cs uses {name} from the higher layer High."], graph.Faults("Low", "High"));
        Assert.Empty(graph.Faults("High", "Low"));
    }

    [Fact]
    public void Folders_and_layers_must_match()
    {
        var graph = new FolderGraph("Shop", new Dictionary<string, string> { ["New/Upper.cs"] = Upper });

        Assert.Equal(["The folder New has no place among the layers.", "The layer Old has no folder."], graph.Faults("Old"));
    }
}
