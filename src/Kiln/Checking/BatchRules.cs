namespace Kiln.Checking;

/// <summary>The rules about what one batch holds and how long it lasts.</summary>
internal static class BatchRules
{
    public static void CheckDuration(ResolvedBatch resolved, Machine machine, Findings findings)
    {
        var batch = resolved.Batch;
        var longest = 0m;
        var allKnown = resolved.Members.Count > 0 && resolved.Members.Count == batch.Operations.Length;
        foreach (var member in resolved.Members)
        {
            if (DurationOn(member.Operation, machine) is { } duration)
            {
                longest = Math.Max(longest, duration);
            }
            else
            {
                allKnown = false;
                findings.Add(ViolationKind.WrongMachine, member.Name, batch, "may not run on that machine");
            }

            if (member.Operation.MaxDuration is { } most && ExactSum.Compare(batch.Start, most, batch.End) < 0)
            {
                var fault = $"stays in for {findings.For(batch.End - batch.Start)}, but may stay at most {findings.For(most)}";
                findings.Add(ViolationKind.MaxDuration, member.Name, batch, fault);
            }
        }

        // A member without a duration here may be the reason why the batch is longer than the others need.
        var shortfall = ExactSum.Compare(batch.Start, longest, batch.End);
        if (batch.End < batch.Start)
        {
            findings.Add(ViolationKind.Duration, batch, $"ends at {findings.At(batch.End)}, before it starts");
        }
        else if (shortfall > 0 || (shortfall < 0 && allKnown))
        {
            var fault = $"ends at {findings.At(batch.End)}, but must last {findings.For(longest)}, as long as its longest member";
            findings.Add(ViolationKind.Duration, batch, fault);
        }
    }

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
            var total = 0m;
            foreach (var member in resolved.Members)
            {
                total += (member.Operation.Size ?? member.Job.Size ?? Amount.One)[dimension] ?? 0;
            }

            if (total > limit)
            {
                var unit = dimension.Length == 0 ? "" : " " + dimension;
                var fault = $"holds {total.Text()}{unit}, but the capacity is {limit.Text()}{unit}";
                findings.Add(ViolationKind.Capacity, resolved.Batch, fault);
            }

            if (limit > 0)
            {
                fill = Math.Max(fill, (double)total / (double)limit);
            }
        }

        return fill;
    }

    private static string Describe(string? family) => family is null ? "no family" : $"family \"{family}\"";

    private static decimal? DurationOn(Operation operation, Machine machine)
    {
        decimal? inGroup = null;
        foreach (var (name, duration) in operation.On)
        {
            if (name == machine.Id)
            {
                return duration;
            }

            if (name == machine.Group)
            {
                inGroup = duration;
            }
        }

        return inGroup;
    }
}
