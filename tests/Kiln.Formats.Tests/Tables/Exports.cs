namespace Kiln.Formats.Tests.Tables;

/// <summary>Small exports, written on one line with " / " between their rows.</summary>
internal static class Exports
{
    public static LoadedProblem Shop(params (string Name, string Rows)[] sheets) => Shop(new ReadOptions(), sheets);

    public static LoadedProblem Shop(ReadOptions options, params (string Name, string Rows)[] sheets) =>
        Sheets.Folder(options, [.. sheets.Select(sheet => (sheet.Name, sheet.Rows.Replace(" / ", "\n")))]);

    public static ReadOptions Oven(string capacity) => new() { Machines = 1, Capacity = Formats.Tables.AmountText.Parse(capacity) };

    public static LoadedProblem InOven(string capacity, string jobs) => Shop(Oven(capacity), ("jobs", jobs));

    public static string Sizes(LoadedProblem loaded) => string.Join("; ", loaded.Problem.Jobs.Select(job => job.Size));

    /// <summary>For example "A: saw 90, oven 240; B: saw 30 or mill 40".</summary>
    public static string Routes(LoadedProblem loaded) => string.Join("; ", loaded.Problem.Jobs.Select(job => $"{job.Id}: "
        + string.Join(", ", job.Operations.Select(step =>
            string.Join(" or ", step.On.Select(place => FormattableString.Invariant($"{place.Name} {place.Duration:0.###}")))))));

    public static void AssertWarns(LoadedProblem loaded, string words) => Assert.Contains(loaded.Warnings, line => line.Contains(words));
}
