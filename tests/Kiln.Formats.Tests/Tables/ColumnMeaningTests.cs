using Kiln.Formats.Tables;

namespace Kiln.Formats.Tests.Tables;

public class ColumnMeaningTests
{
    /// <summary>The web page offers each sheet's titles as the meanings that a user may give to a column.</summary>
    [Fact]
    public void Every_title_that_is_given_as_a_meaning_is_read_as_its_column()
    {
        var misread =
            from layout in Layouts.All.Except([Layouts.Settings])
            from column in layout.Columns
            let choices = new ColumnChoices(new Dictionary<string, string> { ["Ours"] = column.Title })
            where choices.Recognise(layout, "Ours")?.Column.Key != column.Key
            select $"{layout.Title}: {column.Title}";

        Assert.Empty(misread);
    }
}
