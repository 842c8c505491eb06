using Kiln.Formats;

namespace Kiln.Server.Runs;

/// <summary>What to solve. It is stored as its <see cref="LoadedProblem.Shop"/>, so a change must be made there.</summary>
internal sealed record RunRequest(LoadedProblem Problem, string Name)
{
    /// <summary>In seconds. Null: 10, or the server's cap if that is less.</summary>
    public double? TimeLimit { get; init; }

    public int Seeds { get; init; } = 1;

    public string? Parent { get; init; }

    /// <summary>A schedule to start from, in this problem's numbers.</summary>
    public Schedule? Start { get; init; }

    /// <summary>Whether orders that cannot be planned are set aside, so that the rest get a plan.</summary>
    public bool SetsAside { get; init; }

    /// <summary>Two terms make it a trade-off run.</summary>
    public Term[] Terms { get; init; } = [];
}
