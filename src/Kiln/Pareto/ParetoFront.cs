using System.Collections.Immutable;

namespace Kiln;

/// <summary>The trade-off between two terms: schedules none of which is better than another on both.</summary>
public sealed record ParetoFront
{
    internal ParetoFront()
    {
    }

    /// <summary>The term that rises along <see cref="Points"/>.</summary>
    public Term First { get; internal init; }

    /// <summary>The term that falls along <see cref="Points"/>.</summary>
    public Term Second { get; internal init; }

    /// <summary>One schedule for each non-dominated pair of values that was found; empty if no schedule was.</summary>
    public ImmutableArray<ParetoPoint> Points { get; internal init; } = [];

    /// <summary>
    /// Whether it is proved that every schedule is matched or beaten on both terms by one of the points. With no points, it means that
    /// the problem is infeasible.
    /// </summary>
    public bool IsComplete { get; internal init; }

    /// <summary>
    /// With <see cref="Term.SquaredEarliness"/> the true front can be a curve, so proofs cover the schedules whose starts are multiples
    /// of this step, the last decimal place of the problem's times. Null for other terms, whose proofs cover all schedules.
    /// </summary>
    public decimal? TimeStep { get; internal init; }

    /// <summary>Why there is no schedule, in sentences; empty if there is one.</summary>
    public ImmutableArray<string> Reasons { get; internal init; } = [];

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The sentence that says so if the problem allows other lots than those of the front, which then proves nothing.</summary>
    internal string? GivenLots { get; init; }

    /// <summary>What is proved, in a sentence.</summary>
    internal string Statement
    {
        get
        {
            var grid = TimeStep is { } step ? $" for starts in steps of {Decimals.Text(step)}" : "";
            return (IsComplete, Points.Length, Points.Count(point => point.IsProved)) switch
            {
                (true, 0, _) => "It is proved that there is no schedule.",
                (true, _, _) => $"The front is proved complete{grid}.",
                (false, 0, _) when GivenLots is not null => "No schedule was found with the lots that the problem gives.",
                (false, _, _) when GivenLots is not null => $"The front is not proved complete. {GivenLots}",
                (false, 0, _) => "No schedule was found in the time given.",
                (false, _, 0) => "The front is not proved complete: better plans, and more of them, may exist.",
                (false, _, var proved) => $"The front is not proved complete; it is proved up to plan {proved}{grid}.",
            };
        }
    }
}
