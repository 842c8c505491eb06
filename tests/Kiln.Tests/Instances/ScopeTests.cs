using Kiln.Exact.Constraints;
using Kiln.Exact.FlowShop;
using Kiln.Exact.OneStage;
using Kiln.Exact.Packing;
using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Tabu;
using Kiln.Solving;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Instances;

/// <summary>Whatever is exact, or builds plans of its own, must turn away a rule that it has not been taught.</summary>
public sealed class ScopeTests
{
    private const Rules NewRule = (Rules)(1 << 30);

    private static readonly Problem[] Problems =
    [
        new([Oven()], [new("A", Bake(1))]),
        new([Oven()], [new("A", Bake(1)) { Deadline = 5 }]),
        new([Oven()], [new("A", Bake(1)) { Due = 5 }], Objective.Minimize(Term.SquaredTardiness)),
        new([Saw], [new("A", Cut(1), Cut(1))]),
        new([Saw, Oven()], [new("A", Cut(1), Bake(1))], flow: Flow.SameOrder),
    ];

    [Fact]
    public void Methods_refuse_a_new_rule() =>
        Assert.All(Methods.All.Where(method => method is not (Portfolio or SearchOnly)), method =>
            AssertTurnsAway(instance => method.Refusal(instance) is null));

    [Fact]
    public void Exact_provers_do_not_suit_a_new_rule() => Assert.All<Prover>(
        [
            new ConflictProver(), new PackingProver(), new FamilyOrderProver(), new SubsetProver(), new OrderedFlowProver(),
            new ConstraintProver(),
        ],
        prover => AssertTurnsAway(prover.Suits));

    [Fact]
    public void The_tabu_search_does_not_suit_a_new_rule() => AssertTurnsAway(TabuSearch.Suits);

    [Fact]
    public void Every_rule_has_words_for_a_refusal() => Assert.All(Enum.GetValues<Rules>().Except([Rules.None]), rule =>
        Assert.Matches(@"^it does not handle .+ \(\w+\)$", Scopes.OnlyRules(With(Problems[0].Instance, rule), Rules.None)));

    private static void AssertTurnsAway(Func<Instance, bool> accepts)
    {
        var accepted = Problems.Select(problem => problem.Instance).Where(accepts).ToArray();
        Assert.NotEmpty(accepted);
        Assert.DoesNotContain(accepted, instance => accepts(With(instance, NewRule)));
    }

    private static Instance With(Instance instance, Rules rule) => new()
    {
        Problem = instance.Problem,
        Tick = instance.Tick,
        Machines = instance.Machines,
        Jobs = instance.Jobs,
        Operations = instance.Operations,
        Precedences = instance.Precedences,
        Pins = instance.Pins,
        Levels = instance.Levels,
        Families = instance.Families,
        Dimensions = instance.Dimensions,
        Horizon = instance.Horizon,
        Rules = instance.Rules | rule,
    };
}
