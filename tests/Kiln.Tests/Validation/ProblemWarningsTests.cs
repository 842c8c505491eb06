using Kiln.Validation;

namespace Kiln.Tests.Validation;

public class ProblemWarningsTests
{
    [Theory]
    [InlineData("anneal", "temper", "temper", null)]
    [InlineData("anneal", "nitride", "temper", null)]
    [InlineData("anneal", "recipe2", "recipe1", null)]
    [InlineData("anneal", "tempr", "temper", "setups[0].to: no job has the family \"tempr\"; did you mean \"temper\"?")]
    [InlineData("anneal", "temper", "Anneal",
        "jobs[0].operations[1].family: no setup names the family \"Anneal\"; did you mean \"anneal\"?")]
    [InlineData("aneal", "temper", "temper", "machines[0].initialFamily: no setup names the family \"aneal\"; did you mean \"anneal\"?")]
    public void A_family_that_just_misses_its_setup_gives_a_warning(string initial, string inSetup, string inJob, string warning)
    {
        var problem = new Problem(
            [new Machine("oven") { InitialFamily = initial }],
            [new Job("a", new Operation("oven", 1) { Family = "anneal" }, new Operation("oven", 1) { Family = inJob })],
            setups: [new Setup("anneal", inSetup) { Time = 1 }]);

        Assert.Equal(warning, ProblemWarnings.Find(problem).SingleOrDefault()?.ToString());
    }

    [Fact]
    public void So_does_a_group_that_just_misses_the_one_in_use()
    {
        Machine[] machines = [new("a") { Group = "oven" }, new("b") { Group = "oven " }, new("c") { Group = "saw" }];
        var problem = new Problem(machines, [new Job("a", new Operation("oven", 1))]);

        Assert.Equal(
            "machines[1].group: no operation names the group \"oven \"; did you mean \"oven\"?",
            Assert.Single(ProblemWarnings.Find(problem)).ToString());
    }

    [Fact]
    public void A_dimension_that_limits_nothing_gives_one_warning()
    {
        var job = new Job("a", new Operation("oven", 1)) { Size = new Amount(("kg", 1), ("litres", 2)) };
        var problem = new Problem([new Machine("oven") { Capacity = new Amount(("kg", 5)) }], [job, job with { Id = "b" }]);

        Assert.Equal(
            "jobs[0].size: no capacity has the dimension \"litres\", so it limits nothing",
            Assert.Single(ProblemWarnings.Find(problem)).ToString());
    }
}
