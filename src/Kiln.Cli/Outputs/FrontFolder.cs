using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Kiln.Cli.Display;
using Kiln.Formats.Json;
using Kiln.Formats.Reports.Pictures;
using Kiln.Formats.Saving;
using Kiln.Instances;

namespace Kiln.Cli.Outputs;

/// <summary>The folder that holds a front: a schedule file for each plan, a table and a chart. Checked before any work is spent.</summary>
internal sealed partial class FrontFolder
{
    public const string Table = "front.csv";
    public const string Chart = "front.svg";

    private readonly Terminal terminal;
    private readonly string folder;

    /// <param name="terminal">Where to complain.</param>
    /// <param name="folder">Where to write.</param>
    /// <param name="input">What must not be overwritten.</param>
    public FrontFolder(Terminal terminal, string folder, InputFile input)
    {
        this.terminal = terminal;
        this.folder = folder != "" && !OutputPaths.IsStandardOutput(folder)
            ? folder
            : throw new UsageException($"--out takes a folder, not \"{folder}\".");
        OutputFolder.RequireWritable(folder, Table);
        input.RequireApartFrom(Path.Join(folder, Table));
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
        {
            if (Path.GetFileName(path) is var name && (name == Chart || PlanName().IsMatch(name)))
            {
                input.RequireApartFrom(path);
                AtomicFile.RequireWritable(path);
            }
        }
    }

    /// <summary>Replaces the front that the folder held, wholly or not at all.</summary>
    public Saved Write(ParetoFront front, ImmutableArray<string> warnings)
    {
        void WriteTo(string place) => OutputFolder.Fill(place, () => Replace(front, warnings, place));

        return Attempts.Loudly(folder, WriteTo, terminal) is not null ? new([folder], true)
            : new(Attempts.Elsewhere(folder, WriteTo, terminal) is { } kept ? [kept] : [], false);
    }

    private static void Replace(ParetoFront front, ImmutableArray<string> warnings, string folder)
    {
        var earlier = EarlierPlans(folder);
        string[] names = [.. front.Points.Select((_, index) => string.Create(CultureInfo.InvariantCulture, $"plan-{index + 1:00}.json"))];
        AtomicFile.WriteAll(
            [
                .. front.Points.Select((point, index) =>
                    Entry(names[index], stream => ScheduleJson.Write(point.Result with { Warnings = warnings }, stream))),
                Entry(Chart, stream => ParetoChart.Write(front, stream, warnings)),
                Entry(Table, stream => stream.Write(Encoding.UTF8.GetBytes(TableOf(front, names)))),
            ],
            TemporaryFiles.OfProcess);
        foreach (var name in earlier.Except(names))
        {
            Attempts.Quietly(() => File.Delete(Path.Join(folder, name)));
        }

        (string, Action<Stream>) Entry(string name, Action<Stream> write) => (Path.Join(folder, name), write);
    }

    /// <summary>The table says which files were plans of the front. Without it, none is known to be.</summary>
    private static string[] EarlierPlans(string folder)
    {
        string[] lines = [];
        Attempts.Quietly(() => lines = File.ReadAllLines(Path.Join(folder, Table)));
        return [.. lines.Select(line => line.Split(',')[^1]).Where(name => PlanName().IsMatch(name))];
    }

    private static string TableOf(ParetoFront front, string[] names) =>
        $"plan,{front.First.Name()},{front.Second.Name()},supported,proved,file\n" + string.Concat(front.Points.Select((point, index) =>
            $"{index + 1},{point.First.Text()},{point.Second.Text()},{Words.YesOrNo(point.IsSupported)},{Words.YesOrNo(point.IsProved)},"
            + $"{names[index]}\n"));

    [GeneratedRegex(@"^plan-[0-9]+\.json$")]
    private static partial Regex PlanName();
}
