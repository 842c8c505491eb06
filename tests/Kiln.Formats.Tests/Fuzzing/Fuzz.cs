using System.Globalization;
using System.Text;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Validation;

namespace Kiln.Formats.Tests.Fuzzing;

/// <summary>
/// Feeds a reader seeded, damaged inputs. Each must be read, or refused with its file and a cause, without a giant allocation.
/// <c>KILN_FUZZ=50</c> runs 50 times as many rounds. A round's number is its seed.
/// </summary>
internal static class Fuzz
{
    /// <summary>Also bounds the time, without a clock, since the readers allocate as they work.</summary>
    private const long MostBytes = 1_000_000_000;

    private static readonly int Factor = int.Parse(Environment.GetEnvironmentVariable("KILN_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <param name="rounds">How many inputs a quick run tries.</param>
    /// <param name="draw">Makes an input.</param>
    /// <param name="read">Reads it, and checks what it gives.</param>
    /// <param name="show">Spells an input that failed.</param>
    public static void Run<T>(int rounds, Func<Random, T> draw, Action<T> read, Func<T, string> show = null)
    {
        var (accepted, refused, faults) = (0, 0, new Dictionary<string, string>());
        for (var seed = 0; seed < rounds * Factor; seed++)
        {
            var input = draw(new Random(seed));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var outcome = Record.Exception(() => read(input));
            var fault = GC.GetAllocatedBytesForCurrentThread() - before > MostBytes ? "too much was allocated" : Fault(outcome);
            if (fault is not null)
            {
                // One input for each place that fails.
                faults.TryAdd(outcome?.StackTrace ?? fault, $"Seed {seed}: {fault}\n{show?.Invoke(input) ?? input.ToString()}");
            }

            (accepted, refused) = outcome is null ? (accepted + 1, refused) : (accepted, refused + 1);
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
        Assert.True(Math.Min(accepted, refused) >= rounds * Factor / 10, $"{accepted} were read and {refused} refused: too one-sided.");
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Mostly one change, so that many inputs get past the first check.</summary>
    public static T Change<T>(this Random random, T input, Func<Random, T, T> change) =>
        Enumerable.Range(0, random.Pick(1, 1, 1, 2, 2, 4)).Aggregate(input, (changed, _) => change(random, changed));

    public static string Show(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    /// <summary>What was read must come back the same from JSON and, if asked for, from CSV files and (in long runs) a workbook.</summary>
    public static void AssertSurvivesWriting(LoadedProblem loaded, bool asSheets = false)
    {
        var json = Samples.Written(stream => ProblemJson.Write(loaded.Shop, stream));
        AssertSame(() => ProblemFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "again.json"));
        if (asSheets)
        {
            using var scratch = new Scratch();
            CsvFolder.Write(loaded.Shop, scratch.Folder);
            AssertSame(() => ProblemFile.Read(scratch.Folder));
        }

        if (asSheets && Factor > 1)
        {
            using var workbook = new MemoryStream();
            ShopWorkbook.Write(loaded.Shop, workbook);
            AssertSame(() => ProblemFile.Read(new MemoryStream(workbook.ToArray()), "again.xlsx"));
        }

        void AssertSame(Func<LoadedProblem> read)
        {
            LoadedProblem again = null;
            if (Record.Exception(() => again = read()) is { } refusal)
            {
                Assert.Fail($"What Kiln wrote cannot be read: {refusal.Message}");
            }

            Assert.Equal(loaded.Problem.Jobs.Select(job => job.Id), again.Problem.Jobs.Select(job => job.Id));

            // A plan without a start begins at the next full hour, which may have struck meanwhile.
            if (loaded.Shop.PlanStart is not null || loaded.Clock?.Start == again.Clock?.Start)
            {
                Assert.Equal(Samples.Json(loaded.Problem), Samples.Json(again.Problem));
            }
        }
    }

    private static string Fault(Exception outcome) => outcome switch
    {
        null => null,
        InputException { Errors: [{ File: not "" }, ..] errors }
            when errors.All(error => error.Message != "" && error.ToString() is { Length: < 2000 } line && line == line.Visible()) => null,
        _ => outcome.ToString(),
    };
}
