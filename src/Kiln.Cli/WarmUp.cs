using Kiln.Cli.Display;
using Kiln.Formats;
using Kiln.Formats.Json;

namespace Kiln.Cli;

/// <summary>
/// A small problem's run is mostly the compiling of generic code that ReadyToRun cannot hold. So while the first core parses the
/// command and reads the file, the second takes two jobs through the later stages, and the real run finds their code compiled.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(RunOrGiveUp) { IsBackground = true }.Start();
        }
    }

    /// <summary>The last stages come first, so that the two cores work towards each other and do not wait for the same code.</summary>
    public static void Run(TextWriter output)
    {
        var problem = new Problem(
            [new Machine("oven") { Capacity = 2 }],
            [new Job("A", new Operation("oven", 3)) { Size = 2 }, new Job("B", new Operation("oven", 2)) { Size = 1 }]);
        var plan = new Instances.Plan(problem.Instance, [new(0, 0, 3, [0]), new(0, 3, 5, [1])]);
        var result = Solving.Results.From(problem.Instance, new(plan, [0], "", false, []), "", TimeSpan.Zero);
        ResultView.Show(new Page(new Terminal(output, output)), new LoadedProblem(problem, []), result, interrupted: false, saved: null);
        ScheduleJson.Write(result, Stream.Null);
    }

    private static void RunOrGiveUp()
    {
        try
        {
            Run(TextWriter.Null);
        }
        catch (Exception)
        {
            // It only saves time, so it must not end the process. The real run reports a fault that it meets too.
        }
    }
}
