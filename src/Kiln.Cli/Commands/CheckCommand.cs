using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln check</c>: judges a schedule from any source.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new ProblemInput();
        var schedule = Parameters.File("schedule", "The schedule: a JSON file, from Kiln or from anywhere else.");
        var command = new Command("check", "List every rule that a schedule breaks, and what it costs.")
        {
            input.Path, schedule, input.Options,
        };
        command.SetAction(parsed =>
        {
            var problem = input.Read(parsed, terminal);
            var report = Checker.Check(problem, ScheduleJson.Read(parsed.GetRequiredValue(schedule)));
            CheckView.Show(new Page(terminal), problem, report);
            return report.IsValid ? ExitCode.Success : ExitCode.NoValidSchedule;
        });
        return command;
    }
}
