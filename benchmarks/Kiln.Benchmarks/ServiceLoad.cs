using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Kiln.Formats;
using Kiln.Formats.Json;
using Kiln.Generating;
using static System.FormattableString;

namespace Kiln.Benchmarks;

/// <summary>Many clients against a <c>kiln serve</c> of its own on loopback. Each submits a run and reads it until it ends.</summary>
internal sealed class ServiceLoad(HttpClient http)
{
    private const int Clients = 20, RunsPerClient = 10;
    private const double SecondsPerRun = 0.25, TargetMilliseconds = 100;

    private static readonly TimeSpan BetweenReads = TimeSpan.FromMilliseconds(100), Patience = TimeSpan.FromMinutes(3);

    private readonly ConcurrentBag<double> submissions = [], reads = [];
    private readonly ConcurrentBag<(Problem Problem, JsonNode Run)> answers = [];

    /// <param name="kiln">The published command.</param>
    /// <param name="options">More options for the server, such as <c>--database</c>.</param>
    public static async Task<int> MeasureAsync(string kiln, string[] options)
    {
        var folder = Directory.CreateTempSubdirectory("kiln-");
        string[] data = options.Contains("--database") ? [] : ["--data", folder.FullName];
        using var server = Process.Start(new ProcessStartInfo(kiln, ["serve", "--urls", "http://127.0.0.1:0", .. data, .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        try
        {
            server.BeginOutputReadLine();
            while (await server.StandardError.ReadLineAsync() is { } line)
            {
                if (line.Split(' ') is ["Kiln", "is", "at", var address, ..])
                {
                    using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address) };
                    return await new ServiceLoad(http).MeasureAsync().WaitAsync(Patience);
                }

                await Console.Error.WriteLineAsync(line);
            }

            return 1;
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            await server.WaitForExitAsync();
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Parallel ovens and job shops by turns; no two are the same, so a result that reached the wrong run would show.</summary>
    private static Problem Draw(int seed) => seed % 2 == 0
        ? Recipe.Find("chung").Make(seed, [("jobs", "20"), ("machines", "2")])
        : Recipe.Find("wang-luh").Make(seed, [("jobs", "12"), ("steps", "3"), ("due", "0-36")]);

    private static bool IsCorrect((Problem Problem, JsonNode Run) answer) =>
        (string?)answer.Run["state"] == "done"
        && answer.Run["schedule"] is { } file
        && Checker.Check(answer.Problem, SavedSchedule.Parse(file.ToJsonString()).Schedule) is { IsValid: true } report
        && (decimal?)file["objective"] == report.Levels[0]
        && (decimal?)file["lowerBound"] <= report.Levels[0];

    private static double Percentile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
    }

    private async Task<int> MeasureAsync()
    {
        var shares = Enumerable.Range(0, Clients * RunsPerClient).Select(Draw).Chunk(RunsPerClient).ToArray();
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(shares.Select(ActAsClientAsync));
        var (seconds, correct) = (clock.Elapsed.TotalSeconds, answers.Count(IsCorrect));
        Console.WriteLine(Invariant($"{correct} of {Clients * RunsPerClient} runs are correct, in {seconds:0.0} s.\n"));
        foreach (var (_, run) in answers.Where(answer => !IsCorrect(answer)))
        {
            Console.WriteLine($"Not correct: {run.ToJsonString()}\n");
        }

        Console.WriteLine("| Request | Count | Median (ms) | 95th percentile (ms) | 99th (ms) | Slowest (ms) |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        double[] columns = [0.5, 0.95, 0.99, 1];
        foreach (var (name, times) in new[] { ("Submit a run", submissions), ("Read a run", reads) })
        {
            var cells = columns.Select(share => Invariant($"{Percentile(times, share):0.0}"));
            Console.WriteLine(Invariant($"| {name} | {times.Count:N0} | {string.Join(" | ", cells)} |"));
        }

        return correct == Clients * RunsPerClient && Percentile(reads, 0.95) < TargetMilliseconds ? 0 : 1;
    }

    private async Task ActAsClientAsync(Problem[] problems)
    {
        foreach (var problem in problems)
        {
            using var body = new MemoryStream();
            ProblemJson.Write(problem, body);
            using var content = new ByteArrayContent(body.ToArray());
            var clock = Stopwatch.StartNew();
            using var accepted = await http.PostAsync(Invariant($"/api/runs?timeLimit={SecondsPerRun}"), content);
            submissions.Add(clock.Elapsed.TotalMilliseconds);
            answers.Add((problem, accepted.StatusCode == HttpStatusCode.Accepted
                ? await FollowAsync(accepted.Headers.Location!)
                : throw new HttpRequestException(await accepted.Content.ReadAsStringAsync())));
        }
    }

    private async Task<JsonNode> FollowAsync(Uri location)
    {
        while (true)
        {
            await Task.Delay(BetweenReads);
            var clock = Stopwatch.StartNew();
            var text = await http.GetStringAsync(location);
            reads.Add(clock.Elapsed.TotalMilliseconds);
            if (JsonNode.Parse(text) is { } run && run["finished"] is not null)
            {
                return run;
            }
        }
    }
}
