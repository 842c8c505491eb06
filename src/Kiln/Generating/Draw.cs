using System.Globalization;
using Kiln.Running;
using Kiln.Validation;

namespace Kiln.Generating;

/// <summary>Draws whole numbers, each equally likely.</summary>
internal delegate int Uniform();

/// <summary>The values of a recipe's parameters and its random numbers. Reading a value checks it.</summary>
internal sealed class Draw(IReadOnlyDictionary<string, string?> values, int seed)
{
    private const int Largest = 1_000_000_000;

    private readonly Rng rng = new(seed);

    public int Between(int low, int high) => (int)rng.Between(low, high);

    public int Number(string name, int least = 1, int most = Largest) =>
        Parse(values[name]) is { } number && number >= least && number <= most
            ? number
            : throw Wrong(name, $"a whole number from {least} to {most}");

    /// <summary>A range such as 90-300, or a single number.</summary>
    /// <param name="name">The parameter.</param>
    /// <param name="least">The lowest that it may reach.</param>
    /// <param name="most">The highest that it may reach.</param>
    /// <param name="otherwise">The range of a parameter that has neither a value nor a default.</param>
    public Uniform Range(string name, int least = 1, int most = Largest, string? otherwise = null)
    {
        var ends = Array.ConvertAll((values[name] ?? otherwise ?? "").Split('-'), Parse);
        return ends.Length <= 2 && (ends[0], ends[^1]) is ({ } low, { } high) && least <= low && low <= high && high <= most
            ? () => Between(low, high)
            : throw Wrong(name, $"a whole number or a range LOW-HIGH, from {least} to {most}");
    }

    /// <summary>The job sizes, none of which may be too large for the machines.</summary>
    public Uniform Sizes() => Range("size", most: Number("capacity"));

    public Flow Flow() => values["flow"] switch
    {
        "free" => Kiln.Flow.Free,
        "sameBatches" => Kiln.Flow.SameBatches,
        "sameOrder" => Kiln.Flow.SameOrder,
        _ => throw Wrong("flow", "free, sameBatches or sameOrder"),
    };

    /// <summary>How many jobs of that many steps to make.</summary>
    public int JobCount(int steps) => Number("jobs", most: Math.Min(Limits.Jobs, Limits.Operations / steps));

    /// <summary>The jobs J1, J2 and so on, drawn in that order.</summary>
    public Job[] Jobs(int steps, Func<string, Job> make) => [.. Enumerable.Range(1, JobCount(steps)).Select(number => make($"J{number}"))];

    private static int? Parse(string? text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : null;

    private InvalidOptionsException Wrong(string name, string takes) => new($"--{name} takes {takes}, not {values[name]?.Quoted()}.");
}
