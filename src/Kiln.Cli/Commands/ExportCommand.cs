using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Mip;
using Kiln.Papers;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln export</c>: writes a method's model for another solver.</summary>
internal static class ExportCommand
{
    private static readonly Dictionary<string, Action<ModelText, Stream>> Writers = new()
    {
        [".lp"] = (model, stream) => Write(LpFormat.Lines(model), stream),
        [".mps"] = (model, stream) => Write(MpsFormat.Lines(model), stream),
    };

    public static Command Create(Terminal terminal)
    {
        var (input, method) = (new ProblemInput(), new MethodInput());
        method.Name.Required = true;
        method.Name.Description = "The method whose model to write; \"kiln methods\" lists them.";
        var output = new Option<string[]>("--out", "-o")
        {
            HelpName = "file",
            Description = "Write the model to this .lp or .mps file. May be repeated.",
            Required = true,
        };
        var command = new Command("export", "Write a paper's model of a problem for a solver such as CPLEX or Gurobi.")
        {
            input.Path, method.Name, output, method.Settings, method.Start, input.Options,
        };
        command.SetAction(parsed =>
        {
            var files = new OutputFiles<ModelText>(parsed.GetRequiredValue(output), parsed.GetRequiredValue(input.Path), Writers);
            var loaded = input.Load(parsed, terminal);
            var carried = method.ReadStart(parsed)?.CarryTo(loaded);
            var model = ModelExport.Build((carried?.Problem ?? loaded).Problem, method.Read(parsed, carried?.Schedule));
            if (!files.Write(model, terminal))
            {
                return ExitCode.BadInput;
            }

            var size = new ModelSize(model.Variables.Length, model.Variables.Count(variable => variable.IsInteger), model.Rows.Length);
            new Page(terminal).Line($"{MethodView.Describe(size)} Wrote {string.Join(", ", files.Paths)}.");
            return ExitCode.Success;
        });
        return command;
    }

    private static void Write(IEnumerable<string> lines, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in lines)
        {
            writer.WriteLine(line);
        }
    }
}
