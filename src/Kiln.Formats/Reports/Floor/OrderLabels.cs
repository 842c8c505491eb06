using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Formats.Reports.Floor;

/// <summary>What the user calls the steps of each order, and what the user's own columns say of it.</summary>
internal sealed class OrderLabels(LoadedProblem loaded)
{
    private readonly Dictionary<string, ShopOrder> orders = loaded.Shop.Orders.ToDictionary(order => order.Id);

    /// <summary>The headings of the user's own columns.</summary>
    public List<string> DetailNames { get; } = OwnColumns.Names(loaded.Shop.Orders);

    /// <summary>An order's text under each of <see cref="DetailNames"/>; null if there are no such columns.</summary>
    public string[]? DetailsOf(string order)
    {
        var details = orders.GetValueOrDefault(order)?.Details ?? [];
        string TextUnder(string name) => details.FirstOrDefault(detail => detail.Name == name)?.Text ?? "";
        return DetailNames.Count == 0 ? null : [.. DetailNames.Select(TextUnder)];
    }

    /// <summary>The number that a step, counted from 1, has in its route as it was typed.</summary>
    public decimal StepNumber(string job, int step)
    {
        var route = orders.GetValueOrDefault(loaded.LotOf(job).Order)?.Operations ?? [];
        return step <= route.Length ? route[step - 1].Number ?? step : step;
    }

    /// <summary>The numbers of all of a job's steps; null if they simply count from 1.</summary>
    public decimal[]? StepNumbers(Job job)
    {
        decimal[] numbers = [.. Enumerable.Range(1, job.Operations.Length).Select(step => StepNumber(job.Id, step))];
        return numbers.Index().All(entry => entry.Item == entry.Index + 1) ? null : numbers;
    }
}
