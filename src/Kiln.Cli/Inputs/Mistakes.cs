using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Kiln.Cli.Display;
using Kiln.Validation;

namespace Kiln.Cli.Inputs;

/// <summary>Says what is wrong with a command line in the user's terms, where the parser would speak of its own.</summary>
internal static class Mistakes
{
    /// <summary>Empty if the command can run.</summary>
    public static List<string> In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var hasErrors = parsed.Action is ParseErrorAction;
        if (!hasErrors && parsed.Action != command.Action)
        {
            // It asks for help or for the version.
            return [];
        }

        // These shift the words after them, so any further complaint would mislead.
        if ((UnknownOption(parsed, command) ?? SwallowedOption(parsed) ?? SpareWord(parsed, command)) is { } first)
        {
            return [first];
        }

        return hasErrors ? [.. parsed.Errors.Select(error => Explain(error, command)).Distinct()] : [];
    }

    /// <summary>The parser hands any word that it does not know to the next free argument, a misspelt option too.</summary>
    private static string? UnknownOption(ParseResult parsed, Command command)
    {
        var words = new List<string>();
        foreach (var child in parsed.CommandResult.Children)
        {
            if (child is ArgumentResult { Tokens: [var token] })
            {
                words.Add(token.Value);
            }
        }

        words.AddRange(parsed.UnmatchedTokens);
        if (words.Find(LooksLikeOption)?.Split('=')[0] is not { } name || (command.Action is null && !LooksLikeOption(words[0])))
        {
            return null;
        }

        var known = command.Options.Select(option => option.Name).ToList();
        var hint = known.FindAll(option => option.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is [_, ..] longer
            ? $"; did you mean {Words.Alternatives([.. longer.Select(Quoting.Quoted)])}?"
            : Suggestions.Hint(name, known);
        return $"{command.Name} has no option {name.Quoted()}{(hint == "" ? "." : hint)}";
    }

    /// <summary>In "--out --seed 3", the parser takes the second option for the value of the first.</summary>
    private static string? SwallowedOption(ParseResult parsed)
    {
        foreach (var child in parsed.CommandResult.Children)
        {
            if (child is OptionResult result && result.Tokens.Any(token => token.Value is ['-', '-', >= 'a' and <= 'z', ..]))
            {
                return NeedsValue(result.Option);
            }
        }

        return null;
    }

    private static string? SpareWord(ParseResult parsed, Command command)
    {
        if (parsed.UnmatchedTokens is not [var word, ..])
        {
            return null;
        }

        if (command.Subcommands.Count > 0)
        {
            string[] names = [.. command.Subcommands.Where(each => !each.Hidden).Select(each => each.Name)];
            var hint = Path.Exists(word) ? $"; to plan it, use: kiln solve {word.Quoted()}" : Suggestions.HintOrChoices(word, names);
            return $"There is no command {word.Quoted()}{hint}";
        }

        var writes = Path.HasExtension(word) && command.Options.Any(option => option.Name == Parameters.OutName);
        return $"{word.Quoted()} is one word too many. Put quotation marks around a name or date with spaces"
            + (writes ? $", and {Parameters.OutName} before each file to write." : ".");
    }

    private static string Explain(ParseError error, Command command) =>
        (error.SymbolResult is ArgumentResult { Parent: OptionResult owner } ? owner : error.SymbolResult) switch
        {
            OptionResult { IdentifierToken: null, Option: var option } =>
                $"{command.Name} needs {option.Name} <{option.HelpName}>. {option.Description}",
            OptionResult { Tokens: [], Option: var option } when option.Arity.MinimumNumberOfValues > 0 => NeedsValue(option),
            OptionResult { Option: var option } result when result.Tokens.Count > option.Arity.MaximumNumberOfValues =>
                $"{option.Name} may be given only once.",
            ArgumentResult { Tokens: [], Argument: var argument } => $"{command.Name} needs its <{argument.Name}>. {argument.Description}",
            _ => error.Message,
        };

    private static string NeedsValue(Option option) => $"{option.Name} needs its <{option.HelpName}> after it. {option.Description}";

    private static bool LooksLikeOption(string word) => word is ['-', var second, ..] && !char.IsAsciiDigit(second);
}
