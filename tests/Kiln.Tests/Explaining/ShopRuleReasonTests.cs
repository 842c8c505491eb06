using Kiln.Explaining;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Explaining;

public sealed class ShopRuleReasonTests
{
    private const string PinAtTwo = "The batch pinned at 2 on oven ";
    private static readonly Job A = new("A", Bake(5));
    private static readonly Job B = new("B", Bake(3));
    private static readonly Job Warm = new("A", Bake(5) with { Temperature = new(840, 860) });
    private static readonly Job Hot = new("B", Bake(5) with { Temperature = new(900, 900) });
    private static readonly Machine Shifts = Oven() with { Available = [new(0, 2), new(4, 6), new(8, 12)], Pauses = true };

    [Fact]
    public void No_set_point_suits() => AssertReason(
        "No set point suits job A on a machine that it fits: it needs 840 to 860, but oven runs at 150 to 700.",
        Parts(Oven() with { Temperature = new(150, 700) }, Warm));

    [Fact]
    public void Pieces_outlast_the_longest_stay() => AssertReason(
        "Job A needs at least 11 on a machine that it fits, but may stay at most 10.",
        Parts(Oven(), new Job("A", new Operation(new Placement("oven", 5) { PerPiece = 2 }) { MaxDuration = 10 }) { Quantity = 3 }));

    [Fact]
    public void Too_little_open_time_is_left() => AssertReason(
        "Job A takes 5 and is ready at 6, but from then on oven is not open for that long.", Parts(Shifts, A with { Release = 6 }));

    [Fact]
    public void Work_of_another_temperature_cannot_fill_a_batch() => AssertReason(
        "Job A stays under the minimum load of 4 on oven, as too little work may share its batch.",
        Parts(Oven() with { MinLoad = 4 }, Warm with { Size = 3 }, Hot with { Size = 5 }));

    [Fact]
    public void A_family_that_cannot_be_changed_to() => AssertReason(
        "Job A cannot run on oven: the change to white is forbidden from the initial family, and from all that could run in between.",
        Parts(Oven() with { InitialFamily = "black" }, new Job("A", Bake(5, "white"))) with { Setups = [Forbidden("black", "white")] });

    [Fact]
    public void A_route_that_forces_a_forbidden_change() => AssertReason(
        "Step 2 of job A must follow step 1 on oven, but that change is forbidden, and no other work can bridge it.",
        Parts(Oven(), new Job("A", Bake(1, "black"), Bake(1, "white"))) with { Setups = [Forbidden("black", "white")] });

    [Fact]
    public void A_link_shorter_than_the_step_that_it_spans() => AssertReason(
        "Step 3 of job A must start within 4 of the end of step 1 of job A, but the steps and waits between them take at least 5.",
        Parts(Oven(), new Job("A", Bake(1), Bake(5), Bake(1))) with { Links = [new(new("A", 1), new("A", 3)) { MaxWait = 4 }] });

    [Fact]
    public void A_link_that_delays_a_job_past_its_deadline() => AssertReason(
        "Job B cannot be complete before 8 after waiting for job A, but its deadline is 7.",
        Parts(Oven(), A, B with { Deadline = 7 }) with { Links = [new(new("A"), new("B"))] });

    [Fact]
    public void Only_the_first_of_two_linked_jobs_is_blamed() => AssertReason(
        "Job A takes 5 and is ready at 0, but from then on oven has no window that long.",
        Parts(Oven() with { Available = [new(0, 4)] }, A, B) with { Links = [new(new("A"), new("B"))] });

    [Fact]
    public void A_job_needs_a_resource_for_longer_than_it_is_ever_there() => AssertReason(
        "Job A holds rack for at least 5, but from 0 on there is never enough of it for that long.",
        Parts(Oven(), A with { Needs = [new("rack")] }) with { Resources = [new("rack", [new(0, 4, 1), new(5, 9, 1)])] });

    [Fact]
    public void The_crew_has_left_before_a_job_is_released() => AssertReason(
        "Job A needs crew to run on oven, but from 8 on there is never enough of it for long enough.",
        Parts(Oven() with { Needs = [new("crew") { During = NeedPeriod.First, Time = 1 }] }, A with { Release = 8 }) with
        {
            Resources = [new("crew", [new SupplyPeriod(0, 8, 1)])],
        });

    [Fact]
    public void Two_jobs_are_due_with_one_rack() => AssertReason(
        "There is too little of rack between 0 and 7 for jobs A and B, which cannot run at any other time.",
        Parts(Oven(), [.. new[] { A, B }.Select(job => job with { Deadline = 7, Needs = [new("rack")] })]) with
        {
            Resources = [new("rack", 1)],
        });

    [Fact]
    public void A_pin_without_a_set_point() => AssertReason(
        PinAtTwo + "has no set point that suits both job A (840 to 860) and job B (900).", Pinned(Oven(), Warm, Hot));

    [Fact]
    public void A_pin_under_the_minimum_load() => AssertReason(
        PinAtTwo + "holds a load of 1, which is under the minimum load of 2.", Pinned(Oven() with { MinLoad = 2 }, A));

    [Fact]
    public void A_pin_in_a_pause() => AssertReason(PinAtTwo + "starts while the machine pauses.", Pinned(Shifts, A));

    [Fact]
    public void A_pin_that_is_held_too_long() => AssertReason(
        PinAtTwo + "cannot end before 10, but may stay at most 6.",
        Pinned(Oven() with { Holds = true, Staffed = [new(0, 4), new(10, 14)] }, new Job("A", Bake(5) with { MaxDuration = 6 })));

    [Fact]
    public void A_pinned_batch_may_be_held_until_its_next_step_is_free()
    {
        // The oven is done at 7 and the saw opens at 9, so the job stays in the oven until then.
        var job = new Job("A", Bake(5), Cut(1) with { MaxWait = 0 });
        var parts = Pinned(Oven() with { Holds = true }, job);

        var result = Solve(parts with { Machines = [.. parts.Machines, Saw with { Available = [new(9, null)] }] });

        Assert.Equal((SolveStatus.Optimal, 10m), (result.Status, result.Objective));
    }

    [Fact]
    public void A_conflict_names_the_resource_and_leaves_out_the_other_jobs()
    {
        // B must have the rack from 3 to 6, which leaves A no 5 in a row before 10.
        Job[] jobs =
        [
            A with { Deadline = 10, Needs = [new("rack")] },
            new("B", Cut(3)) { Release = 3, Deadline = 6, Needs = [new("rack")] },
            new("C", Bake(1)),
        ];

        Assert.Equal(
            "Jobs A and B cannot both meet their deadlines on oven and saw, given the releases and the jobs' needs for rack.",
            Assert.Single(Solve(Parts(Oven(), jobs) with { Machines = [Oven(), Saw], Resources = [new("rack", 1)] }).Reasons));
    }

    [Fact]
    public void A_conflict_of_minimum_loads_keeps_the_whole_family()
    {
        // Two of the three fill the oven, and the third is left alone.
        Job[] jobs = [.. "ABC".Select(id => new Job($"{id}", Bake(5, "hot")) { Size = 4 }), new("D", Bake(1, "cold")) { Size = 6 }];

        Assert.Equal(
            "Jobs A, B and C cannot all be scheduled on oven, given the minimum loads.",
            Assert.Single(Solve(Parts(Oven() with { MinLoad = 6 }, jobs)).Reasons));
    }

    private static Setup Forbidden(string from, string to) => new(from, to) { Forbidden = true };

    private static ProblemParts Parts(Machine oven, params Job[] jobs) => new() { Machines = [oven], Jobs = [.. jobs] };

    private static ProblemParts Pinned(Machine oven, params Job[] jobs) =>
        Parts(oven, jobs) with { Pinned = [Pin("oven", 2, [.. jobs.Select(job => job.Id)])] };

    private static SolveResult Solve(ProblemParts parts) => Solver.Solve(
        new Problem(parts),
        new SolveOptions { Method = "cp-sat", Threads = 1, Iterations = 1_000_000, TimeLimit = Timeout.InfiniteTimeSpan });

    private static void AssertReason(string expected, ProblemParts parts)
    {
        var problem = new Problem(parts);

        Assert.Equal([expected], Infeasibility.FindDirect(problem.Instance));
        Assert.Null(BruteForce.Solve(problem));
    }
}
