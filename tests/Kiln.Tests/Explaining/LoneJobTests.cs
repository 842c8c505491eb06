using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Explaining;

public sealed class LoneJobTests
{
    private static readonly Job Tempered = new("X", Bake(180, "hard"), Bake(120, "soft") with { MaxWait = 60 });
    private static readonly Setup Cooling = new("hard", "soft") { Time = 90 };

    [Fact]
    public void A_job_whose_own_setup_breaks_its_waiting_limit_is_named_among_many()
    {
        var others = Enumerable.Range(0, 500).Select(job => new Job($"J{job}", Bake(180, "hard"), Cut(5)));

        Assert.Equal(
            [
                "Step 2 of job X must start within 60 of the end of step 1, but both run on oven, "
                    + "which needs at least 90 to change over between them.",
            ],
            Reasons(new([Oven(), Saw], [.. others, Tempered], setups: [Cooling])));
    }

    [Theory]
    [InlineData(60, false)]
    [InlineData(61, true)]
    public void Another_family_in_between_may_spare_the_setup(int duration, bool isImpossible) =>
        Assert.Equal(isImpossible, Reasons(new([Oven()], [Tempered, new("Y", Bake(duration, "warm"))], setups: [Cooling])).Length > 0);

    [Fact]
    public void The_limits_of_several_steps_add_up()
    {
        var job = new Job("X", Bake(180, "hard"), Cut(20) with { MaxWait = 30 }, Bake(120, "soft") with { MaxWait = 30 });

        Assert.StartsWith("Step 3 of job X must start within 80 of", Assert.Single(Reasons(new([Oven(), Saw], [job], setups: [Cooling]))));
    }

    [Fact]
    public void Working_hours_that_never_come_within_the_waiting_limit()
    {
        Machine Daily(Machine machine, int from, int to) =>
            machine with { Available = [.. Enumerable.Range(0, 30).Select(day => new TimeWindow((24 * day) + from, (24 * day) + to))] };

        Problem With(int maxWait) =>
            new([Daily(Oven(), 6, 12), Daily(Saw, 16, 20)], [new("X", Bake(3), Cut(1) with { MaxWait = maxWait })]);

        Assert.StartsWith("Job X finds no time for all its steps", Assert.Single(Reasons(With(3))));
        Assert.Empty(Reasons(With(4)));
    }

    [Fact]
    public void An_own_setup_that_loses_the_deadline()
    {
        // 180 + 90 + 120 = 390.
        Problem With(int deadline) =>
            new([Oven()], [new("X", Bake(180, "hard"), Bake(120, "soft")) { Deadline = deadline }], setups: [Cooling]);

        Assert.StartsWith("Job X cannot meet its deadline of 389", Assert.Single(Reasons(With(389))));
        Assert.Empty(Reasons(With(390)));
    }

    [Fact]
    public void A_first_setup_that_fits_no_window()
    {
        var oven = Oven() with { InitialFamily = "hard", Available = [new(0, 200), new(300, 500)] };

        Assert.StartsWith("Job X finds no time", Assert.Single(Reasons(new([oven], [new("X", Bake(120, "soft"))], setups: [Cooling]))));
    }

    [Fact]
    public void No_job_of_a_problem_that_has_a_plan_is_called_impossible()
    {
        var refuted = 0;
        for (var seed = 0; seed < 4000; seed++)
        {
            var problem = RandomProblems.Tiny(seed, ~Rules.Pins);
            var instance = problem.Instance;
            if (instance.Operations.All(operation => operation.Machines.Length > 0)
                && LoneJobFaults.Find(instance).Any())
            {
                refuted++;
                Assert.True(BruteForce.Solve(problem) is null, $"seed {seed}");
            }
        }

        Assert.True(refuted > 50, $"only {refuted} were refuted");
    }

    private static string[] Reasons(Problem problem) => Infeasibility.FindDirect(problem.Instance);
}
