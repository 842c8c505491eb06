using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Server.App;

/// <summary>Says which shop-floor rules Kiln has read, so that the user can check them before a search.</summary>
internal static class RuleWords
{
    /// <summary>For example "pauses while closed, at least 400 kg a load"; null for a machine without such rules.</summary>
    public static string? Of(Machine machine)
    {
        string?[] rules =
        [
            machine.Pauses ? "pauses while closed" : null,
            machine.Holds ? "holds a finished load" : null,
            machine.MinLoad is { } least ? $"at least {least} a load" : null,
            machine.Temperature is { } range ? Of(range) : null,
            machine.Heating > 0 ? "takes time to heat up" : null,
            machine.Cooling > 0 ? "takes time to cool down" : null,
            machine.LoadCost != 0 ? $"costs {machine.LoadCost.Text()} a load" : null,
            machine.Power != 0 ? "draws power" : null,
            machine.Needs.IsEmpty ? null : $"needs {string.Join(" and ", machine.Needs.Select(need => need.Resource).Distinct())}",
        ];
        return Listed(rules);
    }

    /// <summary>For example "oven 4 h (steel, 840° to 860°)" or "saw 5 min + 2 min a piece".</summary>
    public static string Of(LoadedProblem loaded, Operation step)
    {
        string Time(decimal duration, decimal perPiece) => perPiece == 0 ? loaded.FormatLength(duration)
            : $"{(duration == 0 ? "" : $"{loaded.FormatLength(duration)} + ")}{loaded.FormatLength(perPiece)} a piece";

        var places = step.On.GroupBy(on => Time(on.Duration, on.PerPiece))
            .Select(alike => $"{string.Join(" or ", alike.Select(on => on.Name))} {alike.Key}");
        var details = Listed(
            step.Family, step.Temperature is { } range ? Of(range) : null, step.MinLoad is { } least ? $"at least {least} a load" : null);
        return string.Join(" or ", places) + (details is null ? "" : $" ({details})");
    }

    /// <summary>What an order holds and waits for, and how far it may be split; null if there is nothing to say.</summary>
    public static string? OfOrder(Job order, IEnumerable<Link> linksInto)
    {
        string[] before = [.. linksInto.Select(link => link.From.Job).Distinct()];
        return Listed(
            order.MinLot is { } least ? $"may be split into lots of {least.Text()} or more" : null,
            order.Needs.IsEmpty ? null : $"needs {string.Join(" and ", order.Needs.Select(need => need.Resource).Distinct())}",
            before.Any(id => id != order.Id) ? $"after {string.Join(" and ", before.Where(id => id != order.Id))}" : null,
            before.Contains(order.Id) ? "has a wait over several steps" : null);
    }

    /// <summary>A sentence for each shared resource, and one for the tariff.</summary>
    public static IEnumerable<string> Shared(Problem problem)
    {
        foreach (var resource in problem.Resources)
        {
            yield return resource.Supply is [{ From: 0, To: null } always]
                ? $"{resource.Id}: {always.Amount.Text()} at all times."
                : $"{resource.Id}: up to {Peak(resource).Text()}, depending on the time.";
        }

        if (!problem.Tariff.IsEmpty)
        {
            var lowest = problem.Tariff.Min(step => step.Price);
            var highest = problem.Tariff.Max(step => step.Price);
            yield return $"Energy costs {(lowest == highest ? lowest.Text() : $"from {lowest.Text()} to {highest.Text()}")}.";
        }
    }

    private static decimal Peak(Resource resource) => StripBuilder.Steps(resource, [], decimal.MaxValue).Max(step => step.Supply ?? 0);

    private static string Of(TemperatureRange range) => range.Lowest == range.Highest
        ? Wording.Degrees(range.Lowest)
        : $"{Wording.Degrees(range.Lowest)} to {Wording.Degrees(range.Highest)}";

    private static string? Listed(params string?[] parts) =>
        string.Join(", ", parts.OfType<string>()) is { Length: > 0 } text ? text : null;
}
