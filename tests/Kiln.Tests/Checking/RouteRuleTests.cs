using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public class RouteRuleTests
{
    private static readonly Machine[] Line = [Oven, new("bath") { Capacity = 2 }];

    [Fact]
    public void A_job_runs_between_its_release_and_its_deadline()
    {
        var problem = new Problem([Oven], [new("A", Bake()) { Release = 5, Deadline = 15 }]);
        Accepts(problem, Load("oven", 5, 15, "A"));
        Rejects(ViolationKind.Release, problem, Load("oven", 4.9m, 14.9m, "A"));
        Rejects(ViolationKind.Deadline, problem, Load("oven", 5.1m, 15.1m, "A"));
    }

    [Theory]
    [InlineData(9, ViolationKind.Precedence)]
    [InlineData(11, ViolationKind.MinWait)]
    [InlineData(12, null)]
    [InlineData(15, null)]
    [InlineData(16, ViolationKind.MaxWait)]
    public void A_step_follows_the_one_before_within_its_waits(int start, ViolationKind? broken)
    {
        var problem = new Problem(Line, [new("A", Bake(), new Operation("bath", 1) { MinWait = 2, MaxWait = 5 })]);
        var report = Check(problem, Load("oven", 0, 10, "A"), Load("bath", start, start + 1, "A/2"));
        Assert.Equal(broken, report.Violations.SingleOrDefault()?.Kind);
    }

    [Fact]
    public void A_job_cannot_meet_itself_in_a_batch() =>
        Rejects(ViolationKind.Precedence, new([Oven], [new("A", Bake(), Bake())]), Load("oven", 0, 10, "A", "A/2"));

    [Fact]
    public void Same_batches_may_neither_split_nor_merge()
    {
        Batch[] split = [Load("oven", 0, 10, "A", "B"), Load("bath", 10, 11, "A/2"), Load("bath", 11, 12, "B/2")];
        Batch[] merged = [Load("oven", 0, 10, "A"), Load("oven", 10, 20, "B"), Load("bath", 20, 21, "A/2", "B/2")];
        Accepts(TwoJobs(Flow.Free), split);
        Accepts(TwoJobs(Flow.SameBatches), Load("oven", 0, 10, "A", "B"), Load("bath", 10, 11, "B/2", "A/2"));
        Rejects(ViolationKind.SameBatches, TwoJobs(Flow.SameBatches), split);
        Rejects(ViolationKind.SameBatches, TwoJobs(Flow.SameOrder), merged);
    }

    [Fact]
    public void Same_batches_do_not_mix_steps() => Rejects(
        ViolationKind.SameBatches,
        new([Oven], [new("A", Bake(), Bake()), new("B", Bake(), Bake())], flow: Flow.SameBatches),
        Load("oven", 0, 10, "A"),
        Load("oven", 10, 20, "A/2", "B"),
        Load("oven", 20, 30, "B/2"));

    [Fact]
    public void Same_order_forbids_overtaking()
    {
        Batch[] crossed = [Load("oven", 0, 10, "A"), Load("oven", 10, 20, "B"), Load("bath", 20, 21, "B/2"), Load("bath", 21, 22, "A/2")];
        Accepts(TwoJobs(Flow.SameBatches), crossed);
        Assert.Equal("B", Rejects(ViolationKind.SameOrder, TwoJobs(Flow.SameOrder), crossed).Job);
    }

    [Fact]
    public void Same_order_agrees_with_comparing_every_pair_when_starts_tie()
    {
        // Each job has a machine to itself and each step a period of ten, so only the order can be wrong.
        string[] ids = ["A", "B", "C", "D"];
        var jobs = ids.Select(id => new Job(id, new Operation(id, 1), new Operation(id, 1), new Operation(id, 1)));
        var problem = new Problem(ids.Select(id => new Machine(id)), jobs, flow: Flow.SameOrder);
        var random = new Random(3);
        for (var round = 0; round < 500; round++)
        {
            var starts = Array.ConvertAll(ids, _ => new[] { random.Next(2), 10 + random.Next(2), 20 + random.Next(2) });
            var batches = ids.SelectMany((id, job) => starts[job].Select((start, step) => Load(id, start, start + 1, $"{id}/{step + 1}")));
            static bool EverAhead(int[] one, int[] other) => one.Zip(other).Any(pair => pair.First < pair.Second);
            var crossed = starts.Any(one => starts.Any(other => EverAhead(one, other) && EverAhead(other, one)));
            Assert.Equal(!crossed, Check(problem, [.. batches]).IsValid);
        }
    }

    [Fact]
    public void A_pinned_batch_keeps_its_machine_its_start_and_its_members()
    {
        var anywhere = new Operation(new Placement("oven", 10), new Placement("bath", 10));
        var problem = new Problem(Line, [new("A", anywhere), new("B", anywhere)], pinned: [new("oven", 5, new JobStep("A", 1))]);
        Accepts(problem, Load("oven", 5, 15, "A"), Load("oven", 20, 30, "B"));
        Rejects(ViolationKind.Pinned, problem, Load("bath", 5, 15, "A"), Load("oven", 20, 30, "B"));
        Rejects(ViolationKind.Pinned, problem, Load("oven", 6, 16, "A"), Load("oven", 20, 30, "B"));
        Rejects(ViolationKind.Pinned, problem, Load("oven", 5, 15, "A", "B"));
    }

    private static Problem TwoJobs(Flow flow) =>
        new(Line, [new("A", Bake(), new Operation("bath", 1)), new("B", Bake(), new Operation("bath", 1))], flow: flow);
}
