using Kiln.Validation;

namespace Kiln.Solving;

/// <summary>Every method, by name.</summary>
internal static class Methods
{
    /// <summary>The default comes first.</summary>
    public static Method[] All { get; } = [new Portfolio(), new SearchOnly(), new ConstraintModelOnly()];

    public static Method Find(string? name) => name is null ? All[0] : Array.Find(All, method => method.Name == name) ?? throw Unknown(name);

    private static ArgumentException Unknown(string name)
    {
        var names = Array.ConvertAll(All, method => method.Name);
        var hint = Suggestions.Closest(name, names) is { } closest ? $"Did you mean \"{closest}\"?" : $"The methods are {string.Join(", ", names)}.";
        return new ArgumentException($"There is no method \"{name}\". {hint}");
    }
}
