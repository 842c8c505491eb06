using System.Collections.Immutable;
using Kiln.Planning.Promising;
using Kiln.Planning.SettingAside;
using Kiln.Running;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>When an order can be finished without making any other order late, or later than it already is. Immutable.</summary>
public sealed record Promise
{
    internal Promise(string order, SolveResult result)
    {
        Order = order;
        Result = result;
    }

    /// <summary>The order's id.</summary>
    public string Order { get; }

    /// <summary>
    /// The plan that keeps the promise, as a result of the problem that was asked about and priced by that problem's goal. If there is no
    /// promise, it has the reasons. Its status is infeasible only if the problem has no plan at all.
    /// </summary>
    public SolveResult Result { get; }

    /// <summary>The earliest finish that was found, in the problem's numbers; null if none was.</summary>
    public decimal? Finish { get; internal init; }

    /// <summary>It is proved that the order cannot be finished sooner than this on the same terms. Null without a finish.</summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>Whether it is proved that <see cref="Finish"/> is the earliest.</summary>
    public bool IsEarliest => Finish is not null && Finish == LowerBound;

    /// <summary>The earliest finish that was found with every step of the other orders left in its place; null if none was.</summary>
    public decimal? FinishWithNothingMoved { get; internal init; }

    /// <summary>The steps of other orders that move, by their former start. A lot that is split anew has no new batch.</summary>
    public ImmutableArray<PlanChange> Moves { get; internal init; } = [];

    /// <summary>
    /// Finds the promise for one order. The other orders are measured against the plan that the shop follows: that of the replan, or
    /// <see cref="SolveOptions.Start"/>. If there is none, or it no longer holds, they are first planned by the problem's goal.
    /// </summary>
    /// <param name="problem">The shop with the order in it. It may be a replan.</param>
    /// <param name="order">The order's id.</param>
    /// <param name="options">How to search; the defaults if null. The time limit is for the whole call.</param>
    /// <param name="cancellationToken">Ends the call early, with the best promise so far.</param>
    /// <exception cref="ArgumentException">The problem has no such order.</exception>
    /// <exception cref="InvalidOptionsException">An option is out of range or not one that the method uses.</exception>
    public static Promise Find(
        LoadedProblem problem, string order, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(order);
        if (FaultOf(problem, order) is { } fault)
        {
            throw new ArgumentException(fault, nameof(order));
        }

        // Each step of the search says for itself what to stay close to.
        options = Supervision.Checked(options ?? new()) with { StayCloseToStart = false, LevelsBeforeCloseness = null, Former = null };
        return new PromiseSearch(problem, order, options, cancellationToken).Find();
    }

    /// <summary>Why a problem cannot be asked about an order; null if it can.</summary>
    internal static string? FaultOf(LoadedProblem problem, string order)
    {
        string[] orders = [.. problem.Problem.OrderIds()];
        if (orders.Contains(order))
        {
            return null;
        }

        return problem.SetAside.FirstOrDefault(aside => aside.Order == order)?.ToString()
            ?? $"There is no open order {order.Quoted()}{Suggestions.HintOrChoices(order, orders)}";
    }

    /// <summary>The problem without what the shop's plan has set aside, which would stand in the way of any promise.</summary>
    internal static LoadedProblem KeepAside(LoadedProblem problem, ShopPlan? plan, string order) =>
        problem.SettingAside(plan?.SetAside.Where(aside => aside.Order != order) ?? []);
}
