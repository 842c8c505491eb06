using System.Collections.Immutable;

namespace Kiln.Formats.Benchmarks;

/// <summary>Classic job shops, and flexible ones, which have a third number on their first line.</summary>
internal static class JobShopFormat
{
    public static Problem Read(Words words)
    {
        var count = words.Next("the number of jobs").Whole(0, Limits.Jobs);
        var machines = Words.Repeat(words.Field("the number of machines").Whole(1, Limits.Machines), index => new Machine($"M{index}"));
        var isFlexible = !words.AtLineEnd;
        if (isFlexible)
        {
            words.EndLine(words.Field("the mean number of machines for a step"));
        }

        var jobs = Words.Repeat(count, index =>
            new Job($"J{index + 1}", isFlexible ? FlexibleRoute(words, machines) : Route(words, machines)));
        words.End();
        return new Problem(machines, jobs);
    }

    private static ImmutableArray<Operation> Route(Words words, ImmutableArray<Machine> machines)
    {
        words.NextLine("a job");
        var route = ImmutableArray.CreateBuilder<Operation>();
        while (!words.AtLineEnd)
        {
            route.Add(new Operation(words.Placements(1, machines, firstNumber: 0)));
        }

        return route.DrainToImmutable();
    }

    private static ImmutableArray<Operation> FlexibleRoute(Words words, ImmutableArray<Machine> machines) => words.EndLine(Words.Repeat(
        words.Next("a job's number of steps").Whole(1, Limits.Operations),
        _ =>
        {
            var count = words.Field("a step's number of machines").Whole(1, machines.Length);
            return new Operation(words.Placements(count, machines, firstNumber: 1));
        }));
}
