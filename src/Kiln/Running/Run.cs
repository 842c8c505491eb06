using Kiln.Instances;

namespace Kiln.Running;

/// <summary>All that a method works with: it reads the instance and the options, and reports to the incumbent until time is up.</summary>
internal sealed record Run(Instance Instance, SolveOptions Options, Incumbent Incumbent, TimeLimit TimeLimit)
{
    /// <summary>The reason for a proof of infeasibility that nobody has traced to particular jobs.</summary>
    public const string RuledOutBySearch =
        "No schedule keeps all the rules at once: a complete search ruled out every way to batch and order the jobs.";

    /// <summary>Shares of time are taken of at most an hour, so that a run without a limit still passes from phase to phase.</summary>
    public const double MostSecondsToShare = 3600;

    /// <summary>The rate at which a budget of moves is turned into work of other kinds: about what the search makes in a second.</summary>
    public const double MovesPerSecond = 2e6;

    /// <summary>What the method wants to tell about its work, beyond plan and bound.</summary>
    public MethodLog Log { get; init; } = new();

    /// <summary>Says why there is no plan, once an exact method has proved that of the whole problem. It may take some time.</summary>
    public Func<Run, string> ExplainInfeasibility { get; init; } = _ => RuledOutBySearch;

    /// <summary>What a budget of moves allows CP-SAT, in its own repeatable measure of work; null if the clock rules.</summary>
    public double? DeterministicSeconds => Options.Iterations / MovesPerSecond;

    /// <summary>The same run, cut off after this share of the time that is left. A budget of moves is not cut by the clock.</summary>
    public Run ForShare(double share) => Options.Iterations is null
        ? this with { TimeLimit = TimeLimit.Within(share * Math.Min(MostSecondsToShare, TimeLimit.SecondsLeft)) }
        : this;

    /// <summary>Records an exact method's proof that the problem as stated has no plan, with the reason.</summary>
    public void ProveInfeasible() => Incumbent.ProveInfeasible(ExplainInfeasibility(this));
}
