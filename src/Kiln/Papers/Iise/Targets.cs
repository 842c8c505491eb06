using Kiln.Instances;

namespace Kiln.Papers.Iise;

/// <summary>The goals of Model GP, in the problem's time. The paper sets both to 0.</summary>
internal sealed record Targets(decimal Makespan, decimal Tardiness)
{
    private const string MakespanName = "makespan-target";
    private const string TardinessName = "tardiness-target";
    private const int MostPlaces = 6;

    public static (string Name, string Meaning)[] Settings =>
    [
        (MakespanName, "The makespan that is good enough; by default 0."),
        (TardinessName, "The maximum tardiness that is good enough; by default 0."),
    ];

    /// <summary>Then missing the goals costs just what the problem's objective says.</summary>
    public bool AreZero => Makespan == 0 && Tardiness == 0;

    public static Targets Read(SolveOptions options) => new(Read(options, MakespanName), Read(options, TardinessName));

    /// <summary>By how much a plan misses each goal.</summary>
    public (decimal Makespan, decimal Tardiness) Excess(Instance instance, Plan plan)
    {
        var terms = Costing.Terms(instance, plan.Batches);
        return (Over(Term.Makespan, Makespan), Over(Term.MaxTardiness, Tardiness));

        decimal Over(Term term, decimal target) => Math.Max(0, instance.ToTime((long)terms[(int)term]) - target);
    }

    private static decimal Read(SolveOptions options, string name)
    {
        var target = Decimals.Trim(options.Number(name) ?? 0);
        return target.Scale <= MostPlaces
            ? target
            : throw new InvalidOptionsException($"The setting {name} may have at most {MostPlaces} decimal places.");
    }
}
