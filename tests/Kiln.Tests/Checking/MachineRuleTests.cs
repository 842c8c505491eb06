using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public class MachineRuleTests
{
    private static readonly Job[] HotAndCold = [new("A", Bake(10, "hot")), new("B", Bake(10, "cold"))];
    private static readonly Setup Cooling = new("hot", "cold") { Time = 5 };

    [Fact]
    public void Batches_may_touch_but_not_overlap()
    {
        Accepts(new([Oven], HotAndCold), Load("oven", 10, 20, "B"), Load("oven", 0, 10, "A"));
        Rejects(ViolationKind.Overlap, new([Oven], HotAndCold), Load("oven", 9.9m, 19.9m, "B"), Load("oven", 0, 10, "A"));
    }

    [Fact]
    public void Every_batch_under_a_long_one_is_listed()
    {
        var problem = new Problem([Oven], [new("A", Bake(100)), new("B", Bake()), new("C", Bake())]);
        var report = Check(problem, Load("oven", 0, 100, "A"), Load("oven", 10, 20, "B"), Load("oven", 30, 40, "C"));
        Assert.Equal(["B", "C"], report.Violations.Where(found => found.Kind == ViolationKind.Overlap).Select(found => found.Job));
    }

    [Fact]
    public void A_setup_needs_its_time_and_unlisted_pairs_are_free()
    {
        var problem = new Problem([Oven], HotAndCold, setups: [Cooling]);
        Accepts(problem, Load("oven", 0, 10, "A"), Load("oven", 15, 25, "B"));
        Accepts(problem, Load("oven", 0, 10, "B"), Load("oven", 10, 20, "A"));
        Rejects(ViolationKind.Setup, problem, Load("oven", 0, 10, "A"), Load("oven", 14, 24, "B"));
    }

    [Fact]
    public void The_first_setup_follows_the_initial_family_and_may_precede_the_release()
    {
        var problem = new Problem([Oven with { InitialFamily = "hot" }], [HotAndCold[1] with { Release = 4 }], setups: [Cooling]);
        Accepts(problem, Load("oven", 5, 15, "B"));
        Rejects(ViolationKind.Setup, problem, Load("oven", 4, 14, "B"));
    }

    [Theory]
    [InlineData("own", 1)]
    [InlineData("grouped", 3)]
    [InlineData("oven", 5)]
    public void The_most_specific_setup_wins(string machine, int time)
    {
        Machine[] machines = [new("own") { Group = "pair" }, new("grouped") { Group = "pair" }, Oven];
        var problem = new Problem(
            machines.Select(each => each with { InitialFamily = "hot" }),
            [new("B", new Operation(machine, 10) { Family = "cold" })],
            setups: [Cooling with { On = "own", Time = 1 }, Cooling with { On = "pair", Time = 3 }, Cooling]);
        Assert.Equal(time, Check(problem, Load(machine, 50, 60, "B")).Terms[Term.SetupTime]);
    }

    [Theory]
    [InlineData(5, true)] // The setup starts as the first window opens.
    [InlineData(10, true)] // The batch ends as it closes.
    [InlineData(11, false)] // The batch spans two windows that touch.
    [InlineData(24, false)] // The setup does.
    [InlineData(25, true)]
    [InlineData(1000, true)]
    public void A_batch_and_its_setup_lie_inside_one_window(int start, bool valid)
    {
        var oven = Oven with { InitialFamily = "hot", Available = [new(0, 20), new(20, null)] };
        var report = Check(new([oven], [HotAndCold[1]], setups: [Cooling]), Load("oven", start, start + 10, "B"));
        Assert.Equal(valid ? [] : [ViolationKind.Availability], report.Violations.Select(violation => violation.Kind));
    }

    [Theory]
    [InlineData(2, true)] // Starts as one shift begins, and ends as the next begins.
    [InlineData(4, true)] // Starts as one ends.
    [InlineData(5, false)] // Starts with nobody there.
    [InlineData(20, true)] // Ends at the last staffed instant.
    [InlineData(21, false)]
    public void A_batch_starts_and_ends_in_staffed_hours(int start, bool valid)
    {
        var oven = Oven with { Staffed = [new(2, 4), new(12, 30)] };
        var report = Check(new([oven], [HotAndCold[0]]), Load("oven", start, start + 10, "A"));
        Assert.Equal(valid ? [] : [ViolationKind.Staffing], report.Violations.Select(violation => violation.Kind));
    }

    [Fact]
    public void Windows_in_any_order_agree_with_trying_each()
    {
        var random = new Random(2);
        for (var round = 0; round < 500; round++)
        {
            var opens = Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(20));
            TimeWindow[] given = [.. opens.Select(from => new TimeWindow(from, from + random.Next(9)))];
            var set = new Kiln.Checking.WindowSet([.. given]);
            for (var question = 0; question < 5; question++)
            {
                var (start, end) = (random.Next(25), 25 - random.Next(12));
                Assert.Equal(given.Any(window => window.From <= start - 1 && end <= window.To), set.Holds(1, start, end));
                var open = Enumerable.Range(0, end).Count(time => given.Any(window => window.From <= time && time < window.To));
                Assert.Equal(open, set.TimeUntil(end));
            }
        }
    }
}
