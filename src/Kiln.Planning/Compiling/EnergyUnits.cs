namespace Kiln.Planning;

/// <summary>Makes power count kW and prices count per kWh, whatever unit the model's times have.</summary>
internal static class EnergyUnits
{
    private const int HoursInDay = 24;

    /// <summary>How many of a unit make the hour that a price pays for. Plain numbers and days count one.</summary>
    public static int PricedTime(TimeUnit? unit) => unit is { } known ? Math.Max(1, TimeUnit.Hours.Seconds() / known.Seconds()) : 1;

    /// <summary>An hour is no whole number of days, so where times count days, power counts kWh a day.</summary>
    public static Machine InUnit(Machine machine, TimeUnit? unit) =>
        unit == TimeUnit.Days && machine.Power is > 0 and <= Limits.Magnitude
            ? machine with { Power = machine.Power * HoursInDay }
            : machine;

    /// <summary>A shop in plain numbers, changed so that its energy costs what it does with some priced time.</summary>
    public static Shop Restate(Shop shop, int pricedTime)
    {
        if (pricedTime == 1 || shop.Machines.All(machine => machine.Power == 0))
        {
            return shop;
        }

        if (Enum.GetValues<TimeUnit>().Where(unit => PricedTime(unit) == pricedTime).ToArray() is [var implied])
        {
            return shop with { TimeUnit = implied };
        }

        return shop with { Machines = [.. shop.Machines.Select(machine => machine with { Power = machine.Power / pricedTime })] };
    }
}
