using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>Knopp, Dauzère-Pérès and Yugma's job shops with batch machines. A route is a list of families; numbers start at 0.</summary>
internal static class FabFormat
{
    public static Problem Read(Words words)
    {
        var jobCount = words.Next("the number of jobs").Whole(0, Limits.Jobs);
        var machineCount = words.Next("the number of machines").Whole(1, Limits.Machines);
        var familyCount = words.Next("the number of families").Whole(1, Limits.Operations);
        var goal = words.Next("the objective, TWC or TWT");
        var term = goal.Text.Span switch { "TWC" => Term.TotalCompletion, "TWT" => Term.TotalTardiness, _ => throw goal.Unexpected() };

        var rows = Words.Repeat(jobCount, index => ReadJob(words, index, familyCount));
        var machines = Words.Repeat(machineCount, index =>
            new Machine($"M{index}") { Capacity = words.Next("a machine's capacity").Number(Sign.Positive) });
        var operations = Words.Repeat(familyCount, index =>
        {
            var count = words.Next("a family's number of machines").Whole(0, machineCount);
            return words.EndLine(new Operation(words.Placements(count, machines, firstNumber: 0)) { Family = $"F{index}" });
        });
        var setups = ReadSetups(words, [.. operations.Select(operation => operation.Family!)]);
        words.End();

        var jobs = rows.Select(row => row.Job with { Operations = [.. row.Families.Select(family => operations[family])] });

        // A generated table of setups has no slips to warn of, even where some can never apply.
        return new Problem(machines, jobs, Objective.Minimize(term), setups) { InputWarnings = [] };
    }

    private static (Job Job, ImmutableArray<int> Families) ReadJob(Words words, int index, int familyCount)
    {
        var job = new Job($"J{index}")
        {
            Release = words.Next("a job's release").Number(),
            Due = words.Field("a job's due time").Number(Sign.Any),
            Weight = words.Field("a job's weight").Number(),
        };
        var steps = words.Field("a job's number of steps").Whole(1, Limits.Operations);
        return words.EndLine((job, Words.Repeat(steps, _ => words.Field("a step's family").Whole(0, familyCount - 1))));
    }

    private static List<Setup> ReadSetups(Words words, string[] families)
    {
        var setups = new List<Setup>();
        foreach (var from in families)
        {
            foreach (var to in families)
            {
                if (words.Next("a setup time").Number() is > 0 and var time)
                {
                    setups.Add(new Setup(from, to) { Time = time });
                }
            }
        }

        return setups;
    }
}
