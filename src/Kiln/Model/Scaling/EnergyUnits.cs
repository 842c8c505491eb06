using System.Numerics;

namespace Kiln.Scaling;

/// <summary>The unit of <see cref="Term.RunningCost"/>, in which every cost per load and every tick's energy is whole.</summary>
internal sealed class EnergyUnits
{
    private readonly decimal price;

    /// <summary>What one unit of power costs for one tick at one unit of the price.</summary>
    private readonly Fraction tickOfPower;

    /// <exception cref="InvalidProblemException">A number is too many times its unit.</exception>
    public EnergyUnits(Problem problem, decimal tick)
    {
        price = Units.UnitOf(problem.Tariff.Select(step => step.Price), "prices");
        tickOfPower = (Fraction)price * tick / problem.Parts.PricedTime;
        var machines = problem.Machines.Where(machine => machine.LoadCost > 0 || machine.Power > 0).ToArray();
        Cost = Fraction.CommonFactor(machines.SelectMany(machine => new[] { machine.LoadCost, machine.Power * tickOfPower }));

        var highestLoadCost = Count(machines.Select(machine => machine.LoadCost).DefaultIfEmpty().Max());
        var highestPower = Count(machines.Select(machine => machine.Power).DefaultIfEmpty().Max() * tickOfPower);
        if (BigInteger.Max(highestLoadCost, highestPower) > long.MaxValue)
        {
            throw new InvalidProblemException(new ProblemError(
                "", "costs per load, powers, prices and times together have too many digits to count exactly; round them to fewer"));
        }

        MostForLoad = highestLoadCost;
        MostForTick = highestPower * problem.Tariff.Select(step => Math.Abs(Price(step))).DefaultIfEmpty(1).Max();
    }

    public Fraction Cost { get; }

    /// <summary>The highest cost per load, in units.</summary>
    public BigInteger MostForLoad { get; }

    /// <summary>The furthest from 0 that the energy for one tick of work can cost, in units.</summary>
    public BigInteger MostForTick { get; }

    public long Price(TariffStep step) => Units.Count(step.Price, price);

    public long LoadCost(Machine machine) => machine.LoadCost == 0 ? 0 : (long)Count(machine.LoadCost);

    /// <summary>This times a <see cref="Price"/> and a number of ticks is in units of <see cref="Cost"/>.</summary>
    public long Power(Machine machine) => machine.Power == 0 ? 0 : (long)Count(machine.Power * tickOfPower);

    private BigInteger Count(Fraction cost) => (cost / Cost).Numerator;
}
