using Kiln.Running;

namespace Kiln.Search;

/// <summary>How much of a thread's allowance is spent: of its moves if the run has a budget of them, otherwise of the time.</summary>
internal sealed class Budget(Run run)
{
    private readonly double seconds = run.TimeLimit.SecondsUsed + run.TimeLimit.SecondsLeft;

    public long Moves { get; set; }

    public long MovesLeft => run.Options.Iterations is { } most ? Math.Max(0, most - Moves) : long.MaxValue / 2;

    /// <summary>From 0 to 1. It stays 0 in a run without any limit.</summary>
    public double Spent => run.TimeLimit.HasPassed || MovesLeft == 0 ? 1
        : run.Options.Iterations is { } most ? (double)Moves / most
        : run.TimeLimit.SecondsUsed / seconds;
}
