namespace Kiln;

/// <summary>How to look for a Pareto front. The defaults suit most.</summary>
public sealed record ParetoOptions
{
    /// <inheritdoc cref="SolveOptions.TimeLimit"/>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <inheritdoc cref="SolveOptions.Seed"/>
    public int Seed { get; init; }

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether the time limit must also cover writing a file for each point, however many are found.</summary>
    internal bool SavesPoints { get; init; }
}
