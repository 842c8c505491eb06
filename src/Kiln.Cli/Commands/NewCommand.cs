using System.CommandLine;
using Kiln.Formats.Tables;
using Kiln.Validation;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln new</c>: writes a small shop to type over.</summary>
internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var target = Parameters.File("file", "A new .xlsx or .json file, or a new folder/ for CSV files.");
        var command = new Command("new", "Write a filled-in workbook that explains its columns, to type your own shop over.") { target };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(target);
            if (File.Exists(path))
            {
                throw new UsageException($"\"{path}\" exists already; choose another name.");
            }

            if (!new ShopFiles([path], "").Write(Template.After(DateTime.Today), terminal))
            {
                return ExitCode.BadInput;
            }

            terminal.Out.WriteLine(
                $"Wrote {path}. Plan it as it is, or with your own orders: kiln solve \"{path}\" --out plan.html".Visible());
            return ExitCode.Success;
        });
        return command;
    }
}
