using Kiln.Instances;
using Kiln.Solving;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers;

/// <summary>No paper knows the shop-floor rules or their terms, so each of their methods must turn them away by name.</summary>
public sealed class ShopRuleRefusalTests
{
    private static readonly string[] Names = [.. Methods.All.Where(method => method.Paper is not null).Select(method => method.Name)];

    [Theory]
    [InlineData(nameof(Rules.PerPiece), "(perPiece)")]
    [InlineData(nameof(Rules.Pauses), "(pauses)")]
    [InlineData(nameof(Rules.Holds), "(holds)")]
    [InlineData(nameof(Rules.Temperatures), "(temperature)")]
    [InlineData(nameof(Rules.Ramps), "(heating)")]
    [InlineData(nameof(Rules.ForbiddenSetups), "(forbidden)")]
    [InlineData(nameof(Rules.MinLoads), "(minLoad)")]
    [InlineData(nameof(Rules.MachineNeeds), "machines need (needs)")]
    [InlineData(nameof(Rules.JobNeeds), "jobs hold (needs)")]
    [InlineData(nameof(Rules.Links), "(links)")]
    [InlineData(nameof(Rules.Tariff), "(tariff)")]
    [InlineData(nameof(Rules.Orders), "several lots")]
    public void A_rule_is_refused(string name, string words)
    {
        var rule = Enum.Parse<Rules>(name);
        var problem = Enumerable.Range(0, 1000).Select(seed => RandomProblems.Tiny(seed, rule | Rules.Temperatures | Rules.Setups))
            .First(each => each.Instance.Has(rule));

        Assert.All(Names, method => Assert.Contains(words, Refusal(problem, method), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Term.RunningCost)]
    [InlineData(Term.Underload)]
    public void A_term_is_refused(Term term)
    {
        // Every paper takes one of these two shapes.
        var objective = Objective.Minimize(term);
        Problem[] problems =
        [
            new([Oven()], [new("A", Bake(1))], objective),
            new([Oven(), Oven(id: "saw")], [new("A", Bake(1), Cut(1))], objective),
        ];

        Assert.All(Names, method =>
            Assert.Contains(problems, problem => Refusal(problem, method).Contains(term.Name(), StringComparison.Ordinal)));
    }

    private static string Refusal(Problem problem, string method) =>
        Assert.Throws<UnsupportedProblemException>(() => Solver.Solve(problem, new SolveOptions { Method = method })).Message;
}
