using Kiln.Formats.Bench;
using Kiln.Formats.Tables;
using Kiln.Formats.Tests.Benchmarks;
using Kiln.Planning;

namespace Kiln.Formats.Tests.Fuzzing;

public sealed class TextFuzzTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(BenchmarkFormatTests.Formats), MemberType = typeof(BenchmarkFormatTests))]
    public void Benchmark_files(ProblemFormat format) => Fuzz.Run(
        150,
        random => Damaged(random, BenchmarkSamples.Cases[format].Text),
        bytes => Read(bytes, new ReadOptions { Format = format }),
        Fuzz.Show);

    [Fact]
    public void Files_whose_format_must_be_guessed()
    {
        string[] texts = [.. BenchmarkSamples.Cases.Values.Select(sample => sample.Text), "2 3 1.5\n1 2 1 4 3 6\n1 1 2 5\n", "1:3\n", "{}"];
        Fuzz.Run(500, random => Damaged(random, random.Pick(texts)), bytes => Read(bytes, null), Fuzz.Show);
    }

    [Fact]
    public void Trindades_pairs_of_files()
    {
        scratch.Write("20B/3/processing_1.txt", "1:7\n2:8\n3:9\n");
        Fuzz.Run(
            150,
            random => Damaged(random, "1:3\n2:4\n3:5\n# three jobs\n"),
            bytes => Fuzz.AssertSurvivesWriting(ProblemFile.Read(scratch.Write("20B/3/size_1.txt", bytes))),
            Fuzz.Show);
    }

    [Fact]
    public void Tables_of_best_known_values() => Fuzz.Run(
        150,
        random => Damaged(random, "file,best_known,best_is_exact\na.dzn,12.5,1\n\"b, c.dzn\",7,0\nd.dzn,,\n"),
        bytes => _ = new BestKnown(scratch.Write(BestKnown.DefaultName, bytes)),
        Fuzz.Show);

    [Fact]
    public void Durations_dates_days_and_amounts() => Fuzz.Run(
        2000,
        random => random.Change(
            random.Pick(random.Pick<string[]>(Awkward.Dates, Awkward.Durations, Awkward.Numbers, Awkward.Words)), TextDamage.Words),
        text =>
        {
            bool[] understood =
            [
                ComesBack(text, each => TimeText.ParseLength(each) is { Value: < Limits.Magnitude } length ? $"{length}" : null),
                ComesBack(text, each => TimeText.ParseMoment(each)?.ToString()),
                ComesBack(text, each => TimeText.ParseTimeOfDay(each) is { } time ? TimeText.Format(time) : null),
                ComesBack(text, each => TimeText.ParseDays(each) is { } days ? TimeText.Format(days) : null),
                .. Enum.GetValues<DateOrder>().Select(order => ComesBack(text, each => DateText.Parse(each, order)?.ToString())),
                AmountText.Parse(text) is not null,
            ];
            if (!understood.Contains(true))
            {
                throw new InputException("text", "", "no parser takes it");
            }
        });

    /// <summary>Whether the text is understood. If so, Kiln's own spelling of it must mean the same.</summary>
    private static bool ComesBack(string text, Func<string, string> respell)
    {
        var spelt = respell(text);
        Assert.Equal(spelt, spelt is null ? null : respell(spelt));
        return spelt is not null;
    }

    private static byte[] Damaged(Random random, string text) => TextDamage.Saved(random, random.Change(text, TextDamage.Words));

    private static void Read(byte[] bytes, ReadOptions options) =>
        Fuzz.AssertSurvivesWriting(ProblemFile.Read(new MemoryStream(bytes), "case.txt", options));
}
