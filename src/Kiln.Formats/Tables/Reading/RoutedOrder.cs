using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Where an order came from, for the sheets and columns that refer to its route and its steps.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Route">The name of its route, which is its own if it names none.</param>
/// <param name="Rows">Its rows in the list of jobs.</param>
/// <param name="Steps">Its steps.</param>
internal sealed record RoutedOrder(string Id, string Route, List<Row> Rows, List<Step> Steps)
{
    /// <summary>The step, counted from 1, whose number stands in a cell. It is null if the cell is empty or wrong.</summary>
    /// <param name="row">The row.</param>
    /// <param name="key">The column.</param>
    /// <param name="isLast">Whether the last of several operations with that number is meant, or the first.</param>
    public int? StepIn(Row row, string key, bool isLast)
    {
        if (row.Decimal(key) is not { } number)
        {
            return null;
        }

        List<decimal> numbers = [.. Steps.Select((step, index) => step.Rows[0].Decimal("step") ?? index + 1)];
        var index = isLast ? numbers.LastIndexOf(number) : numbers.IndexOf(number);
        if (index < 0)
        {
            var known = string.Join(", ", numbers.Distinct().Select(each => each.Text())).Shortened();
            row.Error(key, $"{Route.Quoted()} has no step {number.Text()}, only {known}");
            return null;
        }

        return index + 1;
    }
}
