namespace Kiln.Checking;

/// <summary>The rules about what one batch holds.</summary>
internal static class BatchRules
{
    /// <summary>Returns the batch's family, which is that of its first member.</summary>
    public static string? CheckFamily(ResolvedBatch resolved, Findings findings)
    {
        var family = resolved.Members.Count == 0 ? null : resolved.Members[0].Operation.Family;
        foreach (var member in resolved.Members)
        {
            if (member.Operation.Family != family)
            {
                var fault = $"has {Describe(member.Operation.Family)}, but shares its batch with {Findings.Name(resolved.Members[0].Name)}";
                findings.Add(ViolationKind.Family, member.Name, resolved.Batch, $"{fault}, which has {Describe(family)}");
            }
        }

        return family;
    }

    /// <summary>Returns the batch's fill.</summary>
    public static double? CheckCapacity(ResolvedBatch resolved, Machine machine, Findings findings)
    {
        if (machine.Capacity is null)
        {
            if (resolved.Members.Count > 1)
            {
                var fault = $"holds {resolved.Members.Count} operations, but the machine takes one at a time";
                findings.Add(ViolationKind.Capacity, resolved.Batch, fault);
            }

            return null;
        }

        var fill = 0.0;
        foreach (var (dimension, limit) in machine.Capacity.Dimensions)
        {
            // Shares are rounded up, so only a load that seems too large needs the exact sum.
            var total = RoundedLoad(resolved, dimension);
            if (total > limit)
            {
                var exact = ExactLoad(resolved, dimension);
                total = exact.ToDecimal();
                if ((exact - limit).Sign > 0)
                {
                    var fault = $"holds {Describe(total, dimension)}, but the capacity is {Describe(limit, dimension)}";
                    findings.Add(ViolationKind.Capacity, resolved.Batch, fault);
                }
            }

            if (limit > 0)
            {
                fill = Math.Max(fill, (double)total / (double)limit);
            }
        }

        return fill;
    }

    /// <summary>Returns what the batch lacks of its minimum load, over all dimensions.</summary>
    public static Fraction CheckMinLoad(ResolvedBatch resolved, Machine machine, Problem problem, Findings findings)
    {
        if (!problem.Scale.Units.Sizes.HasMinLoads)
        {
            return default;
        }

        var underload = default(Fraction);
        var minima = resolved.Members.Select(member => member.Operation.MinLoad).Prepend(machine.MinLoad).OfType<Amount>();
        foreach (var stated in minima.SelectMany(least => least.Dimensions).GroupBy(pair => pair.Key, pair => pair.Value))
        {
            var least = stated.Max();
            var load = ExactLoad(resolved, stated.Key);
            if ((least - load).Sign > 0 && !problem.Objective.AllowsUnderload)
            {
                var fault = $"holds {Describe(load.ToDecimal(), stated.Key)}, but its minimum load is {Describe(least, stated.Key)}";
                findings.Add(ViolationKind.MinLoad, resolved.Batch, fault);
            }

            // Where the solvers have to round the lots' shares, the term counts them rounded too.
            var lack = least - (problem.Scale.Units.Sizes.RoundsShares ? RoundedLoad(resolved, stated.Key) : load);
            underload += lack.Sign > 0 ? lack : default;
        }

        return underload;
    }

    /// <summary>Returns the batch's set point: the highest of the lowest temperatures of its members and its machine.</summary>
    public static decimal? CheckTemperature(ResolvedBatch resolved, Machine machine, Findings findings)
    {
        Member? hottest = null;
        foreach (var member in resolved.Members)
        {
            if (member.Operation.Temperature is { } range && !(hottest?.Operation.Temperature?.Lowest >= range.Lowest))
            {
                hottest = member;
            }
        }

        if (hottest is not { Operation.Temperature.Lowest: var needed } leader)
        {
            return null;
        }

        var setPoint = Math.Max(needed, machine.Temperature?.Lowest ?? needed);
        if (machine.Temperature is { Highest: var reach } && reach < needed)
        {
            var fault = $"needs a temperature of at least {needed.Text()}, but the machine reaches only {reach.Text()}";
            findings.Add(ViolationKind.Temperature, leader.Name, resolved.Batch, fault);
        }

        foreach (var member in resolved.Members)
        {
            if (member.Operation.Temperature is { Highest: var most } && most < setPoint)
            {
                var cause = setPoint > needed ? "the machine runs no cooler than" : $"{Findings.Name(leader.Name)} in its batch needs";
                var fault = $"tolerates a temperature of at most {most.Text()}, but {cause} {setPoint.Text()}";
                findings.Add(ViolationKind.Temperature, member.Name, resolved.Batch, fault);
            }
        }

        return setPoint;
    }

    private static decimal RoundedLoad(ResolvedBatch resolved, string dimension)
    {
        var total = 0m;
        foreach (var member in resolved.Members)
        {
            total += StepSize.Of(member.Job, member.Step, dimension).Rounded;
        }

        return total;
    }

    private static Fraction ExactLoad(ResolvedBatch resolved, string dimension) =>
        resolved.Members.Aggregate(default(Fraction), (total, member) => total + StepSize.Of(member.Job, member.Step, dimension).Exact);

    private static string Describe(string? family) => family is null ? "no family" : $"family \"{family}\"";

    private static string Describe(decimal amount, string dimension) =>
        dimension.Length == 0 ? amount.Text() : $"{amount.Text()} {dimension}";
}
