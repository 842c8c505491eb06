using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Kiln.Cli.Commands;

/// <summary>Arguments and options that read the same in every locale, and say what they take when they get something else.</summary>
internal static class Parameters
{
    public static Argument<string> File(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };

        // The parser hands any word that it does not know to the next free argument, a misspelt option too.
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var value }] && (value is "" || value.StartsWith("--", StringComparison.Ordinal)))
            {
                result.AddError(value is "" ? $"The {name} file's name is empty." : $"There is no option \"{value}\".");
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

    public static Option<double?> TimeLimit(string description) =>
        Number<double>("--time-limit", "seconds", description, "a number of seconds above 0, such as 2.5", seconds => seconds > 0);

    public static Option<int?> Seed() =>
        Number<int>("--seed", "n", "Seeds every random choice. By default 0.", "a whole number of up to 9 digits", _ => true);

    public static Option<int?> Threads() => Count("--threads", "How many threads may work at once. By default one for each core.");

    public static Option<int?> Count(string name, string description) =>
        Number<int>(name, "n", description, "a whole number above 0", count => count > 0);

    /// <summary>One value of an enumeration, in any case. The description is made from the list of their names.</summary>
    public static Option<T?> Choice<T>(string name, Func<T, string> spell, Func<string, string> describe)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(spell, choice => (T?)choice, StringComparer.OrdinalIgnoreCase);
        var names = string.Join(", ", choices.Keys);
        return new(name)
        {
            HelpName = "name",
            Description = describe(names),
            CustomParser = result =>
            {
                if (!choices.TryGetValue(result.Tokens[0].Value, out var choice))
                {
                    result.AddError($"{name} \"{result.Tokens[0].Value}\" is not one of {names}.");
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
                if (T.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && allows(value))
                {
                    return value;
                }

                result.AddError($"{name} takes {takes}, not \"{given}\".");
                return null;
            },
        };
}
