using Kiln.Formats;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Server.App;

/// <summary>
/// Makes a pin mean the lots that the user sees. In a problem, a pin names the lots that the order has before a search, and a plan may
/// have others of the same names.
/// </summary>
internal static class PinnedLots
{
    /// <summary>The shop with a lot size for each pinned order that the plan splits in a way of its own.</summary>
    /// <exception cref="RefusedException">No lot size gives the plan's lots.</exception>
    public static Shop Keep(Shop shop, LoadedProblem loaded, Schedule? plan, PinnedBatch[] pins)
    {
        var pinned = pins.SelectMany(pin => pin.Operations).Select(step => step.Job).ToHashSet();
        var given = LotsByOrder(loaded);
        var chosen = (plan?.Lots ?? []).GroupBy(lot => lot.Order)
            .Where(lots => lots.Any(lot => pinned.Contains(lot.Job)) && !AreSame(lots, given[lots.Key]))
            .ToDictionary(lots => lots.Key);
        if (chosen.Count == 0)
        {
            return shop;
        }

        ShopOrder Fixed(ShopOrder order) => chosen.TryGetValue(order.Id, out var lots)
            ? order with { LotSize = lots.Max(lot => lot.Quantity), MinLot = null }
            : order;

        shop = shop with { Orders = [.. shop.Orders.Select(Fixed)] };
        var stated = LotsByOrder(Variant.Compile(shop with { Pinned = [] }));
        return chosen.Values.FirstOrDefault(lots => !AreSame(lots, stated[lots.Key])) is not { } uneven ? shop : throw new RefusedException(
            $"This load cannot be pinned, because the search split order {uneven.Key.Quoted()} into lots of "
            + $"{string.Join(" + ", uneven.Select(lot => lot.Quantity.Text()))}, and a pin can only keep lots of one size and a smaller "
            + "rest. Give the order a lot size in your file, and plan again.");
    }

    private static ILookup<string, JobLot> LotsByOrder(LoadedProblem loaded) => loaded.Problem.Jobs.Select(job => loaded.LotOf(job.Id))
        .ToLookup(lot => lot.Order, lot => new JobLot(lot.Job, lot.Order, lot.Quantity ?? 0));

    private static bool AreSame(IEnumerable<JobLot> one, IEnumerable<JobLot> other) => one.ToHashSet().SetEquals(other);
}
