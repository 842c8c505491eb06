using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Validation;

public sealed class ProblemScaleTests
{
    private static readonly TimeWindow[] Windows = [new(0, 4), new(4, 9), new(7, null), new(20, 30), new(40, 40)];

    [Fact]
    public void Availability_last_changes_where_a_window_that_began_before_the_endless_one_ends() =>
        Assert.Equal(9 + 1, new Problem([Saw with { Available = [.. Windows] }], [new("A", Cut(1))]).Instance.Horizon);

    [Fact]
    public void Staffed_hours_that_lead_into_endless_ones_change_nothing() =>
        Assert.Equal(0 + 1, new Problem([Saw with { Staffed = [.. Windows] }], [new("A", Cut(1))]).Instance.Horizon);

    [Fact]
    public void The_horizon_counts_only_machines_that_an_operation_fits()
    {
        Machine[] machines = [new("small") { Capacity = 1 }, new("large") { Capacity = 5 }];
        var job = new Job("A", new Operation([new("small", 100), new("large", 3)])) { Size = 2 };

        // The pin ends at 7 + 3, and the work takes 3 more.
        Assert.Equal(13, new Problem(machines, [job], pinned: [new("large", 7, new JobStep("A", 1))]).Instance.Horizon);
    }

    [Fact]
    public void Threads_share_one_instance_of_a_problem()
    {
        var problem = new Problem([Saw], [new("A", Cut(1))]);

        Assert.Single(Enumerable.Range(0, 8).AsParallel().Select(_ => problem.Instance).Distinct());
    }
}
