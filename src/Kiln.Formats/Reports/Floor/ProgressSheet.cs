using System.Text;
using Kiln.Formats.Csv;
using Kiln.Formats.Tables;

namespace Kiln.Formats.Reports.Floor;

/// <summary>The sheet on which the floor says what really happened. Filled in, it is the Progress sheet of the next replan.</summary>
internal static class ProgressSheet
{
    public const string Title = "Progress";

    public const string Help = "Fill in what differs from the plan, with date and time. Started \"no\" says that a step has not begun.";

    /// <summary>A row for each step of the listed loads, machine by machine in the order of work.</summary>
    public static List<PlannedStep> Rows(ReportModel model) =>
    [
        .. from lane in model.Lanes
           from batch in model.ListedLoads(lane)
           from member in batch.Members
           let job = model.Jobs[member.Job]
           select new PlannedStep(NameText.Write(job.Id), job.StepNumber(member.Step), lane.Name, batch),
    ];

    public static void WriteCsv(LoadedProblem loaded, ReportModel model, Stream stream)
    {
        object? Time(decimal? time) => time is { } given && loaded.Clock is { } clock ? clock.Format(given) : time;
        (string, Func<PlannedStep, object?>)[] columns =
        [
            ("Load", row => row.Load.Number),
            ("Planned machine", row => row.PlannedMachine),
            ("Planned start", row => Time(row.Load.Start)),
            ("Planned end", row => Time(row.Load.End)),
            ("Job", row => row.Job),
            ("Step", row => row.Step),
            ("Machine", _ => null),
            ("Started", _ => null),
            ("Finished", _ => null),
            ("Scrapped", _ => null),
        ];

        // Without the mark, Excel reads the file in the computer's own code page.
        stream.Write(Encoding.UTF8.Preamble);
        CsvOutput.Write(stream, columns, Rows(model));
    }
}

/// <summary>A step of a job as the Progress sheet names it, and where the plan has it.</summary>
internal sealed record PlannedStep(string Job, decimal Step, string PlannedMachine, ReportBatch Load);
