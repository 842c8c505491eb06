using Kiln.Explaining;

namespace Kiln.Solving.Splitting;

/// <summary>The reasons for having no schedule that need no search and hold for every split.</summary>
internal static class LotObstacles
{
    /// <summary>Sentences in the problem's own names and units; empty if there is no such reason. It takes any problem.</summary>
    public static string[] Find(Problem problem)
    {
        var given = Infeasibility.FindDirect(problem.Instance);
        if (given.Length == 0 || DivisibleOrder.FindAll(problem) is not { Length: > 0 } orders)
        {
            return given;
        }

        if (Array.FindAll(orders, order => !order.CanSplit(order.Pieces)) is { Length: > 0 } unsplittable)
        {
            return [.. unsplittable.Select(WhyNoSplit)];
        }

        // The relaxation's own reasons would speak of lots and pieces that the user has never seen.
        var relaxed = new LotRelaxation(problem, orders, hasPieces: true).Build();
        return relaxed is not null && Infeasibility.FindDirect(relaxed.Instance).Length > 0 ? [.. given, NoOtherSplit(orders)] : [];
    }

    /// <summary>What follows the reasons of one split, once all the others are ruled out too.</summary>
    public static string NoOtherSplit(DivisibleOrder[] orders) =>
        $"No other way to split {DivisibleOrder.Name(orders)} into lots leaves a schedule either.";

    private static string WhyNoSplit(DivisibleOrder order)
    {
        var step = Enumerable.Range(0, order.Machines.Length).First(step => order.Loads(step).Append(0).Max() == order.MaxLot);
        var machines = order.Machines.Length == 1 ? "its machines" : FormattableString.Invariant($"the machines of its step {step + 1}");
        return order.MaxLot == 0
            ? $"Not even one piece of job {order.Id} fits into any of {machines}."
            : $"The {Text(order.Pieces)} pieces of job {order.Id} cannot be split into lots of at least {Text(order.MinLot)}, "
                + $"as none of {machines} takes more than {Text(order.MaxLot)}.";
    }

    private static string Text(decimal pieces) => pieces.Text();
}
