using Kiln.Instances;

namespace Kiln.Tests.Instances;

/// <summary>Holds the calendar against a reading of the rules that tries every tick.</summary>
public sealed class CalendarTests
{
    /// <summary>Every window that ends does so by this time.</summary>
    private const int LastClosing = 30;

    /// <summary>Late enough for any batch of these cases that can run at all.</summary>
    private const int LastTick = 70;

    private static readonly Interval Never = new(Instance.Never, Instance.Never);

    public static TheoryData<string> Kinds => ["plain", "pauses", "holds"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_earliest_and_latest_times_are_those_of_all_the_runs_that_the_rules_allow(string kind)
    {
        var random = new Random(15);
        for (var round = 0; round < 1500; round++)
        {
            var (machine, data) = Draw(random, kind);
            var setup = random.Next(4);
            var work = random.Next(1, 7);
            var runs = Runs(machine, setup, work);
            var ready = random.Next(LastClosing);
            var leastEnd = random.Next(LastClosing + 5);
            var longestStay = random.Next(2) == 0 ? Instance.Never : random.Next(1, 14);

            var first = runs.FirstOrDefault(run => run.From >= ready, Never);
            Assert.Equal(first.From, Calendar.EarliestStart(data, ready, setup, work));
            if (first != Never)
            {
                Assert.Equal(first.To, Calendar.End(data, first.From, work));
                var last = Math.Min(LastClosing + 10, Calendar.LastStartOfStretch(data, first.From, work));
                for (var start = first.From; start <= last; start++)
                {
                    Assert.Contains(runs, run => run.From == start);
                }
            }

            Assert.Equal(
                runs.FirstOrDefault(run => run.From >= ready && run.To >= leastEnd && run.To - run.From <= longestStay, Never),
                Calendar.EarliestTimes(data, ready, setup, work, leastEnd, longestStay));
            Assert.Equal(
                runs.Where(run => run.To <= leastEnd).Select(run => run.From).DefaultIfEmpty(-1).Max(),
                Math.Max(-1, Calendar.LatestStart(data, leastEnd, setup, work)));
        }
    }

    [Fact]
    public void A_setup_on_a_machine_that_pauses_takes_open_time()
    {
        var random = new Random(16);
        for (var round = 0; round < 1500; round++)
        {
            var (machine, data) = Draw(random, "pauses");
            var setup = random.Next(1, 6);
            var time = random.Next(LastClosing);
            var after = Enumerable.Range(time, LastTick).Where(tick => IsOpen(machine, tick)).Select(tick => tick + 1L);
            var before = Enumerable.Range(0, time).Reverse().Where(tick => IsOpen(machine, tick)).Select(tick => (long)tick);

            Assert.Equal(after.Skip(setup - 1).FirstOrDefault(Instance.Never), Calendar.AfterSetup(data, time, setup));
            Assert.Equal(before.Skip(setup - 1).FirstOrDefault(-1), Math.Max(-1, Calendar.SetupStart(data, time, setup)));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_checker_accepts_exactly_the_runs_that_the_rules_allow(string kind)
    {
        var random = new Random(17);
        for (var round = 0; round < 100; round++)
        {
            var machine = Draw(random, kind).Machine with { InitialFamily = "cold" };
            var setup = random.Next(4);
            var work = random.Next(1, 5);
            Job job = new("A", new Operation("M", work) { Family = "hot" });
            var problem = new Problem([machine], [job], setups: [new("cold", "hot") { Time = setup }]);

            var accepted =
                from start in Enumerable.Range(0, LastClosing)
                from end in Enumerable.Range(start, 10)
                where Checker.Check(problem, new Schedule(new Batch("M", start, end, new JobStep("A", 1)))).IsValid
                select new Interval(start, end);

            Assert.Equal(Runs(machine, setup, work).Where(run => run.From < LastClosing && run.To - run.From < 10), accepted);
        }
    }

    private static (Machine Machine, MachineData Data) Draw(Random random, string kind)
    {
        TimeWindow Window()
        {
            var from = random.Next(LastClosing);
            return new(from, random.Next(8) == 0 ? null : Math.Min(LastClosing, from + random.Next(11)));
        }

        TimeWindow[] Windows() => [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => Window())];

        var machine = new Machine("M")
        {
            Pauses = kind == "pauses",
            Holds = kind == "holds",
            Available = random.Next(5) == 0 ? null : [.. Windows()],
            Staffed = kind == "pauses" || random.Next(4) == 0 ? null : [.. Windows()],
        };

        // The job's duration makes a tick 1.
        return (machine, new Problem([machine], [new("A", new Operation("M", 1))]).Instance.Machines[0]);
    }

    /// <summary>Every start and end that the machine allows, by start and then by end.</summary>
    private static List<Interval> Runs(Machine machine, int setup, int work)
    {
        var openBefore = new int[LastTick + 1];
        for (var tick = 0; tick < LastTick; tick++)
        {
            openBefore[tick + 1] = openBefore[tick] + (IsOpen(machine, tick) ? 1 : 0);
        }

        bool Allows(int start, int end) => machine.Pauses
            ? openBefore[start] >= setup && openBefore[end] - openBefore[start] == work
                && IsOpen(machine, start) && IsOpen(machine, end - 1)
            : (end - start == work || machine.Holds)
                && start >= setup
                && Covers(machine.Available, start - setup, end)
                && Covers(machine.Staffed, start, start)
                && Covers(machine.Staffed, end, end);

        var runs = new List<Interval>();
        for (var start = 0; start < LastTick; start++)
        {
            for (var end = start + work; end <= LastTick; end++)
            {
                if (Allows(start, end))
                {
                    runs.Add(new Interval(start, end));
                }
            }
        }

        return runs;
    }

    private static bool IsOpen(Machine machine, int tick) => Covers(machine.Available, tick, tick + 1);

    private static bool Covers(IEnumerable<TimeWindow> windows, int from, int to) =>
        windows is null || windows.Any(window => window.From <= from && !(window.To < to));
}
