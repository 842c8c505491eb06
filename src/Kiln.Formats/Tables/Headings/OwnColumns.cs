using System.Collections.Immutable;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>The user's own columns in the list of jobs, such as Customer. Kiln gives them no meaning, and keeps them as details.</summary>
internal static class OwnColumns
{
    /// <summary>Stands before a heading that would otherwise be read, or warned of, when a converted shop is opened.</summary>
    private const string Mark = "Note: ";

    /// <summary>The columns with a heading that Kiln does not read, except those that the user said to ignore.</summary>
    public static List<OwnColumn> Find(GridRow headings, List<Field> fields, ColumnChoices choices)
    {
        var columns = new List<OwnColumn>();
        var taken = new HashSet<string>();
        foreach (var (index, cell) in headings.Cells.Index())
        {
            if (cell.IsEmpty || fields.Exists(field => field.Index == index) || choices.Names(cell.Text))
            {
                continue;
            }

            var name = NameText.Read(cell.Text.StartsWith(Mark, StringComparison.Ordinal) ? cell.Text[Mark.Length..] : cell.Text);
            columns.Add(new(index, taken.Add(name) ? name : $"{name} ({Cell.Letters(index)})"));
        }

        return columns;
    }

    /// <summary>What the rows of one order say. Where it has a row for each step and they differ, all their texts are kept.</summary>
    public static ImmutableArray<OrderDetail> Read(List<Row> rows) =>
    [
        .. from column in rows[0].Table.Own
           let texts = rows.Select(row => NameText.Read(row.Text(column))).Where(text => text != "").Distinct()
           let text = string.Join("; ", texts)
           where text != ""
           select new OrderDetail(column.Name, text),
    ];

    /// <summary>The names of all details, in the order of their columns as far as the orders show it.</summary>
    public static List<string> Names(IEnumerable<ShopOrder> orders) =>
        [.. orders.OrderByDescending(order => order.Details.Length).SelectMany(order => order.Details, (_, each) => each.Name).Distinct()];

    /// <summary>The column in which a detail is written.</summary>
    public static Column ColumnOf(string name)
    {
        // A heading such as "Part" names the job only where no column "Job" does, and Kiln always writes that.
        var meaning = Layouts.Jobs.Recognise(name);
        var isRead = meaning is not (null or { IsVague: true, Column.Key: "id" });
        var heading = NameText.Write(name);
        var needsMark = isRead || Concerns.OfHeading(name) is not null || heading != name
            || name.StartsWith(Mark, StringComparison.Ordinal);
        return new(KeyOf(name), needsMark ? Mark + heading : heading, ColumnKind.Name, "Your own column. It is printed on the load lists.");
    }

    public static string KeyOf(string name) => $"details.{name}";
}

/// <summary>One of the user's own columns, by its place in the grid.</summary>
internal sealed record OwnColumn(int Index, string Name);
