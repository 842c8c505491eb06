using System.CommandLine;
using Kiln.Cli.Display;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln methods</c>: lists what <c>--method</c> takes.</summary>
internal static class MethodsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("methods", "List the methods with their papers, scopes and settings.");
        command.SetAction(_ => MethodList.Show(new Page(terminal)));
        return command;
    }
}
