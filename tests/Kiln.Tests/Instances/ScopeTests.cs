using Kiln.Bounds;
using Kiln.Bounds.Bottlenecks;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Tabu;
using Kiln.Solving;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Instances;

/// <summary>Whatever proves something, or builds plans of its own, must turn away a rule or a term that it has not been taught.</summary>
public sealed class ScopeTests
{
    private const Rules NewRule = (Rules)(1 << 30);
    private const Term NewTerm = (Term)Terms.Count;

    private static readonly Problem[] Problems =
    [
        new([Oven()], [new("A", Bake(1))]),
        new([Oven()], [new("A", Bake(1)) { Deadline = 5 }]),
        new([Oven()], [new("A", Bake(1)) { Due = 5 }], Objective.Minimize(Term.SquaredTardiness)),
        new([Oven()], [new("A", Bake(1)) { Due = 5 }], Objective.Minimize(Term.MaxLateness)),
        new([Saw], [new("A", Cut(1), Cut(1))], Objective.Minimize(Term.TotalCompletion)),
        new([Saw], [new("A", Cut(1), Cut(1))]),
        new([Saw, Oven()], [new("A", Cut(1), Bake(1))], flow: Flow.SameOrder),
    ];

    /// <summary>A job that is released at 2, takes 3 and then 4, and has the deadline 20.</summary>
    private static readonly Instance Route =
        new Problem([Saw, Oven()], [new("A", Cut(3), Bake(4)) { Release = 2, Due = 50, Deadline = 20 }]).Instance;

    [Fact]
    public void Methods_refuse_a_new_rule_or_term() =>
        Assert.All(Methods.All.Where(method => method is not (Portfolio or SearchOnly)), method =>
            AssertTurnsAway(instance => method.Refusal(instance) is null));

    [Fact]
    public void No_prover_suits_a_new_rule_or_term() => Assert.All(Provers.All, prover => AssertTurnsAway(prover.Suits));

    [Fact]
    public void No_part_of_a_bound_holds_for_a_new_rule_or_term() => Assert.All(
        LowerBounds.Arguments.Select(argument => argument.Validity)
            .Concat([BottleneckBound.Validity, TradeOffBound.Validity, CoupledBatchesBound.Validity]),
        validity => AssertTurnsAway(validity.HoldsFor));

    [Fact]
    public void The_rules_of_version_1_never_grow() => Assert.Equal((Rules)((1 << 14) - 1), Validity.Version1.Rules);

    [Fact]
    public void A_validity_is_extended_rule_by_rule_and_needs_its_premises()
    {
        var taught = Validity.Version1.And(NewRule).And(NewTerm);

        Assert.All(Unknown(Route), instance =>
        {
            Assert.True(taught.HoldsFor(instance));
            Assert.False(taught.Given(Validity.Version1).HoldsFor(instance));
        });
    }

    [Fact]
    public void A_new_rule_or_term_leaves_only_the_bound_that_the_range_of_costs_gives()
    {
        var known = Start(Route);
        LowerBounds.Raise(known);
        Assert.Equal(2 + 3 + 4, known.Incumbent.BestSoFar.Bounds[0]);

        Assert.All(Unknown(Route), instance =>
        {
            var run = Start(instance);
            LowerBounds.Raise(run);

            // The horizon is 9, and the ceiling one more.
            Assert.Equal(-10, run.Incumbent.BestSoFar.Bounds[0]);
            Assert.Equal("trivial", run.Incumbent.BestSoFar.BoundSource);
            Assert.Equal(-10, LowerBounds.OfTerms(run, instance.Levels[0], _ => true));
        });
    }

    [Fact]
    public void A_problem_with_a_new_rule_is_solved_but_not_proved()
    {
        var run = Start(With(Route, NewRule)) with { Options = new SolveOptions { Threads = 1, Iterations = 1_000 } };

        new Portfolio().Solve(run);

        var result = Results.From(run.Instance, run.Incumbent.Close(), "auto", TimeSpan.Zero);
        Assert.Equal((SolveStatus.Feasible, 9, -10), (result.Status, result.Objective, result.LowerBound));
    }

    [Fact]
    public void Heads_tails_and_latest_ends_claim_nothing_under_a_new_rule_or_term()
    {
        var known = new JobTimes(Route);
        Assert.Equal([2, 5], known.Head);
        Assert.Equal([4, 0], known.Tail);
        Assert.Equal([16, 20], LatestEnds.Of(Route, known));

        Assert.All(Unknown(Route), instance =>
        {
            var times = new JobTimes(instance);
            Assert.All([times.Ready, times.Head, times.End, times.Tail], values => Assert.Equal([0, 0], values));
            Assert.Equal([Instance.Never, Instance.Never], LatestEnds.Of(instance, known));
        });
    }

    [Fact]
    public void Direct_causes_stand_aside_for_a_new_rule_or_term()
    {
        var oversized = new Problem([Oven()], [new("A", Bake(1)) { Size = 1000 }]);
        var crowdedPin = new Problem([Saw], [new("A", Cut(1)), new("B", Cut(1))], pinned: [new(Saw.Id, 0, new("A", 1), new("B", 1))]);
        var late = new Problem([Saw], [new("A", Cut(3)) { Deadline = 2 }]);
        var overloaded = new Problem([Saw], [new("A", Cut(2)) { Deadline = 3 }, new("B", Cut(2)) { Deadline = 3 }]);

        // The times come from the known problem, so that it is the cause itself which has to stand aside.
        var lateTimes = new JobTimes(late.Instance);
        AssertFindsOnlyWhenKnown(oversized, Misfits.Find);
        AssertFindsOnlyWhenKnown(crowdedPin, PinFaults.Find);
        AssertFindsOnlyWhenKnown(late, instance => TimeWindowFaults.Find(instance, lateTimes, [2]));
        AssertFindsOnlyWhenKnown(late, LoneJobFaults.Find);
        AssertFindsOnlyWhenKnown(overloaded, instance => Overloads.Find(new Relaxation(instance), [3, 3]));
    }

    [Fact]
    public void The_tabu_search_does_not_suit_a_new_rule()
    {
        var suited = Problems.Select(problem => problem.Instance).Where(TabuSearch.Suits).ToArray();

        Assert.NotEmpty(suited);
        Assert.DoesNotContain(suited, instance => TabuSearch.Suits(With(instance, NewRule)));
    }

    [Fact]
    public void Every_rule_has_words_for_a_refusal() => Assert.All(Enum.GetValues<Rules>().Except([Rules.None]), rule =>
        Assert.Matches(@"^it does not handle .+ \(\w+\)$", Scopes.OnlyRules(With(Problems[0].Instance, rule), Rules.None)));

    private static void AssertTurnsAway(Func<Instance, bool> accepts)
    {
        var accepted = Problems.Select(problem => problem.Instance).Where(accepts).ToArray();
        Assert.NotEmpty(accepted);
        Assert.DoesNotContain(accepted.SelectMany(Unknown), instance => accepts(instance));
    }

    private static void AssertFindsOnlyWhenKnown(Problem problem, Func<Instance, IEnumerable<string>> find)
    {
        Assert.NotEmpty(find(problem.Instance));
        Assert.All(Unknown(problem.Instance), instance =>
        {
            Assert.Empty(find(instance));
            Assert.Empty(Infeasibility.FindDirect(instance));
        });
    }

    private static Run Start(Instance instance) => Runs.Start(instance.Problem) with { Instance = instance, Incumbent = new(instance) };

    /// <summary>The same instance with a rule that nothing knows, and with such a term in its first level.</summary>
    private static Instance[] Unknown(Instance instance)
    {
        var first = instance.Levels[0];
        var withNewTerm = new Level([.. Terms.All.Select(term => first[term]), 1], unit: 1, first.Ceiling);
        Assert.Contains(NewTerm, withNewTerm.Terms);
        return [With(instance, NewRule), With(instance, Rules.None, [withNewTerm])];
    }

    private static Instance With(Instance instance, Rules rule, Level[] levels = null) => new()
    {
        Problem = instance.Problem,
        Tick = instance.Tick,
        Machines = instance.Machines,
        Jobs = instance.Jobs,
        Operations = instance.Operations,
        Precedences = instance.Precedences,
        Pins = instance.Pins,
        Levels = levels ?? instance.Levels,
        Families = instance.Families,
        Dimensions = instance.Dimensions,
        Horizon = instance.Horizon,
        Rules = instance.Rules | rule,
    };
}
