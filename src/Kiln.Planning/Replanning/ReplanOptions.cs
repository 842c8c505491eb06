namespace Kiln.Planning;

/// <summary>How <see cref="ShopPlan.Replan(LoadedProblem, Moment, ReplanOptions)"/> treats the earlier plan. Immutable.</summary>
public sealed record ReplanOptions
{
    /// <summary>Loads that were to start within this long after the replan stay as planned, where they can. The default is 0.</summary>
    public Length Freeze { get; init; }

    /// <summary>
    /// Whether work moves for a gain at any level of a named goal. By default it moves only for the first, such as lateness.
    /// </summary>
    public bool Afresh { get; init; }

    /// <summary>
    /// The longest that the replan searches for what has to give way. The default is 5 seconds. A replan that needs no search, or finds
    /// a plan at once, does not use the time.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is not above zero.</exception>
    public TimeSpan TimeLimit
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
            field = value;
        }
    } = new SolveOptions().TimeLimit / 2;
}
