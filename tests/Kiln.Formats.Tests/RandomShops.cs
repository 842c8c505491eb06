using System.Collections.Immutable;
using Kiln.Planning;
using NodaTime;

namespace Kiln.Formats.Tests;

/// <summary>Well-formed shops with any mix of the shop-floor rules, in all the forms in which they can be stated.</summary>
internal sealed class RandomShops(int seed)
{
    private static readonly string[] Places = ["saw", "oven", "oven-1", "oven-2"];
    private static readonly string[] ResourceNames = ["crew, day", "=rack"];
    private static readonly LocalDateTime Start = new(2027, 3, 26, 6, 0);

    private readonly Random random = new(seed);

    private bool IsDated => seed % 2 == 0;

    public Shop Draw()
    {
        ImmutableArray<ShopOrder> orders = [.. Enumerable.Range(0, random.Next(2, 5)).Select(Order)];
        return new Shop
        {
            PlanStart = IsDated ? Start : null,
            TimeZone = IsDated ? DateTimeZoneProviders.Tzdb["Europe/Berlin"] : null,
            TimeUnit = Pick<TimeUnit?>(null, TimeUnit.Minutes, TimeUnit.Hours),
            Machines = [Machine("saw") with { Pauses = Chance(), Holds = false }, Oven("oven-1"), Oven("oven-2")],
            Orders = orders,
            Setups = Some(1, _ => new ShopSetup("a", Pick("b", "*")) { Forbidden = Chance(), Time = Pick(0, 5) }),
            Resources = [.. ResourceNames.Select(name => new ShopResource(name, [new ShopSupply(3), .. Some(2, _ => Supply())]))],
            Links = Some(orders.Length - 1, index => Link(orders[index], orders[index + 1])),
            Tariff = Tariff(),
            Goal = Pick(Goal.OnTime, Goal.FewestLoads, Goal.Parse("underload > runningCost=2, makespan"), null),
        };
    }

    private bool Chance() => random.Next(2) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private ImmutableArray<T> Some<T>(int most, Func<int, T> draw) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(draw)];

    private Length Time() => IsDated && Chance() ? new Length(random.Next(1, 90), TimeUnit.Minutes) : random.Next(1, 40) / 8m;

    private Moment At(int hours) => IsDated ? Start.PlusHours(hours) : (decimal)hours;

    private Ramp Ramp() => IsDated && Chance() ? Planning.Ramp.PerHour(Pick(120, 140, 0.5m)) : Planning.Ramp.PerDegree(Pick(0, 0.125m));

    private ShopMachine Machine(string id) => new(id)
    {
        Holds = Chance(),
        Power = Pick(0, 1.125m, 90),
        LoadCost = Pick(0, 12.5m),
        Needs = Some(2, _ => MachineNeed()),
    };

    private ShopMachine Oven(string id) => Machine(id) with
    {
        Group = "oven",
        Capacity = 100,
        MinLoad = Pick<Amount>(null, null, 20),
        Temperature = Pick<TemperatureRange?>(null, new(-80, 950), new(860)),
        InitialTemperature = Pick<decimal?>(null, 0, -20.5m),
        Heating = Ramp(),
        Cooling = Ramp(),
    };

    private ShopMachineNeed MachineNeed()
    {
        var during = Pick(Enum.GetValues<NeedPeriod>());
        return new(Pick(ResourceNames)) { Amount = Pick(1, 0.5m), During = during, Time = during >= NeedPeriod.First ? Time() : 0 };
    }

    private ShopOrder Order(int index)
    {
        var steps = random.Next(1, 4);
        return new($"J{index}{Pick("", ", b")}", [.. Enumerable.Range(0, steps).Select(_ => Step())])
        {
            Quantity = random.Next(5, 12),
            MinLot = Pick<decimal?>(null, 4),
            Needs = Some(1, _ => new ShopOrderNeed(Pick(ResourceNames))
            {
                FromStep = Pick<int?>(null, 1),
                ToStep = Pick<int?>(null, steps),
                After = Pick(0, Time()),
            }),
        };
    }

    private ShopOperation Step()
    {
        var perPiece = Pick(null, new PieceTime(Time()), new PieceTime([.. Places.Where(_ => Chance()).Select(Timed)]));
        var step = Chance() ? new ShopOperation(Timed("oven"), Timed(Pick("saw", "oven-2"))) : new ShopOperation(Timed(Pick(Places)));
        return (perPiece?.Everywhere is not null && Chance() ? new ShopOperation("saw", 0) : step) with
        {
            PerPiece = perPiece,
            Family = Pick(null, "a", "b"),
            Temperature = Pick<TemperatureRange?>(null, new(860), new(-80, -60.125m), new(10, 12)),
            MinLoad = Pick<Amount>(null, null, null, 7.5m),
        };

        ShopPlacement Timed(string place) => new(place, Time());
    }

    private ShopLink Link(ShopOrder earlier, ShopOrder later) => seed % 3 == 0
        ? new(new LinkEnd(earlier.Id), new LinkEnd(later.Id))
        : new(new LinkEnd(earlier.Id, Pick<int?>(null, 1)), new LinkEnd(later.Id, Pick<int?>(null, later.Operations.Length)))
        {
            MinWait = Pick(0, Time()),
            MaxWait = Pick<Length?>(null, 500),
        };

    private ShopSupply Supply() => IsDated && Chance()
        ? new(2, new WeeklyHours(Shift.MondayToFriday, new LocalTime(22, 0), Pick<LocalTime?>(null, new LocalTime(6, 30))))
        : new(Pick(0, 1.5m), new ShopWindow(At(random.Next(1, 5)), Pick(null, At(9))));

    private ImmutableArray<ShopPrice> Tariff()
    {
        if (!IsDated || Chance())
        {
            return Some(3, index => new ShopPrice(At(8 * index), Pick(0.125m, -2, 30)));
        }

        return
        [
            new(new WeeklyHours(Shift.EveryDay, new LocalTime(6, 0)), 0.1m),
            new(new WeeklyHours(Shift.MondayToFriday, new LocalTime(8, 0), new LocalTime(20, 0)), 0.3m),
            .. Some(2, index => new ShopPrice(At(8 * index), -0.05m, Pick(null, At((8 * index) + 2)))),
        ];
    }
}
