using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Kiln.Cli.Display;

namespace Kiln.Cli.Inputs;

/// <summary>Arguments and options that read the same in every locale, and say what they take when they get something else.</summary>
internal static class Parameters
{
    public const string OutName = "--out";

    public static Argument<string> File(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
            {
                result.AddError($"The name of the <{name}> is empty.");
            }
        });
        return argument;
    }

    /// <summary>Lets a group of options stand among a command's other parameters.</summary>
    public static void Add(this Command command, IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public static Option<string[]> Out(string description) => new(OutName, "-o") { HelpName = "file", Description = description };

    public static Option<string[]> Methods(string byDefault) => new("--method")
    {
        HelpName = "name",
        Description = $"A method to run; \"kiln methods\" lists them. May be repeated. By default {byDefault}.",
    };

    public static Option<int?> Seed() =>
        Number<int>("--seed", "n", "Another seed gives other random choices. By default 0.", "a whole number of up to 9 digits", _ => true);

    public static Option<int?> Count(string name, string description, string unit = "n") =>
        Number<int>(name, unit, description, "a whole number above 0", count => count > 0);

    /// <summary>One value of an enumeration, in any case. The description is made from the list of their names.</summary>
    public static Option<T?> Choice<T>(string name, Func<T, string> spell, Func<string, string> describe)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(spell, choice => (T?)choice, StringComparer.OrdinalIgnoreCase);
        var names = Words.Alternatives([.. choices.Keys]);
        return new(name)
        {
            HelpName = "name",
            Description = describe(names),
            CustomParser = result =>
            {
                if (!choices.TryGetValue(result.Tokens[0].Value, out var choice))
                {
                    result.AddError($"{name} takes {names}, not \"{result.Tokens[0].Value}\".");
                }

                return choice;
            },
        };
    }

    public static Option<T?> Number<T>(string name, string unit, string description, string takes, Func<T, bool> allows)
        where T : struct, INumber<T> => new(name)
        {
            HelpName = unit,
            Description = description,
            CustomParser = result =>
            {
                var given = result.Tokens[0].Value;

                // In much of the world "1.000" is a thousand, so a count takes no point.
                var hasDecimals = typeof(T) == typeof(double);
                var style = hasDecimals ? NumberStyles.Float : NumberStyles.Integer;
                if (T.TryParse(given, style, CultureInfo.InvariantCulture, out var value) && allows(value))
                {
                    return value;
                }

                var advice = hasDecimals && given.Contains(',', StringComparison.Ordinal)
                    ? " Write a decimal point, not a comma, and no thousands marks."
                    : !hasDecimals && given.AsSpan().ContainsAny('.', ',') ? " Write digits only."
                    : "";
                result.AddError($"{name} takes {takes}, not \"{given}\".{advice}");
                return null;
            },
        };
}
