using Kiln.Explaining;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Explaining;

public sealed class InfeasibilityTests
{
    private const string PinAtTwo = "The batch pinned at 2 on oven ";
    private static readonly Job A = new("A", Bake(5));
    private static readonly Job B = new("B", Bake(3));

    [Fact]
    public void A_job_that_fits_no_machine_of_its_group() => AssertReason(
        "Job 17 (size 500) fits no oven; the largest takes 450.",
        new([Oven(300, "1") with { Group = "oven" }, Oven(450, "2") with { Group = "oven" }], [new("17", Bake(5)) { Size = 500 }]));

    [Fact]
    public void A_step_that_does_not_fit_its_machine() => AssertReason(
        "Step 2 of job A (size 10.5) does not fit oven, which takes 10.", new([Saw, Oven()], [new("A", Cut(1), Bake(5)) { Size = 10.5m }]));

    [Fact]
    public void A_longest_stay_below_the_duration() => AssertReason(
        "Job A needs at least 5 on a machine that it fits, but may stay at most 4.",
        new([Oven()], [new("A", Bake(5) with { MaxDuration = 4 })]));

    [Fact]
    public void No_window_long_enough_after_the_release() => AssertReason(
        "Job A takes 5 and is ready at 2, but from then on oven has no window that long.",
        new([Oven() with { Available = [new(0, 6), new(6, 10)] }], [A with { Release = 2 }]));

    [Fact]
    public void A_deadline_that_the_job_misses_alone() => AssertReason(
        "Job A cannot be complete before 7.5 even with the shop to itself, but its deadline is 7.",
        new([Oven() with { Available = [new(2.5m, null)] }], [A with { Deadline = 7 }]));

    [Fact]
    public void A_pin_on_a_machine_that_is_not_allowed() =>
        AssertReason(PinAtTwo + "holds job B, which runs only on saw.", Pinned(Oven(), A, new("B", Cut(1))));

    [Fact]
    public void A_pin_of_two_on_a_machine_for_one() =>
        AssertReason(PinAtTwo + "holds 2 operations, but oven takes one at a time.", Pinned(new Machine("oven"), A, B));

    [Fact]
    public void A_pin_over_capacity() => AssertReason(PinAtTwo + "holds a load of 2, but oven takes 1.5.", Pinned(Oven(1.5m), A, B));

    [Fact]
    public void A_pin_of_two_families() =>
        AssertReason(PinAtTwo + "holds job A and job B, which are of different families.", Pinned(Oven(), A, new("B", Bake(3, "hot"))));

    [Fact]
    public void A_pin_that_overstays() =>
        AssertReason(PinAtTwo + "lasts 5, but job B may stay at most 4.", Pinned(Oven(), A, new("B", Bake(3) with { MaxDuration = 4 })));

    [Fact]
    public void A_pin_outside_the_windows() => AssertReason(
        PinAtTwo + "runs until 7, and so lies in none of the machine's windows.", Pinned(Oven() with { Available = [new(0, 6)] }, A));

    [Fact]
    public void A_pin_outside_staffed_hours() => AssertReason(
        PinAtTwo + "runs until 7, and so starts or ends while the machine is not staffed.",
        Pinned(Oven() with { Staffed = [new(0, 6)] }, A));

    [Fact]
    public void A_pin_before_the_release() =>
        AssertReason(PinAtTwo + "holds job A, which cannot start before 3.", Pinned(Oven(), A with { Release = 3 }));

    [Fact]
    public void A_pin_of_two_steps_of_one_job() => AssertReason(
        PinAtTwo + "holds two steps of job A.",
        new([Oven()], [new("A", Bake(1), Bake(1))], pinned: [new("oven", 2, new("A", 1), new("A", 2))]));

    [Fact]
    public void Pins_that_overlap() => AssertReason(
        PinAtTwo + "runs until 7, into the batch pinned at 6 on oven.",
        new([Oven()], [A, B], pinned: [Pin("oven", 6, "B"), Pin("oven", 2, "A")]));

    [Fact]
    public void Pins_too_far_apart_for_the_longest_wait() => AssertReason(
        "Step 2 of job A may wait at most 1 after the batch pinned at 0 on saw ends at 2, but cannot start before 4.",
        new([Saw, Oven()], [new("A", Cut(2), Bake(5) with { MaxWait = 1 })],
            pinned: [Pin("saw", 0, "A"), new("oven", 4, new JobStep("A", 2))]));

    [Fact]
    public void Pins_that_part_a_batch_which_must_be_kept() => AssertReason(
        "Job A must keep its batch from step to step, "
            + "but the batch pinned at 0 on oven and the batch pinned at 5 on oven hold different jobs.",
        Kept(Pin("oven", 0, "A", "B"), new("oven", 5, new JobStep("A", 2))));

    [Fact]
    public void A_pin_of_different_steps_where_batches_are_kept() => AssertReason(
        PinAtTwo + "mixes different steps, but jobs must keep their batches from step to step.",
        Kept(new PinnedBatch("oven", 2, new("A", 1), new("B", 2))));

    [Fact]
    public void A_long_list_of_reasons_is_cut_short()
    {
        var problem = new Problem([Oven()], Enumerable.Range(0, 100).Select(index => A with { Id = $"J{index}", Size = 11 }));

        var reasons = Infeasibility.FindDirect(problem.Instance);

        Assert.Equal((21, "There are more reasons like these."), (reasons.Length, reasons[^1]));
    }

    private static Problem Pinned(Machine oven, params Job[] jobs) =>
        new([oven, Saw], jobs, pinned: [Pin("oven", 2, [.. jobs.Select(job => job.Id)])]);

    private static Problem Kept(params PinnedBatch[] pins) =>
        new([Oven()], [new("A", Bake(1), Bake(1)), new("B", Bake(1), Bake(1))], flow: Flow.SameBatches, pinned: pins);

    private static void AssertReason(string expected, Problem problem)
    {
        Assert.Equal([expected], Infeasibility.FindDirect(problem.Instance));
        Assert.Null(BruteForce.Solve(problem));
    }
}
