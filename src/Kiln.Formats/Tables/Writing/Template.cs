using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>A small heat-treatment shop for a planner to type over.</summary>
internal static class Template
{
    /// <summary>The shop, whose plan starts on the first Monday after a day.</summary>
    public static Shop After(DateTime today)
    {
        var monday = today.Date.AddDays(7 - (((int)today.DayOfWeek + 6) % 7));
        var weekdays = TimeText.ParseDays("Mon-Fri")!.Value;
        ShopOperation[] harden =
        [
            new([new("washer", 20)]),
            new([new("oven", 180)]) { Family = "harden", Temperature = new(840, 860) },
            new([new("oven", 120)]) { Family = "temper", Temperature = new(180), MaxWait = new Length(4, TimeUnit.Hours) },
        ];
        ShopOperation[] anneal = [new([new("oven", 240)]) { Family = "anneal", Temperature = new(680, 720) }];
        return new Shop
        {
            PlanStart = At(0, 6),
            Goal = Goal.Lean,
            Machines = [new("washer"), new("oven-1") { Group = "oven", Capacity = 450 }, new("oven-2") { Group = "oven", Capacity = 300 }],
            Shifts =
            [
                new(weekdays, TimeSpan.FromHours(6), TimeSpan.FromHours(14)) { On = ["washer"] },
                new(weekdays, TimeSpan.FromHours(6), TimeSpan.FromHours(22)) { On = ["oven"], Kind = ShiftKind.Staffed },
            ],
            Holidays = [new(Day(4), null)],
            Downtime = [new(At(1, 8), At(1, 12)) { On = ["oven-2"] }],
            Setups = [new("harden", "temper") { Time = 30 }, new("anneal", "temper") { Time = 45 }],
            Orders =
            [
                new("A-1001", [.. harden]) { Quantity = 280, Due = Day(0), Weight = 2 },
                new("A-1002", [.. harden]) { Quantity = 150, Due = Day(1) },
                new("A-1003", [.. anneal]) { Quantity = 1000, Split = true, Due = Day(2) },
                new("A-1004", [.. anneal]) { Quantity = 120, Release = At(0, 10), Due = At(1, 14) },
                new("A-1005", [.. harden]) { Quantity = 200, Release = Day(1), Due = Day(2) },
            ],
        };

        Moment Day(int days) => Moment.OnDay(monday.AddDays(days));

        Moment At(int days, int hour) => Moment.At(monday.AddDays(days).AddHours(hour));
    }
}
