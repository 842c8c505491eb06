using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>Chiang, Cheng and Fu's identical furnaces: a header, each family's duration, then the jobs family by family.</summary>
internal static class FurnacesFormat
{
    private const string Group = "furnace";

    public static Problem Read(Words words)
    {
        var furnaces = words.Next("the number of furnaces").Whole(1, Limits.Machines);
        var perFamily = words.Next("the number of jobs in a family").Whole(1, Limits.Jobs);
        var capacity = words.Next("the capacity").Number(Sign.Positive);
        var families = words.Next("the number of families").Whole(1, Limits.Jobs / perFamily);
        var operations = Words.Repeat(families, family =>
            new Operation(Group, words.Next("a family's duration").Number(Sign.Positive)) { Family = $"F{family + 1}" });
        var jobs = Words.Repeat(families * perFamily, index => words.EndLine(new Job($"J{index + 1}", operations[index / perFamily])
        {
            Release = words.Next("a job's release").Number(),
            Due = words.Field("a job's due time").Number(Sign.Any),
            Weight = words.Field("a job's weight").Number(),
        }));
        words.End();
        var machines = Words.Repeat(furnaces, index => new Machine($"M{index + 1}") { Group = Group, Capacity = capacity });
        return new Problem(machines, jobs, Objective.Minimize(Term.TotalTardiness));
    }
}
