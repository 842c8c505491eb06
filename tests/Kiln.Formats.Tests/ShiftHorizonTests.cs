using Kiln.Planning;

namespace Kiln.Formats.Tests;

public class ShiftHorizonTests
{
    private static readonly SolveOptions ToProof = new() { Method = "cp-sat", Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan };

    /// <summary>Downtime of an idle machine far ahead changes nothing, except that the shifts are laid out beyond it.</summary>
    [Fact]
    public void Laying_the_shifts_out_further_gives_no_better_plan()
    {
        var lengthy = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var shop = SparseShop(new Random(seed));
            var far = shop with { Downtime = [new Closure(24 * 7 * 60, (24 * 7 * 60) + 1) { On = ["idle"] }] };
            var (near, further) = (Solve(shop), Solve(far));

            Assert.True(near.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"seed {seed}");
            Assert.Equal((seed, further.Status, further.Objective), (seed, near.Status, near.Objective));
            lengthy += near.Objective > 24 * 7 * 3 ? 1 : 0;
        }

        Assert.InRange(lengthy, 8, 40);
    }

    /// <summary>Saturday's shift lasts 8 hours, but 9 on 30 October, when the clocks go back.</summary>
    [Fact]
    public void A_load_that_fits_only_the_night_of_a_clock_change_is_planned_for_it()
    {
        var loaded = ProblemFile.Parse("""
            {"planStart": "2027-03-01 06:00", "timeZone": "Europe/Berlin", "machines": [{"id": "oven"}],
             "shifts": [{"days": "Sat", "from": "22:00", "to": "06:00"}],
             "jobs": [{"id": "A", "operations": [{"on": "oven", "duration": "9 h"}]}]}
            """);

        var batch = Assert.Single(Solver.Solve(loaded.Problem, ToProof).Schedule.Batches);

        Assert.Equal("2027-10-30 22:00", loaded.FormatTime(batch.Start));
        Assert.Contains(loaded.Warnings, warning => warning.Contains("the shifts are laid out until", StringComparison.Ordinal));
    }

    private static SolveResult Solve(Shop shop) =>
        Solver.Solve(ShopCompiler.Compile(shop, error => new InputError("", error.Path, error.Message)).Problem, ToProof);

    /// <summary>Each machine has one short shift a week, so that a few operations take many weeks.</summary>
    private static Shop SparseShop(Random random)
    {
        string[] machines = ["a", "b"];
        ShopOperation Step(int index) => new([new(machines[random.Next(2)], random.Next(3, 7))])
        {
            Family = random.Next(2) == 0 ? "x" : "y",
            MinWait = index > 0 && random.Next(3) == 0 ? random.Next(200) : 0,
            MaxWait = index > 0 && random.Next(3) == 0 ? new Length(200 + random.Next(100)) : null,
        };

        return new Shop
        {
            PlanStart = Moment.At(new DateTime(2027, 3, 1).AddHours(random.Next(168))),
            TimeUnit = TimeUnit.Hours,
            Machines = [.. machines.Select(id => new ShopMachine(id) { Capacity = random.Next(1, 3) }), new("idle")],
            Shifts = [.. machines.Select(id => new Shift([(DayOfWeek)random.Next(7)], TimeSpan.FromHours(20), TimeSpan.FromHours(3))
            {
                On = [id],
                Kind = (ShiftKind)random.Next(2),
            })],
            Setups = [new("x", "y") { Time = random.Next(2) }],
            Orders = [.. Enumerable.Range(0, 3).Select(job => new ShopOrder($"{job}", [.. Enumerable.Range(0, 2).Select(Step)]))],
        };
    }
}
