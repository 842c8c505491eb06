using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>Random small shops meet random breakdowns and pins, at a random time and under a random freeze.</summary>
public class ReplanPropertyTests
{
    private const int ShiftsEnd = 60;

    private static readonly int Cases = 120 * (int.TryParse(Environment.GetEnvironmentVariable("KILN_FUZZ"), out var times) ? times : 1);
    private static readonly SolveOptions Brief = new() { Method = "search", Threads = 1, Iterations = 500 };
    private static readonly string[] Machines = ["a", "b", "c"];

    /// <summary>
    /// Every machine is always open in the end, so time going by cannot take the plan away. If the user's pins and rules have a plan
    /// once the deadlines are set aside, the replan must therefore have one too.
    /// </summary>
    [Fact]
    public void A_replan_is_never_infeasible_for_what_Kiln_assumed_or_froze()
    {
        var warnings = new List<string>();
        for (var seed = 0; seed < Cases; seed++)
        {
            var random = new Random(seed);
            var shop = RandomShop(random);
            var first = Load(Keys(shop));
            var planned = Solver.Solve(first.Problem, Brief);
            if (planned.Schedule is null)
            {
                continue;
            }

            var now = random.Next((int)planned.Objective.Value);
            var changed = Keys(Disturb(shop, planned.Schedule, now, random)) + Breakdown(now, random);
            var stated = Load(changed).Problem;
            if (Solver.Solve(With(stated, stated.Jobs.Select(job => job with { Deadline = null }), stated.Pinned), Brief).Schedule is null)
            {
                continue;
            }

            var loaded = SavedSchedule.Parse(Saved(first, planned)).Plan
                .Replan(Load(changed), now, new() { Freeze = random.Next(3) * random.Next(10), TimeLimit = TimeSpan.FromMinutes(1) });
            var result = Solver.Solve(loaded.Problem, loaded.Replan.Steer(Brief));
            result = result.Schedule is null ? Solve(loaded) : result;
            var story = $"Seed {seed}, now {now}: {string.Join(' ', [.. result.Reasons, .. loaded.Replan.Warnings])}";
            Assert.True(result.Schedule is not null, story);
            AssertNothingIsHidden(stated, loaded.Replan, result.Schedule, story);

            var (problem, schedule) = SavedSchedule.Parse(Saved(loaded, result)).CarryTo(Load(changed));
            var report = Checker.Check(problem.Problem, schedule);
            Assert.True(report.IsValid, $"{story} Check: {string.Join(' ', report.Violations)}");
            warnings.AddRange(loaded.Replan.Warnings);
        }

        Assert.All(
            ["leaves it frozen", "Deadline lost", "Waiting limit lost", "taken to have started at", "taken to have begun"],
            kind => Assert.Contains(warnings, warning => warning.Contains(kind)));
    }

    /// <summary>Judges the plan by the problem as the user stated it, and sees that it puts no work in the past without a word.</summary>
    private static void AssertNothingIsHidden(Problem stated, Replan replan, Schedule schedule, string story)
    {
        bool Says(string words, string job) => replan.Warnings.Any(warning => warning.Contains(words) && warning.Contains($"\"{job}\""));

        foreach (var violation in Checker.Check(stated, schedule).Violations)
        {
            var isLost = (violation.Kind == ViolationKind.Deadline && Says("due date", violation.Job))
                || (violation.Kind == ViolationKind.MaxWait && Says("without that limit", violation.Job));
            var isPast = violation.Time < replan.Now && violation.Kind != ViolationKind.Pinned
                && replan.Warnings.Any(warning => warning.Contains("Already broken") || warning.Contains("ran without"));
            Assert.True(isLost || isPast, $"{story} Hidden: {violation}");
        }

        foreach (var batch in schedule.Batches.Where(batch => batch.Start < replan.Now))
        {
            var isKept = replan.Kept.Any(kept => kept.Machine == batch.Machine && kept.Start == batch.Start);
            Assert.True(isKept || batch.Operations.All(member => Says("taken to have begun", member.Job)), story);
        }
    }

    private static string Keys(Problem problem) => Samples.Json(problem).Trim()[1..^1];

    private static Problem With(Problem shop, IEnumerable<Job> jobs, IEnumerable<PinnedBatch> pins) =>
        new(shop.Machines, jobs, shop.Objective, shop.Setups, shop.Flow, pins);

    private static Problem RandomShop(Random random)
    {
        var flow = random.GetItems([Flow.Free, Flow.Free, Flow.SameBatches, Flow.SameOrder], 1)[0];
        var steps = random.Next(2, 4);
        Operation Step(int step) => new(flow == Flow.Free ? Machines[random.Next(3)] : Machines[step], random.Next(2, 7))
        {
            Family = random.GetItems(["x", "x", "y"], 1)[0],
            MaxWait = step > 0 && random.Next(2) == 0 ? random.Next(2, 5) : null,
        };

        return new Problem(
            [
                new Machine("a") { Capacity = 2, Available = [new(0, 14), new(18, 34), new(38, ShiftsEnd - 4), new(ShiftsEnd, null)] },
                new Machine("b") { Capacity = 2, Staffed = [new(0, 12), new(16, 30), new(36, null)] },
                new Machine("c") { Capacity = random.Next(1, 3) },
            ],
            Enumerable.Range(0, random.Next(2, 5)).Select(job => new Job($"J{job}", [.. Enumerable.Range(0, steps).Select(Step)])),
            setups: random.Next(2) == 0 ? [new Setup("x", "y") { Time = 2 }, new Setup("y", "x") { Time = 1 }] : [],
            flow: flow);
    }

    /// <summary>Gives some jobs deadlines that the plan just meets, and pins a load at another time.</summary>
    private static Problem Disturb(Problem shop, Schedule plan, int now, Random random)
    {
        var moved = plan.Batches[random.Next(plan.Batches.Length)];
        var start = Math.Max(0, moved.Start + random.Next(-6, 7));
        PinnedBatch[] pins = random.Next(3) == 0 ? [] : [new(moved.Machine, start, moved.Operations[0])];

        // A future pin that defeats its own job's deadline is the user's mistake.
        bool MayHaveDeadline(Job job) => start < now || !pins.Any(pin => pin.Operations[0].Job == job.Id);
        decimal End(Job job) => plan.Batches.Single(batch => batch.Operations.Contains(new(job.Id, job.Operations.Length))).End;

        var jobs = shop.Jobs.Select(job => MayHaveDeadline(job) && random.Next(2) == 0 ? job with { Deadline = End(job) + 2 } : job);
        return With(shop, jobs, pins);
    }

    private static string Breakdown(int now, Random random)
    {
        var from = Math.Max(0, now + random.Next(-4, 6));
        return random.Next(4) == 0
            ? ""
            : $", 'downtime': [{{'on': '{Machines[random.Next(3)]}', 'from': {from}, 'to': {from + random.Next(2, 20)}}}]";
    }
}
