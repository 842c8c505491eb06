using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Checks the jobs and their routes.</summary>
internal sealed class JobValidator(Findings findings, MachineValidator machines, ResourceValidator resources)
{
    private readonly HashSet<string> placed = [];
    private readonly Dictionary<string, string?> nearMisses = [];

    /// <summary>The dimensions that only operations' minimum loads name.</summary>
    private readonly HashSet<string> otherDimensions = [];

    /// <summary>Each order that has lots, with the index of its first.</summary>
    private readonly Dictionary<string, (Job Order, int FirstLot)> orders = [];

    /// <summary>The index of each job by its id.</summary>
    public Dictionary<string, int> Ids { get; } = [];

    public void Check(ImmutableArray<Job> jobs)
    {
        Ids.EnsureCapacity(jobs.Length);
        for (var index = 0; index < jobs.Length; index++)
        {
            var place = new Place("jobs", index);
            if (findings.Present(place, jobs[index]))
            {
                Check(place, jobs[index]);
            }
        }

        foreach (var (id, (_, firstLot)) in orders)
        {
            if (Ids.TryGetValue(id, out var namesake) && jobs[namesake].Order?.Id != id)
            {
                findings.Add(new Place("jobs", namesake), "id", $"{id.Quoted()} is already the id of the order of jobs[{firstLot}]");
            }
        }

        var dimensions = otherDimensions.Count == 0 ? 0 : otherDimensions.Count + machines.Dimensions.Count;
        findings.AtMost(new Place("jobs"), "", "dimensions in the capacities and minimum loads", dimensions, Limits.Dimensions);
    }

    private void Check(in Place place, Job job)
    {
        if (findings.Name(place, "id", job.Id) && !Ids.TryAdd(job.Id, place.Index))
        {
            findings.Add(place, "id", $"{job.Id.Quoted()} is already the id of jobs[{Ids[job.Id]}]");
        }

        var before = findings.Errors.Count;
        CheckContents(place, job);
        if (job.Order is { } order && findings.Errors.Count == before)
        {
            CheckOrder(place, job, order);
        }
    }

    /// <summary>A lot repeats most of its order, so the order is checked only through a lot that has no mistake of its own.</summary>
    private void CheckOrder(in Place place, Job lot, Job order)
    {
        if (!findings.Name(place, "order", order.Id))
        {
            return;
        }

        if (orders.TryAdd(order.Id, (order, place.Index)))
        {
            CheckContents(place, order);
        }

        var name = order.Id.Quoted();
        var (known, firstLot) = orders[order.Id];
        if (order != known)
        {
            findings.Add(place, "order", $"differs from the order {name} of jobs[{firstLot}]; all lots of an order share it");
        }
        else if (order.Order is not null)
        {
            findings.Add(place, "order", $"{name} is itself a lot; name the whole order");
        }
        else if (!order.Operations.IsDefaultOrEmpty && order.Operations.Length != lot.Operations.Length)
        {
            var fault = $"the lot has {lot.Operations.Length} steps, but its order {name} has {order.Operations.Length}";
            findings.Add(place, "operations", fault);
        }
        else if (order.Quantity is not null && lot.Quantity is null)
        {
            findings.Add(place, "quantity", $"a lot of {name} must say how many of its pieces it has");
        }
    }

    private void CheckContents(in Place place, Job job)
    {
        findings.Number(place, "release", job.Release);
        findings.Number(place, "due", job.Due, Sign.Any);
        findings.Number(place, "weight", job.Weight);
        findings.Number(place, "deadline", job.Deadline, Sign.Any);
        findings.Number(place, "desiredStart", job.DesiredStart, Sign.Any);
        findings.Number(place, "earlinessWeight", job.EarlinessWeight);
        findings.Number(place, "quantity", job.Quantity, Sign.Positive);
        findings.Number(place, "minLot", job.MinLot, Sign.Positive);
        if (job is { MinLot: not null, Quantity: null })
        {
            findings.Add(place, "minLot", "needs the job's quantity, since lots are counted in pieces");
        }

        var size = CheckSize(place, "size", job.Size);
        if (job.Operations.IsDefaultOrEmpty)
        {
            findings.Add(place, "operations", "a job needs at least one operation");
            return;
        }

        resources.CheckNeeds(place, job.Needs, job.Operations.Length);
        for (var step = 0; step < job.Operations.Length; step++)
        {
            var inner = place.Inner("operations", step);
            var operation = job.Operations[step];
            if (!findings.Present(inner, operation))
            {
                continue;
            }

            var capacities = CheckPlacements(inner, operation.On);
            if (operation.Size is not null)
            {
                CheckKind(inner, "size", CheckSize(inner, "size", operation.Size), capacities);
            }
            else if (!CheckKind(place, "size", size, capacities))
            {
                // One mistake in the job's size is reported once, however many steps meet it.
                size = null;
            }

            findings.OptionalName(inner, "family", operation.Family);
            findings.Number(inner, "maxDuration", operation.MaxDuration);
            findings.Temperature(inner, operation.Temperature);
            CheckWaits(inner, operation);
            CheckPieces(inner, operation.On, job.Quantity);
            var least = CheckSize(inner, "minLoad", operation.MinLoad);
            if (CheckKind(inner, "minLoad", least, capacities) && least is { IsBare: false })
            {
                otherDimensions.UnionWith(least.Dimensions.Select(pair => pair.Key).Except(machines.Dimensions));
            }
        }
    }

    /// <summary>The first mistake is enough, since the placements usually share one time per piece.</summary>
    private void CheckPieces(in Place place, ImmutableArray<Placement> placements, decimal? quantity)
    {
        foreach (var placement in placements.IsDefault ? [] : placements)
        {
            if (placement.PerPiece != 0 && PieceFault(placement.PerPiece, quantity) is { } fault)
            {
                findings.Add(place, "perPiece", fault);
                return;
            }
        }
    }

    private static string? PieceFault(decimal perPiece, decimal? quantity)
    {
        if (quantity is not { } pieces)
        {
            return "needs the job's quantity, to know how many pieces there are";
        }

        var takesTooLong = pieces is > 0 and <= Limits.Magnitude && perPiece > Limits.Magnitude / Math.Max(1, pieces);
        return Findings.Fault(perPiece, Sign.NotNegative)
            ?? (takesTooLong ? $"makes {pieces.Text()} pieces take longer than {Limits.Magnitude.Text()}" : null);
    }

    /// <summary>Returns the size or minimum load if it is there and well formed.</summary>
    private Amount? CheckSize(in Place place, string key, Amount? size)
    {
        if (size is null || !findings.Amount(place, key, size, Sign.NotNegative))
        {
            return null;
        }

        foreach (var (name, _) in size.Dimensions)
        {
            // A size that names "height" beside "weight" has misspelt neither.
            if (!size.IsBare && !machines.Dimensions.Contains(name) && NearMiss(name) is { } meant && size[meant] is null)
            {
                findings.Add(place, key, $"no capacity has the dimension {name.Quoted()}; did you mean {meant.Quoted()}?");
            }
        }

        return size;
    }

    private string? NearMiss(string dimension) => nearMisses.TryGetValue(dimension, out var meant)
        ? meant
        : nearMisses[dimension] = Suggestions.NearMiss(dimension, machines.Dimensions.Take(Limits.Dimensions));

    private bool CheckKind(in Place place, string key, Amount? size, (string? Bare, string? Named) capacities)
    {
        if (size is null || (size.IsBare ? capacities.Named : capacities.Bare) is not { } machine)
        {
            return true;
        }

        findings.Add(place, key, size.IsBare
            ? $"is a bare number, but the capacity of {machine.Quoted()} has named dimensions; give a size for each"
            : $"has named dimensions, but the capacity of {machine.Quoted()} is a bare number; use the same form for both");
        return false;
    }

    /// <summary>Returns one of the named machines with a bare capacity and one with named dimensions, if there are any.</summary>
    private (string? Bare, string? Named) CheckPlacements(in Place place, ImmutableArray<Placement> placements)
    {
        if (placements.IsDefaultOrEmpty)
        {
            findings.Add(place, "on", "names no machine or group");
            return default;
        }

        var oneDuration = placements.Length == 1 || ShareDuration(placements);
        if (oneDuration)
        {
            findings.Number(place, "duration", placements[0].Duration, DurationSign(placements.All(placement => placement.PerPiece > 0)));
        }

        (string? Bare, string? Named) kinds = default;
        placed.Clear();
        foreach (var placement in placements)
        {
            var name = placement.Name;
            findings.Number(place, "on", oneDuration ? null : placement.Duration, DurationSign(placement.PerPiece > 0), name);
            if (machines.Find(place, "on", name) is { } capacities)
            {
                kinds = (kinds.Bare ?? capacities.Bare, kinds.Named ?? capacities.Named);
                if (placements.Length > 1 && !placed.Add(name))
                {
                    findings.Add(place, "on", $"names {name.Quoted()} twice");
                }
            }
        }

        return kinds;
    }

    private static Sign DurationSign(bool hasTimePerPiece) => hasTimePerPiece ? Sign.NotNegative : Sign.Positive;

    private static bool ShareDuration(ImmutableArray<Placement> placements) =>
        placements.All(placement => placement.Duration == placements[0].Duration);

    private void CheckWaits(in Place place, Operation operation)
    {
        if (place.InnerIndex == 0 && (operation.MinWait > 0 || operation.MaxWait is not null))
        {
            findings.Add(
                place,
                operation.MinWait > 0 ? "minWait" : "maxWait",
                "a wait counts from the end of the step before, so it belongs on a later step; the first has none before it");
        }
        else
        {
            findings.Waits(place, operation.MinWait, operation.MaxWait);
        }
    }
}
