using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>Refuses at once what only a program, and no file, can get wrong. <see cref="Shop.Compile()"/> checks the rest.</summary>
internal static class Arguments
{
    /// <summary>A list that compares by content. An array that was never initialised counts as empty.</summary>
    public static Items<T> List<T>(ImmutableArray<T> value)
    {
        foreach (var item in value.AsSpan())
        {
            if (item is null)
            {
                throw new ArgumentException("The list must not contain null.", nameof(value));
            }
        }

        return new(value.IsDefault ? [] : value);
    }

    public static T NotNull<T>(T value)
        where T : class => value ?? throw new ArgumentNullException(nameof(value));

    public static T Defined<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, $"It is no {typeof(T).Name}.");
}
