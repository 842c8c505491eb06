using Kiln.Formats.Tables;

namespace Kiln.Formats.Descriptions;

/// <summary>What a sheet is called and what it says about itself. <see cref="Layout"/> explains the parts.</summary>
internal sealed record SheetText(string Title, string Synonyms, string Help)
{
    /// <summary>The keys of the columns that come first. The others follow in the order of their fields.</summary>
    public string[] Order { get; init; } = [];

    /// <summary>Columns that are no field of the record, and that a reader of the sheet's own folds into it.</summary>
    public Column[] OtherColumns { get; init; } = [];
}

/// <summary>The sheet of a list that has one row for each item.</summary>
/// <param name="Text">Its names and its help.</param>
/// <param name="Columns">The columns of the items' fields.</param>
/// <param name="Read">Gives the owner with the list that some complete rows state, and notes the row of each item.</param>
/// <param name="ToRows">Gives the rows of the owner's list.</param>
internal sealed record ListSheet<TOwner>(
    SheetText Text,
    IEnumerable<Column> Columns,
    Func<TOwner, IEnumerable<Row>, HashSet<string>, Origins, TOwner> Read,
    Func<TOwner, HashSet<string>, IEnumerable<Dictionary<string, object?>>> ToRows);
