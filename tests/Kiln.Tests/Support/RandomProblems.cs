using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>Seeded problems that mix the rules and the terms at random. The same arguments always give the same problem.</summary>
internal static class RandomProblems
{
    public const Rules AllRules = ~Rules.None;

    /// <summary>The rules that came with format version 2.</summary>
    public const Rules ShopRules = Rules.PerPiece | Rules.Pauses | Rules.Holds | Rules.Temperatures | Rules.Ramps | Rules.ForbiddenSetups
        | Rules.MinLoads | Rules.MachineNeeds | Rules.JobNeeds | Rules.Links | Rules.Tariff | Rules.Orders;

    public const Rules Version1Rules = ~ShopRules;

    /// <summary>At most six operations, for <see cref="BruteForce"/>. The rules are tight, so that some have no schedule.</summary>
    /// <param name="seed">Picks the problem.</param>
    /// <param name="rules">The rules that it may use.</param>
    /// <param name="terms">The terms that it may weigh; all if null.</param>
    public static Problem Tiny(int seed, Rules rules = AllRules, Term[] terms = null)
    {
        var random = new Random(seed);
        (int Jobs, int Steps)[] shapes = rules.HasFlag(Rules.Routes)
            ? [(3, 1), (4, 1), (5, 1), (2, 2), (3, 2), (3, 2), (2, 3)]
            : [(2, 1), (3, 1), (4, 1), (5, 1)];
        var (jobs, steps) = shapes[random.Next(shapes.Length)];
        return new ProblemDraw(random, jobs, steps, rules, terms, tight: true).Problem();
    }

    /// <summary>That many jobs with up to that many steps. The rules are loose, so that most have a schedule, though not all.</summary>
    public static Problem Mixed(int seed, int jobs, int steps, Rules rules = AllRules, Term[] terms = null) =>
        new ProblemDraw(new Random(seed), jobs, rules.HasFlag(Rules.Routes) ? steps : 1, rules, terms, tight: false).Problem();
}
