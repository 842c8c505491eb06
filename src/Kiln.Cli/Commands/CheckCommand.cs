using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln check</c>: judges a schedule from any source.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, goal) = (new ProblemInput(), new GoalInput());
        var schedule = Parameters.File("schedule", "The plan to check: a .json file from \"kiln solve\" or from anywhere else.");
        var command = new Command("check", "Check a plan: list every rule that it breaks, and its figures.")
        {
            input.Path, schedule, goal.Option, input.Options,
        };
        command.SetAction(parsed =>
        {
            Schedule? carried = null;
            var loaded = input.Load(parsed, terminal, read =>
            {
                (var problem, carried) = SavedSchedule.Read(parsed.GetRequiredValue(schedule)).CarryTo(goal.Apply(parsed, read));
                return problem;
            });
            var report = Checker.Check(loaded.Problem, carried!);
            var page = new Page(terminal);
            CheckView.Show(page, loaded.WithLotsOf(carried), report);
            WarningView.Show(page, loaded.WarningsWith());
            return report.IsValid ? ExitCode.Success : ExitCode.NoValidSchedule;
        });
        return command;
    }
}
