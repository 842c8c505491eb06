using Kiln.Formats.Reports;
using Kiln.Planning;

namespace Kiln.Formats.Tests.Reports;

/// <summary>A problem with a result, ready to be written.</summary>
internal sealed record Reported(LoadedProblem Loaded, SolveResult Result)
{
    public ReportModel Model => ReportBuilder.Build(Loaded, Result);

    /// <summary>
    /// From 22:00 in Berlin on the night that its clocks skip from 02:00 to 03:00, in minutes. Order "007" has two lots; the second
    /// waits for the first and a setup, ends at 300 (04:00) and is 60 late.
    /// </summary>
    public static Reported SpringNight
    {
        get
        {
            Job Lot(string id) => new(id, new Operation("oven", 140) { Family = "hot" }) { Size = 300, Due = 240 };
            var problem = new Problem(
                [new("oven") { Capacity = 400, Staffed = [new(0, 200), new(280, null)] }, new("spare") { Available = [new(50, 100)] }],
                [Lot("007/1"), Lot("007/2")],
                setups: [new("hot", "hot") { Time = 20 }],
                pinned: [new("oven", 0, new JobStep("007/1", 1))]);
            var start = new DateTimeOffset(2027, 3, 27, 22, 0, 0, TimeSpan.FromHours(1));
            var loaded = new LoadedProblem(problem, [])
            {
                Clock = new PlantClock(PlantZone.Find("Europe/Berlin"), start, TimeUnit.Minutes),
                Unit = TimeUnit.Minutes,
                Lots = new Dictionary<string, Lot> { ["007/1"] = new("007/1", "007", 30), ["007/2"] = new("007/2", "007", 25) },
            };
            return Of(loaded, Load("oven", 0, 140, "007/1"), Load("oven", 160, 300, "007/2"));
        }
    }

    public static Batch Load(string machine, decimal start, decimal end, params string[] jobs) =>
        new(machine, start, end, [.. jobs.Select(job => new JobStep(job, 1))]);

    public static Reported Of(Problem problem, params Batch[] batches) => Of(new LoadedProblem(problem, []), batches);

    public static Reported Of(LoadedProblem loaded, params Batch[] batches)
    {
        var report = Checker.Check(loaded.Problem, new Schedule([.. batches]));
        Assert.Empty(report.Violations);
        return new(loaded, new SolveResult { Status = SolveStatus.Feasible, Schedule = new([.. batches]), Report = report });
    }

    /// <summary>Each name is a machine, and a job of that family that runs on it and is late.</summary>
    public static Reported Named(params string[] names) => Of(
        new Problem(
            names.Select(name => new Machine(name)),
            names.Select(name => new Job(name, new Operation(name, 5) { Family = name }) { Due = 1 })),
        [.. names.Select(name => Load(name, 0, 5, name))]);

    public MemoryStream Written(ScheduleFormat format)
    {
        var stream = new MemoryStream();
        ScheduleFile.Write(Loaded, Result, format, stream);
        stream.Position = 0;
        return stream;
    }

    public string Text(ScheduleFormat format) => new StreamReader(Written(format)).ReadToEnd();
}
