using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Formats.Tables;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln new</c>: writes a small shop to type over.</summary>
internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var target = Parameters.File("file", "A new file such as shop.xlsx or shop.json, or a new folder such as shop/ for CSV files.");
        var command = new Command("new", "Write a filled-in workbook that explains its columns, to type your own shop over.") { target };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(target);
            if (File.Exists(path))
            {
                throw new UsageException($"\"{path}\" exists already; choose another name.");
            }

            var saved = new ShopFiles(terminal, [path]).Write(Template.After(DateTime.Today));
            if (saved.Paths.Count > 0)
            {
                // On Windows, a folder's closing backslash would take the quotation mark into its name.
                var name = Path.TrimEndingDirectorySeparator(path);
                new Page(terminal).Line($"Wrote {path}. Plan it as it is, or with your own orders: kiln solve \"{name}\" --out plan.html");
            }

            return ExitCode.Of(saved.IsComplete);
        });
        return command;
    }
}
