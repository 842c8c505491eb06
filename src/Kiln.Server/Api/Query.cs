using System.Globalization;
using System.Numerics;
using Kiln.Validation;

namespace Kiln.Server.Api;

/// <summary>Query parameters that read the same in every locale, and say what they take when they get something else.</summary>
internal sealed class Query(IQueryCollection values)
{
    /// <summary>Null if it is absent or empty.</summary>
    public string? Text(string name) => All(name) switch
    {
        [] or [""] => null,
        [var text] => text,
        _ => throw new RefusedException($"{name} is given more than once."),
    };

    public string[] All(string name) => [.. values[name].OfType<string>()];

    public T? Parse<T>(string name, string takes, Func<string, T?> parse) =>
        Text(name) is { } text ? parse(text) ?? throw Refusal(name, takes, text) : default;

    public T? Number<T>(string name, string takes)
        where T : struct, INumber<T> => Parse<T?>(name, takes, text =>
            T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value > T.Zero ? value : null);

    public int? Count(string name) => Number<int>(name, "a whole number above 0");

    public T? Choice<T>(string name, params (string Word, T Value)[] choices)
        where T : struct => Parse(name, $"one of {string.Join(", ", choices.Select(choice => choice.Word))}", text =>
            choices.Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
                .Select(choice => (T?)choice.Value).FirstOrDefault());

    /// <summary>A misspelt parameter would otherwise be a rule that is silently ignored.</summary>
    public void RefuseOthersThan(string[] known)
    {
        if (values.Keys.FirstOrDefault(key => !known.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } other)
        {
            throw new RefusedException($"There is no parameter {other.Quoted()}{Suggestions.HintOrChoices(other, known)}");
        }
    }

    public static RefusedException Refusal(string name, string takes, string given) => new($"{name} takes {takes}, not {given.Quoted()}.");
}
