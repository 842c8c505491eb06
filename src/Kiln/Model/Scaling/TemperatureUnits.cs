namespace Kiln.Scaling;

/// <summary>The unit in which every set point is whole. A set point is the lowest end of some range, or an initial temperature.</summary>
internal sealed class TemperatureUnits
{
    /// <summary>No set point is more units from 0, which leaves the ends of an <see cref="int"/> free to stand for none.</summary>
    private const int MostUnits = 2_000_000_000;

    private readonly decimal span;

    /// <exception cref="InvalidProblemException">A temperature is too many times the unit, or a ramp is too long.</exception>
    public TemperatureUnits(Problem problem)
    {
        var setPoints = new HashSet<decimal>();
        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                if (operation.Temperature is { } range)
                {
                    setPoints.Add(range.Lowest);
                }
            }
        }

        AreInUse = setPoints.Count > 0;
        if (!AreInUse)
        {
            return;
        }

        setPoints.UnionWith(problem.Machines.SelectMany(machine => new[] { machine.Temperature?.Lowest, machine.InitialTemperature })
            .OfType<decimal>());
        Degrees = Decimals.CommonFactor(setPoints);
        span = setPoints.Max() - setPoints.Min();
        if (setPoints.Max(Math.Abs) is var furthest && furthest > MostUnits * Degrees)
        {
            throw new InvalidProblemException(new ProblemError(
                "", $"temperatures reach {furthest.Text()} in steps of {Degrees.Text()}; round them to fewer digits"));
        }

        foreach (var (index, machine) in problem.Machines.Index())
        {
            var slowest = Math.Max(machine.Heating, machine.Cooling);
            LongestRamp = Math.Max(LongestRamp, slowest * span);
            if (LongestRamp > Limits.Magnitude)
            {
                throw new InvalidProblemException(new ProblemError(
                    $"machines[{index}].{(slowest == machine.Heating ? "heating" : "cooling")}",
                    $"makes a change of {span.Text()} degrees last longer than {Limits.Magnitude.Text()}"));
            }
        }
    }

    /// <summary>Whether any operation has a temperature. If none has, those of the machines have no effect.</summary>
    public bool AreInUse { get; }

    /// <summary>The unit.</summary>
    public decimal Degrees { get; } = 1;

    /// <summary>No machine takes longer to get from one set point to another.</summary>
    public decimal LongestRamp { get; }

    /// <summary>The time for one unit at so much time for each degree; 0 if the set point never changes.</summary>
    public decimal TimeForUnit(decimal timeForDegree) => span == 0 ? 0 : timeForDegree * Degrees;

    /// <summary>A temperature in units. The highest end of a range may be rounded down, since no set point lies in between.</summary>
    public int Count(decimal temperature) => (int)Math.Min(MostUnits, Math.Floor(temperature / Degrees));
}
