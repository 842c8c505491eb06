using Kiln.Validation;

namespace Kiln.Tests.Validation;

public class SuggestionsTests
{
    [Theory]
    [InlineData("relase", "release")]
    [InlineData("RELEASE", "release")]
    [InlineData("rleease", "release")]
    [InlineData("duee", "due")]
    [InlineData("max_wait", "maxWait")]
    [InlineData("minwait", "minWait")] // maxWait comes first and is two slips away; minWait is none.
    [InlineData("priority", null)]
    [InlineData("day", null)]
    [InlineData("", null)]
    public void The_nearest_candidate_is_suggested_only_if_it_is_near(string word, string meant) =>
        Assert.Equal(meant, Suggestions.Closest(word, ["release", "due", "maxWait", "minWait", "x"]));

    [Theory]
    [InlineData("tempr", "temper", true)]
    [InlineData("kgs", "kg", true)]
    [InlineData("KG", "kg", true)]
    [InlineData("recipe12", "recipe13", false)]
    [InlineData("F1", "F10", false)]
    [InlineData("F1", "G1", false)]
    [InlineData("AB", "AC", false)]
    public void Numbered_and_very_short_names_are_not_near_misses(string word, string other, bool isNear) =>
        Assert.Equal(isNear ? other : null, Suggestions.NearMiss(word, [other]));

    [Fact]
    public void Long_names_need_no_table_of_distances()
    {
        // A table would have 10^12 cells.
        var stem = new string('a', 1_000_000);
        Assert.Equal($"x{stem}y", Suggestions.Closest($"z{stem}z", [$"x{stem}yyy", $"x{stem}y"]));
    }

    [Fact]
    public void Quoted_text_is_short_and_cannot_steer_a_terminal()
    {
        Assert.Equal("\"a\\u001b[2J\\u000ab\"", "a\u001b[2J\nb".Quoted());
        Assert.Equal($"\"{new string('x', 60)}...\"", new string('x', 500).Quoted());
    }
}
