namespace Kiln.Checking;

/// <summary>The rules about how a schedule may split orders into lots.</summary>
internal static class LotRules
{
    /// <summary>Returns the problem with its orders split as the schedule splits them, as far as they allow that.</summary>
    public static Problem Check(Problem problem, Schedule schedule, Findings findings)
    {
        if (schedule.Lots.IsEmpty && problem.Jobs.All(job => job.Order?.MinLot is null))
        {
            return problem;
        }

        var jobsByOrder = problem.Jobs.ToLookup(job => job.Whole.Id);
        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).Select(step => step.Job).ToHashSet();
        var changed = new List<JobLot>();
        foreach (var listed in schedule.Lots.Concat(OrdersPlannedWhole(jobsByOrder, schedule)).GroupBy(lot => lot.Order))
        {
            Job[] own = [.. jobsByOrder[listed.Key]];
            JobLot[] lots = [.. listed];
            if (AreSame(own, lots))
            {
                continue;
            }

            if (Fault(own, lots, pinned) is { } fault)
            {
                findings.Add(new Violation(ViolationKind.Lots, $"Order \"{listed.Key}\" {fault}.", listed.Key, null, null));
            }
            else
            {
                changed.AddRange(lots);
            }
        }

        return changed.Count == 0 ? problem : Split(problem, changed, findings);
    }

    private static Problem Split(Problem problem, List<JobLot> lots, Findings findings)
    {
        try
        {
            return Lots.Split(problem, lots);
        }
        catch (InvalidProblemException error)
        {
            findings.Add(new Violation(ViolationKind.Lots, $"The lots cannot be planned: {error.Errors[0].Message}.", null, null, null));
            return problem;
        }
    }

    /// <summary>A schedule that runs a splittable order under its own name need not list it as a single lot.</summary>
    private static IEnumerable<JobLot> OrdersPlannedWhole(ILookup<string, Job> jobsByOrder, Schedule schedule)
    {
        var listed = schedule.Lots.Select(lot => lot.Order).ToHashSet();
        var unlisted = jobsByOrder.Where(lots => !listed.Contains(lots.Key) && lots.All(lot => lot.Id != lots.Key))
            .Select(lots => lots.First().Whole).Where(order => order.MinLot is not null).ToArray();
        if (unlisted.Length == 0 || schedule.Batches.IsDefault)
        {
            return [];
        }

        var planned = schedule.Batches.Where(batch => batch is { Operations.IsDefault: false })
            .SelectMany(batch => batch.Operations).Select(step => step.Job).ToHashSet();
        return unlisted.Where(order => planned.Contains(order.Id)).Select(order => new JobLot(order.Id, order.Id, order.Quantity!.Value));
    }

    private static bool AreSame(Job[] own, JobLot[] lots) => own.Length == lots.Length
        && own.OrderBy(job => job.Id, StringComparer.Ordinal).Zip(lots.OrderBy(lot => lot.Job, StringComparer.Ordinal))
            .All(pair => pair.First.Id == pair.Second.Job && (pair.First.Quantity ?? pair.Second.Quantity) == pair.Second.Quantity);

    /// <summary>Why an order may not have other lots than its own, as a sentence without its subject; null if it may.</summary>
    private static string? Fault(Job[] own, JobLot[] lots, HashSet<string> pinned)
    {
        if (own is not [{ Whole: var order }, ..])
        {
            return "has lots in the schedule, but the problem has no such order";
        }

        if (order is not { MinLot: { } least, Quantity: { } quantity })
        {
            return own.Length == 1
                ? $"may not be split, and is planned as the one job \"{own[0].Id}\" with all its pieces"
                : $"has {own.Length} fixed lots, and those of the schedule differ from them";
        }

        if (Array.Find(own, job => pinned.Contains(job.Id)) is { } fixedLot)
        {
            return $"must keep the lots that the problem gives it, because a pin names \"{fixedLot.Id}\"";
        }

        var names = new HashSet<string>();
        foreach (var (name, _, pieces) in lots)
        {
            if (!IsLotName(name, order.Id) && !(lots.Length == 1 && name == order.Id))
            {
                return $"has a lot called \"{name}\", but its lots are called \"{order.Id}#1\", \"{order.Id}#2\" and so on";
            }

            if (!names.Add(name))
            {
                return $"has two lots called \"{name}\"";
            }

            if (pieces > quantity || pieces <= 0 || (lots.Length > 1 && (pieces < least || !decimal.IsInteger(pieces))))
            {
                var limits = $"whole pieces, at least {least.Text()} of the order's {quantity.Text()}";
                return $"has {pieces.Text()} pieces in lot \"{name}\", but a lot must have {limits}";
            }
        }

        var total = lots.Sum(lot => lot.Quantity);
        return total == quantity ? null : $"has {quantity.Text()} pieces, but its lots add up to {total.Text()}";
    }

    private static bool IsLotName(string? name, string order) => name is not null
        && name.StartsWith(order + "#", StringComparison.Ordinal)
        && name.AsSpan(order.Length + 1) is { IsEmpty: false } number
        && !number.ContainsAnyExceptInRange('0', '9');
}
