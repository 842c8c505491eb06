using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Kiln.Formats;
using Kiln.Instances;

namespace Kiln.Cli.Commands;

/// <summary>The folder that holds a front: a schedule file for each plan, a table and a chart. Checked before any work is spent.</summary>
internal sealed partial class FrontFolder
{
    public const string Table = "front.csv";
    public const string Chart = "front.svg";

    private readonly string folder;

    /// <param name="folder">Where to write; made if it is missing.</param>
    /// <param name="input">The file that must not be overwritten.</param>
    public FrontFolder(string folder, string input)
    {
        this.folder = folder.Length > 0 && !File.Exists(folder) ? folder : throw new UsageException($"--out \"{folder}\" is not a folder.");
        Directory.CreateDirectory(folder);
        var ours = Directory.EnumerateFiles(folder)
            .Where(path => Path.GetFileName(path) is var name && (name is Table or Chart || PlanName().IsMatch(name)));
        if (ours.Any(path => FilePaths.AreSame(path, input)))
        {
            throw new UsageException($"--out \"{folder}\" would overwrite the problem; choose another folder.");
        }

        AtomicFile.RequireWritable(PathOf(Table));
    }

    /// <summary>Replaces the front that the folder held, whose table says which of the other files were its plans.</summary>
    public void Write(ParetoFront front)
    {
        var earlier = File.Exists(PathOf(Table)) ? File.ReadAllLines(PathOf(Table)).Select(line => line.Split(',')[^1]) : [];
        var names = new List<string>();
        var table = new StringBuilder($"plan,{front.First.Name()},{front.Second.Name()},supported,proved,file\n");
        foreach (var (index, point) in front.Points.Index())
        {
            names.Add(string.Create(CultureInfo.InvariantCulture, $"plan-{index + 1:00}.json"));
            AtomicFile.Write(PathOf(names[^1]), stream => ScheduleJson.Write(point.Result, stream));
            table.AppendJoin(',', Row(point, index)).Append(',').Append(names[^1]).Append('\n');
        }

        AtomicFile.Write(PathOf(Chart), stream => ParetoChart.Write(front, stream));
        AtomicFile.Write(PathOf(Table), stream => stream.Write(Encoding.UTF8.GetBytes(table.ToString())));
        foreach (var name in earlier.Except(names).Where(name => PlanName().IsMatch(name)))
        {
            File.Delete(PathOf(name));
        }
    }

    /// <summary>A point's cells, the same in the file and on the screen.</summary>
    public static string[] Row(ParetoPoint point, int index) =>
        [$"{index + 1}", point.First.Text(), point.Second.Text(), point.IsSupported ? "yes" : "no", point.IsProved ? "yes" : "no"];

    [GeneratedRegex(@"^plan-[0-9]+\.json$")]
    private static partial Regex PlanName();

    private string PathOf(string name) => Path.Combine(folder, name);
}
