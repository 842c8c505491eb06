using Kiln.Validation;

namespace Kiln.Generating;

/// <summary>A number, range or word that a recipe reads.</summary>
/// <param name="Name">Its name, which is also its option on the command line.</param>
/// <param name="Default">Its value unless another is given; null if the recipe works it out from the others.</param>
internal sealed record Parameter(string Name, string? Default);

/// <summary>The way in which one paper drew its random problems.</summary>
internal abstract class Recipe
{
    public static Recipe[] All { get; } =
        [new BuscherShenRecipe(), new IiseRecipe(), new TrindadeRecipe(), new ChungRecipe(), new WangLuhRecipe()];

    public abstract string Name { get; }

    /// <summary>The shop that it makes, in a few words.</summary>
    public abstract string Summary { get; }

    public abstract Parameter[] Parameters { get; }

    /// <summary>What the paper leaves out and what stands in for it, in sentences.</summary>
    public abstract string[] Choices { get; }

    /// <exception cref="InvalidOptionsException">There is no such recipe.</exception>
    public static Recipe Find(string name) => Array.Find(All, recipe => recipe.Name == name) ?? throw new InvalidOptionsException(
        $"There is no recipe {name.Quoted()}{Suggestions.HintOrChoices(name, Array.ConvertAll(All, recipe => recipe.Name))}");

    /// <summary>The same seed and values give the same problem on every platform.</summary>
    /// <exception cref="InvalidOptionsException">A value is not one of the recipe's, or is out of range.</exception>
    public Problem Make(int seed, params IEnumerable<(string Name, string Value)> given)
    {
        var values = Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Default);
        foreach (var (name, value) in given)
        {
            values[name] = values.ContainsKey(name) ? value : throw new InvalidOptionsException(
                $"The recipe {Name} has no --{name}; it takes {string.Join(", ", Parameters.Select(known => $"--{known.Name}"))}.");
        }

        return Make(new Draw(values, seed));
    }

    /// <summary>Identical machines of the group "oven".</summary>
    protected static Machine[] Ovens(int count, int capacity) =>
        [.. Enumerable.Range(1, count).Select(number => new Machine($"M{number}") { Group = "oven", Capacity = capacity })];

    protected abstract Problem Make(Draw draw);
}
