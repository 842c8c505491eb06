using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>The formats for a single oven that start with the number of jobs and the capacity.</summary>
internal static class OneOvenFormats
{
    private const string Oven = "oven";

    /// <summary>A job for the one oven, named by its place in the file.</summary>
    public static Job Job(int index, decimal duration, decimal size) => new($"J{index + 1}", new Operation(Oven, duration)) { Size = size };

    public static Problem Problem(decimal capacity, ImmutableArray<Job> jobs, Term term) =>
        new([new Machine(Oven) { Capacity = capacity }], jobs, Objective.Minimize(term));

    /// <summary>Every job takes one unit of time, so the makespan is the number of bins.</summary>
    public static Problem ReadBinPacking(Words words) =>
        Read(words, Term.Makespan, index => Job(index, 1, words.Next("an item's size").Number()));

    public static Problem ReadLateness(Words words) => Read(words, Term.MaxLateness, index =>
    {
        var job = Job(index, words.Next("a job's duration").Number(Sign.Positive), words.Field("a job's size").Number());

        // The maximum lateness has no use for weights.
        words.Field("a job's weight").Number();
        return words.EndLine(job with { Due = words.Field("a job's due time").Number(Sign.Any) });
    });

    public static Problem ReadTardiness(Words words) => Read(words, Term.TotalTardiness, hasClosingText: true, readJob: index =>
    {
        var (duration, due) = (words.Next("a job's duration").Number(Sign.Positive), words.Field("a job's due time").Number(Sign.Any));
        return words.EndLine(Job(index, duration, words.Field("a job's size").Number()) with
        {
            Due = due,
            Weight = words.Field("a job's weight").Number(),
            Release = words.Field("a job's release").Number(),
        });
    });

    private static Problem Read(Words words, Term term, Func<int, Job> readJob, bool hasClosingText = false)
    {
        var count = words.Next("the number of jobs").Whole(0, Limits.Jobs);
        var capacity = words.Next("the capacity").Number(Sign.Positive);
        var jobs = Words.Repeat(count, readJob);
        while (hasClosingText && !words.AtEnd)
        {
            var word = words.Next("only closing text after all the jobs that the header announces");
            if (!char.IsLetter(word.Text.Span[0]))
            {
                throw word.Unexpected();
            }
        }

        words.End();
        return Problem(capacity, jobs, term);
    }
}
