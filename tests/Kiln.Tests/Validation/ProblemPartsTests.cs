namespace Kiln.Tests.Validation;

public sealed class ProblemPartsTests
{
    private static ProblemParts EveryPart() => new()
    {
        Machines = [new Machine("oven") { Capacity = 2 }],
        Jobs = [new Job("a", new Operation("oven", 3) { Family = "hot" }), new Job("b", new Operation("oven", 2) { Family = "cold" })],
        Objective = Objective.Minimize(Term.TotalCompletion),
        Setups = [new Setup("hot", "cold") { Time = 1 }],
        Flow = Flow.SameOrder,
        Pinned = [new PinnedBatch("oven", 0, [new JobStep("a", 1)])],
    };

    [Fact]
    public void Both_constructors_give_equal_parts()
    {
        var parts = EveryPart();
        var problem = new Problem(parts.Machines, parts.Jobs, parts.Objective, parts.Setups, parts.Flow, parts.Pinned);

        Assert.Equal(EveryPart(), problem.Parts);
        Assert.NotEqual(parts with { Pinned = [] }, problem.Parts);
    }

    [Fact]
    public void Another_objective_keeps_every_other_part() =>
        Assert.Equal(EveryPart() with { Objective = Objective.Makespan }, new Problem(EveryPart()).WithObjective(Objective.Makespan).Parts);

    [Fact]
    public void Parts_are_checked_when_they_become_a_problem()
    {
        var withoutPinnedJob = EveryPart() with { Jobs = default };

        var error = Assert.Single(Assert.Throws<InvalidProblemException>(() => new Problem(withoutPinnedJob)).Errors);
        Assert.Equal("pinned[0].operations[0].job", error.Path);
    }
}
