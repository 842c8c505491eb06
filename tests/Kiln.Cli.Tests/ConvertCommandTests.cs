using Kiln.Formats;

namespace Kiln.Cli.Tests;

public class ConvertCommandTests : CommandTest
{
    [Fact]
    public void A_benchmark_file_becomes_json_in_a_file_or_on_standard_output()
    {
        var source = Write("bins.txt", "3\n10\n4\n5\n6\n");
        Assert.Equal(0, Run("convert", source, "--format", "bin-packing", "--out", PathOf("bins.json")).Code);
        var problem = ProblemFile.Read(PathOf("bins.json")).Problem;
        Assert.Equal([4m, 5m, 6m], problem.Jobs.Select(job => job.Size[""].Value));
        Assert.Equal(File.ReadAllText(PathOf("bins.json")), Run("convert", source, "--format", "bin-packing").Out);
    }
}
