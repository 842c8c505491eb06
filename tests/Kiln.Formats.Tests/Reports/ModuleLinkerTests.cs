using Kiln.Formats.Reports;

namespace Kiln.Formats.Tests.Reports;

public class ModuleLinkerTests
{
    [Fact]
    public void A_module_is_written_once_before_those_that_import_it_and_an_unused_one_is_left_out()
    {
        Dictionary<string, string> sources = new()
        {
            ["main.js"] = "import { two } from './two.js';\nimport {\n  one,\n} from './one.js';\nexport function three() {}",
            ["two.js"] = "import { one } from './one.js';\nexport const two = one + one;",
            ["one.js"] = "export const one = 1;",
            ["unused.js"] = "export const four = 4;",
        };

        var lines = ModuleLinker.Link(sources, "main.js").Split('\n');

        Assert.Equal(
            ["return { one };", "return { two };", "return { three };", "return linkedModules['main.js'];"],
            lines.Where(line => line.StartsWith("return", StringComparison.Ordinal)));
        Assert.Contains("const { two } = linkedModules['two.js'];", lines);
    }

    [Theory]
    [InlineData("export default 1;", "cannot be linked")]
    [InlineData("export let count = 1;", "cannot be linked")]
    [InlineData("import { a as b } from './other.js';", "cannot be linked")]
    [InlineData("import { a } from './main.js';", "circle")]
    public void What_cannot_be_linked_faithfully_is_refused(string source, string cause)
    {
        Dictionary<string, string> sources = new() { ["main.js"] = source };

        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => ModuleLinker.Link(sources, "main.js")).Message);
    }
}
