using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Mip;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln export</c>: writes a method's model for another solver.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, goal, method) = (new ProblemInput(), new GoalInput(), new MethodInput());
        method.Name.Required = true;
        method.Name.Description = "The method whose model to write; \"kiln methods\" lists them.";
        var output = Parameters.Out("Write the model to this .lp or .mps file. May be repeated.");
        output.Required = true;
        var command = new Command("export", "Write a paper's model of a problem for a solver such as CPLEX or Gurobi.")
        {
            input.Path, method.Name, output, goal.Option, method.Settings, method.Start, input.Options,
        };
        command.SetAction(parsed =>
        {
            var files = new OutputFiles<ModelText>(terminal, parsed.GetRequiredValue(output), FileFormats.Models, input.File(parsed));
            var loaded = input.Load(parsed, terminal, read => goal.Apply(parsed, read));
            WarningView.Complain(terminal, loaded.Warnings);
            var carried = method.ReadStart(parsed)?.CarryTo(loaded);
            var model = ModelExport.Build((carried?.Problem ?? loaded).Problem, method.Read(parsed, new(), carried?.Schedule));
            var saved = files.Write(model);
            var size = new ModelSize(model.Variables.Length, model.Variables.Count(variable => variable.IsInteger), model.Rows.Length);
            files.Page.Line(MethodView.Describe(size) + saved.Remark);
            return ExitCode.Of(saved.IsComplete);
        });
        return command;
    }
}
