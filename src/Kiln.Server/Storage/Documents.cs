namespace Kiln.Server.Storage;

/// <summary>The names of the large texts that belong to a run.</summary>
internal static class Documents
{
    public const string Problem = "problem", Start = "start", Plan = "plan", Front = "front";

    public static string Point(int index) => FormattableString.Invariant($"point-{index}");
}
