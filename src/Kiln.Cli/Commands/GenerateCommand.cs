using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Generating;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln generate</c>: draws a random problem by the recipe of one of the papers.</summary>
internal sealed class GenerateCommand(Terminal terminal)
{
    private readonly Argument<string?> recipe = new("recipe")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = $"{Names}. Leave it out to list each one's options and defaults.",
    };

    private readonly Option<string[]> output = Parameters.Out("Write the problem to this .json file. By default to standard output.");
    private readonly Option<int?> seed = Parameters.Seed();

    private readonly Option<string>[] values =
    [
        new("--jobs") { HelpName = "n", Description = "The number of jobs." },
        new("--machines") { HelpName = "n", Description = "The number of machines." },
        new("--capacity") { HelpName = "n", Description = "What each batch machine holds." },
        new("--duration") { HelpName = "low-high", Description = "The range of processing times, such as 90-300." },
        new("--size") { HelpName = "low-high", Description = "The range of sizes, within the capacity." },
        new("--release") { HelpName = "low-high", Description = "The range of ready times." },
        new("--due") { HelpName = "low-high", Description = "The range of due times." },
        new("--wait") { HelpName = "low-high", Description = "The range of waiting limits between the two machines." },
        new("--steps") { HelpName = "n", Description = "The length of each route." },
        new("--families") { HelpName = "n", Description = "The number of families." },
        new("--flow") { HelpName = "rule", Description = "free, sameBatches or sameOrder." },
    ];

    private static string Names => Words.Alternatives(Array.ConvertAll(Recipe.All, known => known.Name));

    public static Command Create(Terminal terminal) => new GenerateCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("generate", "Draw a random problem by the recipe of one of the papers.") { recipe, output, seed };
        command.Add(values);
        command.SetAction(parsed => parsed.GetValue(recipe) is { } name ? Generate(name, parsed) : List(parsed));
        return command;
    }

    private int List(ParseResult parsed)
    {
        if (parsed.CommandResult.Children.Any(child => child.Tokens.Count > 0))
        {
            throw new UsageException($"Name a recipe: {Names}.");
        }

        new Page(terminal).Table(
            [new("Recipe"), new("Shop"), new("Options and defaults")],
            Recipe.All.Select(known => new[]
            {
                known.Name, known.Summary, string.Join(" ", known.Parameters.Select(one => $"--{one.Name} {one.Default ?? "(by jobs)"}")),
            }));
        return ExitCode.Success;
    }

    private int Generate(string name, ParseResult parsed)
    {
        var files = new OutputFiles<Problem>(terminal, OutputPaths.OrStandardOutput(parsed.GetValue(output)), FileFormats.Problems);
        var chosen = Recipe.Find(name);
        var given = from option in values let value = parsed.GetValue(option) where value is not null select (option.Name[2..], value);
        var problem = chosen.Make(parsed.GetValue(seed) ?? 0, given);
        terminal.Complain(chosen.Choices.Select(choice => $"note: {choice}"));
        return ExitCode.Of(files.Write(problem).IsComplete);
    }
}
