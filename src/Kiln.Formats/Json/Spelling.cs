using System.Text.Json;

namespace Kiln.Formats.Json;

/// <summary>The values of an enumeration as the files spell them, such as <c>sameOrder</c>.</summary>
internal static class Spelling<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();

    public static string[] All { get; } = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.CamelCase.ConvertName);

    public static string Of(T value) => All[Array.IndexOf(Values, value)];

    public static T? Parse(string name) => Array.IndexOf(All, name) is >= 0 and var index ? Values[index] : null;
}
