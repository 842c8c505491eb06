using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln convert</c>: writes a problem in one of Kiln's own formats.</summary>
internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new ProblemInput();
        var output = Parameters.Out(
            "Write the problem to this .json or .xlsx file, or as CSV files to a new folder such as shop/. May be repeated. "
            + "By default JSON goes to standard output.");
        var command = new Command("convert", "Write a problem as JSON, as a workbook or as a folder of CSV files.")
        {
            input.Path, output, input.Options,
        };
        command.SetAction(parsed =>
        {
            var files = new ShopFiles(terminal, OutputPaths.OrStandardOutput(parsed.GetValue(output)), input.File(parsed));
            var loaded = input.Load(parsed, terminal);
            WarningView.Complain(terminal, loaded.Warnings);
            return ExitCode.Of(files.Write(loaded.Shop).IsComplete);
        });
        return command;
    }
}
