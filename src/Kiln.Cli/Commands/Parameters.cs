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
