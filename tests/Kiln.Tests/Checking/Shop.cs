using System.Globalization;

namespace Kiln.Tests.Checking;

/// <summary>Short ways to write the checker's cases.</summary>
internal static class Shop
{
    public static Machine Oven { get; } = new("oven") { Capacity = 2 };

    public static Operation Bake(decimal duration = 10, string family = null) => new("oven", duration) { Family = family };

    /// <summary>A member is "A" for a job's first step, or "A/2".</summary>
    public static Batch Load(string machine, decimal start, decimal end, params string[] members) =>
        new(machine, start, end, [.. members.Select(Member)]);

    public static CheckReport Check(Problem problem, params Batch[] batches) => Checker.Check(problem, new Schedule([.. batches]));

    public static void Accepts(Problem problem, params Batch[] batches) => Assert.Empty(Check(problem, batches).Violations);

    /// <summary>Asserts that this is the only thing wrong.</summary>
    public static Violation Rejects(ViolationKind kind, Problem problem, params Batch[] batches)
    {
        var report = Check(problem, batches);
        Assert.False(report.IsValid);
        var violation = Assert.Single(report.Violations);
        Assert.Equal(kind, violation.Kind);
        return violation;
    }

    private static JobStep Member(string text) =>
        text.Split('/') is [var job, var step] ? new(job, int.Parse(step, CultureInfo.InvariantCulture)) : new(text, 1);
}
