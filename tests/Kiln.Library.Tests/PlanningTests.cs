using System.Text;
using Kiln.Formats;
using Kiln.Planning;
using NodaTime;

namespace Kiln.Library.Tests;

public class PlanningTests
{
    private static readonly LocalDate Friday = new(2027, 3, 26);
    private static readonly DateTimeZone Berlin = DateTimeZoneProviders.Tzdb["Europe/Berlin"];
    private static readonly SolveOptions Seeded = new() { Threads = 1, Iterations = 5000, TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void A_shop_in_code_is_the_shop_that_its_file_states()
    {
        var read = ProblemFile.Parse("""
            {
              "planStart": "2027-03-26 06:00", "timeZone": "Europe/Berlin", "objective": "on-time",
              "machines": [{"id": "oven", "capacity": 450}],
              "shifts": [{"days": "Mon-Fri", "from": "06:00", "to": "14:00"}],
              "holidays": ["2027-03-29"],
              "downtime": [{"from": "2027-03-30 06:00", "to": "2027-03-30 07:00", "on": "oven"}],
              "jobs": [{"id": "A", "quantity": 900, "split": true, "due": "2027-03-30",
                        "operations": [{"on": "oven", "duration": "300 min"}]}]
            }
            """);

        Assert.Equal(read.Shop, Bakery());
        Assert.Equal(read.Problem.Parts, Bakery().Compile().Problem.Parts);
    }

    [Theory]
    [InlineData(ProblemFormat.Json, "shop.json")]
    [InlineData(ProblemFormat.Workbook, "shop.xlsx")]
    public void A_shop_in_code_survives_a_file(ProblemFormat format, string name)
    {
        var night = new Shift([IsoDayOfWeek.Sunday, IsoDayOfWeek.Saturday], new LocalTime(22, 0), LocalTime.Midnight);
        var loaded = (Bakery() with { Shifts = Bakery().Shifts.Add(night) }).Compile();
        using var file = new MemoryStream();
        ProblemFile.Write(loaded, format, file);
        file.Position = 0;

        var back = ProblemFile.Read(file, name);

        Assert.Equal(loaded.Problem.Parts, back.Problem.Parts);
        Assert.Equal([IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday], back.Shop.Shifts[1].Days.ToArray());
    }

    [Fact]
    public void Lots_keep_out_of_weekends_holidays_and_downtime()
    {
        var loaded = Bakery().Compile();

        var batches = Solver.Solve(loaded.Problem, Seeded).Schedule.Batches;

        // Friday's eight hours hold one load of five. Monday is a holiday, and on Tuesday, in summer time, the oven is down until seven.
        Assert.Equal(
            [At(0, 6).InZoneStrictly(Berlin), At(4, 7).InZoneStrictly(Berlin)],
            batches.Select(batch => loaded.Clock.ToZonedDateTime(batch.Start)));
        Assert.Equal(96 * 60, loaded.Clock.ToTime(At(4, 7).InZoneStrictly(Berlin).ToInstant()));
    }

    [Fact]
    public void Replans_from_schedules_equal_those_from_their_files_twice_in_a_row()
    {
        var loaded = Bakery().Compile();
        var result = Solver.Solve(loaded.Problem, Seeded);
        foreach (var hour in new[] { 7, 12 })
        {
            var rush = new ShopOrder($"rush {hour}", new ShopOperation("oven", 60)) { Quantity = 400, Due = Friday };
            var changed = loaded.WithShop(loaded.Shop with { Orders = loaded.Shop.Orders.Add(rush) });
            using var file = new MemoryStream();
            ScheduleFile.Write(loaded, result, ScheduleFormat.Json, file);
            var fromFile = SavedSchedule.Parse(Encoding.UTF8.GetString(file.ToArray()))
                .Replan(changed, At(0, hour).ToDateTimeUnspecified(), TimeSpan.FromMinutes(30));

            loaded = new ShopPlan(loaded, result.Schedule).Replan(changed, At(0, hour), new() { Freeze = Duration.FromMinutes(30) });
            result = Solver.Solve(loaded.Problem, loaded.Replan.Steer(Seeded));

            Assert.Equal(fromFile.Problem.Parts, loaded.Problem.Parts);
            Assert.Equal(0, loaded.Replan.Kept[0].Start);
            Assert.Equal(0, result.Objective);
        }
    }

    [Fact]
    public void A_changed_shop_keeps_what_was_noted_of_its_file()
    {
        using var file = new MemoryStream("Job,Duration,Quench temperature\nA,60,860\nB,60,200\n"u8.ToArray());
        var read = ProblemFile.Read(file, "orders.csv", new() { Machines = 1, Capacity = 2 });

        var changed = read.WithShop(read.Shop with { Orders = read.Shop.Orders.Add(new("C", new ShopOperation("oven", 30))) });

        Assert.NotEmpty(read.Warnings);
        Assert.Equal(read.Warnings.ToArray(), changed.Warnings.ToArray());
        Assert.Equal(3, changed.Problem.Jobs.Length);
    }

    [Fact]
    public void Mistakes_are_placed_by_the_names_of_the_properties()
    {
        // The clocks skip half past two on that Sunday.
        var skipped = new ShopOrder("B", new ShopOperation("kiln", 60)) { Due = Friday.PlusDays(2).At(new LocalTime(2, 30)) };
        var shop = Bakery() with { Orders = Bakery().Orders.Add(skipped) };

        var errors = Assert.Throws<InputException>(shop.Compile).Errors;

        Assert.Equal(["orders[1].due", "orders[1].operations[0].on"], errors.Select(error => error.Place));
    }

    [Fact]
    public void What_no_file_could_state_is_refused_at_once()
    {
        Assert.Throws<ArgumentException>(() => new Shift([], LocalTime.Noon, LocalTime.Midnight));
        Assert.Throws<ArgumentException>(() => new Shift([IsoDayOfWeek.None], LocalTime.Noon, LocalTime.Midnight));
        Assert.Throws<ArgumentException>(() => new Shop { Orders = [null] });
        Assert.Throws<ArgumentException>(() => new Shop { TimeZone = DateTimeZone.ForOffset(Offset.FromHoursAndMinutes(1, 7)) });
        Assert.Throws<ArgumentNullException>(() => new ShopOrder(null));
        Assert.Throws<ArgumentOutOfRangeException>(() => Bakery().Shifts[0] with { Kind = (ShiftKind)7 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ReplanOptions { TimeLimit = TimeSpan.Zero });
    }

    [Fact]
    public void Every_form_of_one_instant_gives_the_same_time()
    {
        var zoned = At(0, 9).InZoneStrictly(Berlin);
        Moment[] forms = [180, At(0, 9), zoned, zoned.ToInstant(), zoned.ToInstant().WithOffset(Offset.FromSeconds(-17 * 3600 - 1))];

        Assert.All(forms, form =>
        {
            var shop = Bakery() with { Orders = [new("A", new ShopOperation("oven", 60)) { Release = form }] };
            Assert.Equal(180, shop.Compile().Problem.Jobs[0].Release);
        });
        Assert.Equal((180m, null), (forms[0].Number, forms[0].Date));
        Assert.Equal((Friday, new LocalTime(9, 0), Offset.FromHours(1)), (forms[2].Date, forms[2].TimeOfDay, forms[2].UtcOffset));
    }

    private static LocalDateTime At(int days, int hour) => Friday.PlusDays(days).At(new LocalTime(hour, 0));

    private static Shop Bakery() => new()
    {
        PlanStart = At(0, 6),
        TimeZone = Berlin,
        Goal = Goal.OnTime,
        Machines = [new("oven") { Capacity = 450 }],
        Shifts = [new(Shift.MondayToFriday, new LocalTime(6, 0), new LocalTime(14, 0))],
        Holidays = [new(Friday.PlusDays(3))],
        Downtime = [new(At(4, 6), At(4, 7)) { On = ["oven"] }],
        Orders = [new("A", new ShopOperation("oven", Duration.FromHours(5))) { Quantity = 900, Split = true, Due = Friday.PlusDays(4) }],
    };
}
