namespace Kiln.Library.Tests;

public class ManualTests
{
    private static readonly string Manual = Path.Join(AppContext.BaseDirectory, "manual");

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Manual, "*.md").Where(page => Snippet.In(page).Length > 0).Select(Path.GetFileName)];

    /// <summary>In the page's order, since one may read what another wrote, and beside the examples.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_snippet_compiles_and_prints_what_the_page_says(string page)
    {
        Directory.SetCurrentDirectory(AppContext.BaseDirectory);
        foreach (var snippet in Snippet.In(Path.Join(Manual, page)))
        {
            Assert.NotEmpty(snippet.Output);
            Assert.Equal(snippet.Output, await Task.Run(snippet.Run));
        }
    }
}
