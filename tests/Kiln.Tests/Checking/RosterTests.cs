using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public class RosterTests
{
    private static readonly Problem One = new([Oven], [new Job("A", Bake()) { Due = 0 }]);

    [Fact]
    public void An_unknown_machine_is_rejected() => Rejects(ViolationKind.UnknownMachine, One, Load("stove", 0, 10, "A"));

    [Theory]
    [InlineData("Z")]
    [InlineData("A/0")]
    [InlineData("A/2")]
    [InlineData("A/-2147483648")]
    public void An_unknown_job_or_step_is_rejected(string member) =>
        Rejects(ViolationKind.UnknownOperation, One, Load("oven", 0, 10, "A", member));

    [Fact]
    public void A_missing_operation_is_rejected() =>
        Assert.Equal("Job \"A\" step 1 is in no batch.", Rejects(ViolationKind.MissingOperation, One).Message);

    [Fact]
    public void An_operation_may_not_be_listed_twice()
    {
        Rejects(ViolationKind.RepeatedOperation, One, Load("oven", 0, 10, "A"), Load("oven", 10, 20, "A"));
        Rejects(ViolationKind.RepeatedOperation, One, Load("oven", 0, 10, "A", "A"));
    }

    [Fact]
    public void An_empty_batch_is_rejected() => Rejects(ViolationKind.EmptyBatch, One, Load("oven", 0, 10, "A"), Load("oven", 10, 20));

    [Fact]
    public void Time_starts_at_zero() =>
        Assert.Contains(Check(One, Load("oven", -1, 9, "A")).Violations, violation => violation.Kind == ViolationKind.TimeOutOfRange);

    [Fact]
    public void Times_too_large_to_compute_with_are_rejected()
    {
        Rejects(ViolationKind.TimeOutOfRange, One, Load("oven", decimal.MaxValue - 10, decimal.MaxValue, "A"));

        // The squared tardiness would be 10^32, and a decimal ends below 10^29.
        Rejects(ViolationKind.TimeOutOfRange, One, Load("oven", 1e16m, 1e16m + 10, "A"));
    }

    [Fact]
    public void Every_broken_rule_is_listed()
    {
        var problem = new Problem([Oven], [new("A", Bake()) { Release = 5, Deadline = 15 }, new("B", Bake(10, "hot")), new("C", Bake())]);
        var kinds = Check(problem, Load("oven", 4, 16, "A", "B")).Violations.Select(violation => violation.Kind);
        Assert.Equal(
            [ViolationKind.MissingOperation, ViolationKind.Duration, ViolationKind.Family, ViolationKind.Release, ViolationKind.Deadline],
            kinds.Order());
    }

    [Fact]
    public void Nulls_and_defaults_are_violations()
    {
        Assert.False(Checker.Check(One, new Schedule(default(System.Collections.Immutable.ImmutableArray<Batch>))).IsValid);
        Assert.False(Check(One, null, new Batch(null, 0, 10, default(JobStep)), Load("oven", 0, 10) with { Operations = default }).IsValid);
    }

    [Fact]
    public void Garbage_is_rejected_and_never_throws()
    {
        Job Routed(string id) =>
            new(id, Bake(3, "hot"), Bake(4, "cold") with { MaxWait = 5, MaxDuration = 9 }) { Due = 1, DesiredStart = 9 };
        var problem = new Problem(
            [Oven with { Available = [new(0, 50), new(60, null)], Staffed = [new(0, 99)] }],
            [Routed("A"), Routed("B"), Routed("C")],
            Objective.Minimize(Term.SquaredTardiness),
            [new Setup("hot", "cold") { Time = 1.5m }],
            Flow.SameOrder,
            [new PinnedBatch("oven", 20, new JobStep("A", 1))]);
        decimal[] times = [decimal.MinValue, -1e20m, -1, 0, 1e-28m, 3, 7, 1e14m, 1e20m, decimal.MaxValue];
        string[] machines = ["oven", "oven", "stove"];
        string[] members = ["A", "B", "C", "A/2", "B/2", "C/2", "A/3", "Z"];
        var random = new Random(1);
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
        for (var round = 0; round < 3000; round++)
        {
            var batches = Enumerable.Range(0, random.Next(9))
                .Select(_ => Load(Any(machines), Any(times), Any(times), random.GetItems(members, random.Next(5))));

            // No batch here starts at 20, so the pin at least is always broken.
            Assert.Contains(Check(problem, [.. batches]).Violations, violation => violation.Kind == ViolationKind.Pinned);
        }
    }
}
