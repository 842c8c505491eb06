using Kiln.Papers;

namespace Kiln.Tests.Papers;

public sealed class SettingValuesTests
{
    [Theory]
    [InlineData("0,5")]
    [InlineData("1.5")]
    [InlineData("")]
    public void A_bad_setting_is_named_with_what_it_takes(string text)
    {
        var options = new SolveOptions { Settings = new Dictionary<string, string> { ["alpha"] = text } };
        var error = Assert.Throws<InvalidOptionsException>(() => options.Number("alpha", 0, 1));
        Assert.Equal($"The setting alpha must be a number from 0 to 1, not \"{text}\".", error.Message);
    }
}
