using System.Globalization;
using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>Spells times and shares for the shop floor, the same in every locale.</summary>
internal static class Wording
{
    /// <summary>For example "Tue 2 Mar 14:30", with the year if it is not the plan's; the number if there are no dates.</summary>
    public static string When(this LoadedProblem loaded, decimal time)
    {
        if (loaded.Clock is not { } clock)
        {
            return time.Text();
        }

        var date = clock.ToDate(time);
        return $"{Day(date.DateTime, clock)} {date.ToString(date.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture)}";
    }

    /// <summary>An order that is due on the 2nd is due at its midnight, which reads as "2 Mar 24:00" and not as the 3rd.</summary>
    public static string WhenDue(this LoadedProblem loaded, decimal due) =>
        loaded.DayEndingAt(due) is { } day ? $"{Day(day, loaded.Clock!)} 24:00" : loaded.When(due);

    /// <summary>The day that ends at a time; null unless that is a midnight on the plant's clock.</summary>
    public static DateTime? DayEndingAt(this LoadedProblem loaded, decimal time) =>
        loaded.Clock?.ToDate(time).DateTime is { TimeOfDay.Ticks: 0, Ticks: > 0 } midnight ? midnight.AddDays(-1) : null;

    public static string Period(this LoadedProblem loaded, decimal from, decimal to)
    {
        if (loaded.Clock is not { } clock)
        {
            return loaded.Unit is { } unit ? $"Times count {unit.Name()} from the start of the plan" : "";
        }

        var days = new[] { from, to }.Select(time => clock.ToDate(time).ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture));
        return string.Join(" to ", days.Distinct()) + (clock.Zone is null ? "" : $", {clock.Zone} time");
    }

    public static string Percent(double share) => share.ToString("0%", CultureInfo.InvariantCulture);

    /// <summary>A problem does not say which scale its temperatures are in.</summary>
    public static string Degrees(decimal temperature) => $"{temperature.Text()}°";

    /// <summary>An order's hold-ups, one to a line.</summary>
    public static string Explanation(this Order order) =>
        string.Join('\n', order.HoldUps.Select(holdUp => $"{holdUp.Amount} {holdUp.Text}").Prepend(order.Alone).OfType<string>());

    private static string Day(DateTime date, PlantClock clock) =>
        date.ToString(date.Year == clock.Start.Year ? "ddd d MMM" : "ddd d MMM yyyy", CultureInfo.InvariantCulture);
}
