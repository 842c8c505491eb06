using System.CommandLine;
using System.Text;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln convert</c>: writes a problem in Kiln's own format.</summary>
internal static class ConvertCommand
{
    private static readonly Dictionary<string, Action<Problem, Stream>> Writers = new() { [".json"] = ProblemJson.Write };

    public static Command Create(Terminal terminal)
    {
        var input = new ProblemInput();
        var output = new Option<string[]>("--out", "-o")
        {
            HelpName = "file",
            Description = "Write the problem to this .json file. By default it goes to standard output.",
        };
        var command = new Command("convert", "Write a problem as Kiln's JSON.") { input.Path, output, input.Format };
        command.SetAction(parsed =>
        {
            var files = new OutputFiles<Problem>(parsed.GetValue(output) ?? [], parsed.GetRequiredValue(input.Path), Writers);
            var problem = input.Read(parsed, terminal);
            if (files.Paths.Count == 0)
            {
                using var json = new MemoryStream();
                ProblemJson.Write(problem, json);
                terminal.Out.Write(Encoding.UTF8.GetString(json.ToArray()));
            }

            return files.Write(problem, terminal) ? ExitCode.Success : ExitCode.BadInput;
        });
        return command;
    }
}
