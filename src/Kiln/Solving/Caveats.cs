using Kiln.Instances;
using Kiln.Running;
using Kiln.Solving.Splitting;

namespace Kiln.Solving;

/// <summary>The warnings of a result: what may be wrong with its input, and the limits on its proof.</summary>
internal static class Caveats
{
    public static IEnumerable<string> OfInput(Problem problem) =>
        problem.InputWarnings ?? problem.FindWarnings().Select(warning => warning.ToString());

    /// <summary>For whatever works on a problem's own lots, where the problem allows others too; null where it does not.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="subject">What keeps the lots, as the subject of a sentence.</param>
    public static string? OfGivenLots(Problem problem, string subject) => DivisibleOrder.FindAll(problem) is { Length: > 0 } orders
        ? $"{subject} does not choose lots. It takes {DivisibleOrder.Name(orders)} as the problem gives "
            + $"{(orders.Length == 1 ? "it" : "them")}, and another split may allow a better plan."
        : null;

    /// <summary>
    /// The solvers start batches on whole ticks. That loses nothing, except where earliness makes a start between two ticks the cheapest,
    /// or where a batch could start between two ticks just before a pause, so as to end just after it.
    /// </summary>
    public static IEnumerable<string> OfProof(Instance instance, BestSoFar best)
    {
        var canBeEarly = instance.Jobs.Any(job => job.DesiredStart > job.Release && job.EarlinessWeight > 0);
        var canBeNegative = instance.Weighs(Term.MaxLateness) || (instance.Weighs(Term.RunningCost) && instance.Tariff.Prices.Min() < 0);
        if (!canBeNegative && best.Plan?.Costs.All(cost => cost == 0) == true)
        {
            yield break;
        }

        if (instance.Problem.Scale.Units.Sizes.RoundsShares)
        {
            yield return "The lots have too many different shares of their orders to count exactly. The bound and any proof hold with "
                + "each lot's size rounded up, by a millionth at most.";
        }

        var grid = $"The bound and any proof hold on a time grid: for plans whose starts are whole multiples of {instance.Length(1)}.";
        if (instance.Has(Rules.Pauses))
        {
            yield return $"{grid} With machines that pause, a start in between may allow a plan that the grid does not.";
        }
        else if (instance.Weighs(Term.SquaredEarliness) && canBeEarly && !best.Infeasible)
        {
            yield return $"{grid} With earliness in the objective, a start in between may cost a little less.";
        }
    }
}
