namespace Kiln.Tests.Support;

/// <summary>Short ways to write the parts of a hand-made problem.</summary>
internal static class Shop
{
    public static Machine Oven(decimal capacity = 10, string id = "oven") => new(id) { Capacity = capacity };

    public static Machine Saw => new("saw");

    public static Operation Bake(decimal duration, string family = null) => new("oven", duration) { Family = family };

    public static Operation Cut(decimal duration, string family = null) => new("saw", duration) { Family = family };

    /// <summary>A pinned batch of the first steps of these jobs.</summary>
    public static PinnedBatch Pin(string machine, decimal start, params string[] jobs) =>
        new(machine, start, [.. jobs.Select(job => new JobStep(job, 1))]);
}
