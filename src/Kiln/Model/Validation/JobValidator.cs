using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Checks the jobs and their routes.</summary>
internal sealed class JobValidator(Findings findings, MachineValidator machines)
{
    private readonly HashSet<string> placed = [];
    private readonly Dictionary<string, string?> nearMisses = [];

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
    }

    private void Check(in Place place, Job job)
    {
        if (findings.Name(place, "id", job.Id) && !Ids.TryAdd(job.Id, place.Index))
        {
            findings.Add(place, "id", $"{job.Id.Quoted()} is already the id of jobs[{Ids[job.Id]}]");
        }

        findings.Number(place, "release", job.Release);
        findings.Number(place, "due", job.Due, Sign.Any);
        findings.Number(place, "weight", job.Weight);
        findings.Number(place, "deadline", job.Deadline, Sign.Any);
        findings.Number(place, "desiredStart", job.DesiredStart, Sign.Any);
        findings.Number(place, "earlinessWeight", job.EarlinessWeight);
        var size = CheckSize(place, job.Size);
        if (job.Operations.IsDefaultOrEmpty)
        {
            findings.Add(place, "operations", "a job needs at least one operation");
            return;
        }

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
                CheckKind(inner, CheckSize(inner, operation.Size), capacities);
            }
            else if (!CheckKind(place, size, capacities))
            {
                // One mistake in the job's size is reported once, however many steps meet it.
                size = null;
            }

            findings.OptionalName(inner, "family", operation.Family);
            findings.Number(inner, "maxDuration", operation.MaxDuration);
            CheckWaits(inner, operation);
        }
    }

    /// <summary>Returns the size if it is there and well formed.</summary>
    private Amount? CheckSize(in Place place, Amount? size)
    {
        if (size is null || !findings.Amount(place, "size", size, Sign.NotNegative))
        {
            return null;
        }

        foreach (var (name, _) in size.Dimensions)
        {
            // A size that names "height" beside "weight" has misspelt neither.
            if (!size.IsBare && !machines.Dimensions.Contains(name) && NearMiss(name) is { } meant && size[meant] is null)
            {
                findings.Add(place, "size", $"no capacity has the dimension {name.Quoted()}; did you mean {meant.Quoted()}?");
            }
        }

        return size;
    }

    private string? NearMiss(string dimension) => nearMisses.TryGetValue(dimension, out var meant)
        ? meant
        : nearMisses[dimension] = Suggestions.NearMiss(dimension, machines.Dimensions.Take(Limits.Dimensions));

    private bool CheckKind(in Place place, Amount? size, (string? Bare, string? Named) capacities)
    {
        if (size is null || (size.IsBare ? capacities.Named : capacities.Bare) is not { } machine)
        {
            return true;
        }

        findings.Add(place, "size", size.IsBare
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
        findings.Number(place, "minWait", operation.MinWait);
        findings.Number(place, "maxWait", operation.MaxWait);
        if (place.InnerIndex == 0 && (operation.MinWait > 0 || operation.MaxWait is not null))
        {
            findings.Add(
                place,
                operation.MinWait > 0 ? "minWait" : "maxWait",
                "a wait counts from the end of the step before, so it belongs on a later step; the first has none before it");
        }
        else if (operation.MaxWait is { } most && most >= 0 && most < operation.MinWait)
        {
            findings.Add(place, "maxWait", $"is {most.Text()}, which is less than the minWait of {operation.MinWait.Text()}");
        }
    }
}
