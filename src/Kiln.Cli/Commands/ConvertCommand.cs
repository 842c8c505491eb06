using System.CommandLine;
using System.Text;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln convert</c>: writes a problem in one of Kiln's own formats.</summary>
internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new ProblemInput();
        var output = new Option<string[]>("--out", "-o")
        {
            HelpName = "file",
            Description = "Write the problem to this .json or .xlsx file, or as CSV files to this new folder/. "
                + "By default JSON goes to standard output.",
        };
        var command = new Command("convert", "Write a problem as JSON, as a workbook or as a folder of CSV files.")
        {
            input.Path, output, input.Options,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetValue(output) ?? [];
            var files = new ShopFiles(paths, parsed.GetRequiredValue(input.Path));
            var shop = input.Load(parsed, terminal).Shop;
            if (paths.Length == 0)
            {
                using var json = new MemoryStream();
                ProblemJson.Write(shop, json);
                terminal.Out.Write(Encoding.UTF8.GetString(json.ToArray()));
            }

            return files.Write(shop, terminal) ? ExitCode.Success : ExitCode.BadInput;
        });
        return command;
    }
}
