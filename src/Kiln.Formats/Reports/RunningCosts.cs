using System.Globalization;

namespace Kiln.Formats.Reports;

/// <summary>What a plan costs to run and how much energy it takes, for people.</summary>
internal static class RunningCosts
{
    /// <summary>A share of an hour, such as a third, leaves noise far beyond this place.</summary>
    private const int ExactPlaces = 10;

    public static bool HasRunningCost(this Machine machine) => machine.LoadCost != 0 || machine.Power != 0;

    /// <summary>Empty for a problem whose machines cost nothing to run.</summary>
    public static IEnumerable<Figure> Figures(LoadedProblem loaded, CheckReport report)
    {
        var machines = loaded.Problem.Machines;
        if (machines.Any(HasRunningCost))
        {
            yield return new("Running cost", Money(report.Terms[Term.RunningCost]));
        }

        if (machines.Any(machine => machine.Power != 0))
        {
            var powers = machines.ToDictionary(machine => machine.Id, machine => (double)machine.Power);
            var energy = report.Batches.Sum(detail => powers[detail.Batch.Machine] * (double)detail.Work)
                / loaded.Problem.Parts.PricedTime;
            yield return new("Energy", loaded.Unit is null ? Rounded(energy) : $"{Rounded(energy)} kWh");
        }
    }

    /// <summary>To two places, or to four under 1. It is rounded down, so that a bound stays true.</summary>
    public static string Money(decimal amount)
    {
        var shown = Math.Round(Math.Round(amount, ExactPlaces), Math.Abs(amount) < 1 ? 4 : 2, MidpointRounding.ToNegativeInfinity);
        return decimal.IsInteger(shown) ? shown.Text() : shown.ToString("0.00##", CultureInfo.InvariantCulture);
    }

    private static string Rounded(double energy) => energy.ToString(energy < 100 ? "0.##" : "0", CultureInfo.InvariantCulture);
}
