namespace Kiln.Server.Storage;

/// <summary>The stored names of a run's large texts: a problem file, schedule files, and a <see cref="Runs.Front"/>.</summary>
internal static class Documents
{
    public const string Problem = "problem", Start = "start", Plan = "plan", Front = "front";

    /// <summary>A run that has a document of this name may set orders aside. Its plan says which.</summary>
    public const string SetsAside = "sets-aside";

    /// <summary>The plan of a trade-off's point, counted from 1.</summary>
    public static string Point(int number) => FormattableString.Invariant($"point-{number}");
}
