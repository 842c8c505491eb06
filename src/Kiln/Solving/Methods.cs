using Kiln.Instances;
using Kiln.Running;
using Kiln.Validation;

namespace Kiln.Solving;

/// <summary>Every method, by name.</summary>
internal static class Methods
{
    /// <summary>The default comes first.</summary>
    public static Method[] All { get; } =
    [
        new Portfolio(),
        new SearchOnly(),
        new ConstraintModelOnly(),
        new Papers.BuscherShen.ConsistentMip(),
        new Papers.BuscherShen.InconsistentMip(),
        new Papers.BuscherShen.PermutationMip(),
        new Papers.BuscherShen.SptBatchesMip(),
        new Papers.BuscherShen.FixedBatchesMip(),
        new Papers.Iise.WeightedSumMip(),
        new Papers.Iise.GoalMip(),
        new Papers.Iise.JohnsonHeuristic(firstFit: true),
        new Papers.Iise.JohnsonHeuristic(firstFit: false),
        new Papers.Trindade.AssignmentMip(),
        new Papers.Trindade.SymmetryMip(),
        new Papers.Trindade.ArcFlowMip(),
        new Papers.Chung.ModelPMethod(),
        new Papers.Chung.CompoundAlgorithm(),
        Papers.Chung.DelayHeuristic.H1,
        Papers.Chung.DelayHeuristic.H2,
        Papers.Chung.DelayHeuristic.Mixed,
        new Papers.WangLuh.LagrangianMethod(),
    ];

    public static Method Find(string? name) =>
        name is null ? All[0] : Array.Find(All, method => method.Name == name) ?? throw Unknown(name);

    /// <summary>The method that the options name, once it has accepted both them and the problem.</summary>
    public static Method Choose(Instance instance, SolveOptions options)
    {
        var method = Find(options.Method);
        if (UnusedOption(method, options) is { } fault)
        {
            throw new InvalidOptionsException($"The method {method.Name} {fault}.");
        }

        if (method.Refusal(instance, options) is { } refusal)
        {
            throw new UnsupportedProblemException(method.Name, refusal);
        }

        method.CheckOptions(instance, options);
        return method;
    }

    private static string? UnusedOption(Method method, SolveOptions options)
    {
        var known = Array.ConvertAll(method.Settings, setting => setting.Name);
        if (options.Settings.Keys.Except(known).Order(StringComparer.Ordinal).FirstOrDefault() is { } unknown)
        {
            return $"has no setting \"{unknown}\". " + (known.Length == 0 ? "It has none at all" : $"It has {string.Join(", ", known)}");
        }

        if (options.MipSolver is not null && !method.UsesMipSolver)
        {
            return "has no solver to choose";
        }

        if (options.Start is not null && !method.UsesStart)
        {
            var others = All.Where(other => other.UsesStart).Select(other => other.Name);
            return $"does not start from a schedule. These do: {string.Join(", ", others)}";
        }

        return null;
    }

    private static InvalidOptionsException Unknown(string name)
    {
        var names = Array.ConvertAll(All, method => method.Name);
        var hint = Suggestions.Closest(name, names) is { } closest
            ? $"Did you mean \"{closest}\"?" : $"The methods are {string.Join(", ", names)}.";
        return new InvalidOptionsException($"There is no method \"{name}\". {hint}");
    }
}
