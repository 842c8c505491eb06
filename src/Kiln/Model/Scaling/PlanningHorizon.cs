using System.Collections.Immutable;

namespace Kiln.Scaling;

/// <summary>
/// A time by which an optimal schedule ends, if there is a schedule at all. After the last time that any rule mentions, a stretch in
/// which nothing is worked on, set up, loaded or unloaded, or sits out a least wait or the time after a need, can be cut from a schedule
/// without breaking a rule or raising a term. What remains is at most all those times, end to end.
/// </summary>
internal static class PlanningHorizon
{
    /// <param name="problem">The problem.</param>
    /// <param name="eligibilities">For each operation, job after job in route order.</param>
    /// <param name="longestRamp">The longest that a machine can take to heat or cool.</param>
    public static decimal Of(Problem problem, Eligibility[] eligibilities, decimal longestRamp)
    {
        var lastMentioned = Math.Max(LastPinEnd(problem, eligibilities), LastChangeOfSupplyOrPrice(problem));
        foreach (var machine in problem.Machines)
        {
            lastMentioned = Math.Max(lastMentioned, LastChangeOfAvailability(machine.Available ?? []));
            lastMentioned = Math.Max(lastMentioned, LastChangeOfStaffing(machine.Staffed ?? []));
        }

        var longestSetup = problem.Setups.Select(setup => setup.Time).Append(longestRamp).Max();
        var longestHandling = problem.Machines.Select(HandlingInHold).DefaultIfEmpty().Max();
        var work = ((longestSetup + longestHandling) * eligibilities.Length) + LeastWaitsOfLinks(problem);
        var index = 0;
        foreach (var job in problem.Jobs)
        {
            lastMentioned = Math.Max(lastMentioned, Math.Max(job.Release, job.Whole.DesiredStart ?? 0));
            foreach (var need in job.Needs)
            {
                work += need.After;
            }

            foreach (var operation in job.Operations)
            {
                work += LongestWork(job, operation, eligibilities[index]) + operation.MinWait;
                index++;
            }
        }

        return lastMentioned + work;
    }

    /// <summary>A batch may be held so that its loading and unloading need a resource outside its work, or not both at once.</summary>
    private static decimal HandlingInHold(Machine machine) => machine.Holds ? machine.Needs.Sum(need => need.Time) : 0;

    /// <summary>A link's wait follows each lot of its earlier order once, however many lots wait for it.</summary>
    private static decimal LeastWaitsOfLinks(Problem problem)
    {
        if (problem.Links.IsEmpty)
        {
            return 0;
        }

        var lots = problem.Jobs.CountBy(job => job.Whole.Id).ToDictionary();
        return problem.Links.Sum(link => link.MinWait * lots[link.From.Job]);
    }

    private static decimal LastChangeOfSupplyOrPrice(Problem problem)
    {
        var prices = problem.Objective.Uses(Term.RunningCost) ? Units.PriceChanges(problem) : [];
        return problem.Resources.Select(resource => resource.Steps()[^1].From).Concat(prices.Select(step => step.From)).Append(0).Max();
    }

    private static decimal LongestWork(Job job, Operation operation, Eligibility eligibility)
    {
        var longest = 0m;
        foreach (var placement in eligibility.UsedPlacements)
        {
            longest = Math.Max(longest, job.WorkAt(operation.On[placement - 1]));
        }

        return longest;
    }

    /// <summary>A window that is empty, or that lies inside an endless one, changes nothing.</summary>
    private static decimal LastChangeOfAvailability(ImmutableArray<TimeWindow> windows)
    {
        var endlessFrom = StartOfEndless(windows);
        return windows
            .Where(window => window.From < window.To && (endlessFrom is null || window.From < endlessFrom))
            .Select(window => window.To)
            .Append(endlessFrom)
            .Max() ?? 0;
    }

    /// <summary>Staffed hours that touch count as one stretch, so an endless one begins with the first that leads into it.</summary>
    private static decimal LastChangeOfStaffing(ImmutableArray<TimeWindow> windows)
    {
        if (StartOfEndless(windows) is not { } endlessFrom)
        {
            return windows.Max(window => window.To) ?? 0;
        }

        foreach (var window in windows.OrderByDescending(window => window.From))
        {
            if (window.To >= endlessFrom)
            {
                endlessFrom = Math.Min(endlessFrom, window.From);
            }
        }

        return endlessFrom;
    }

    private static decimal? StartOfEndless(ImmutableArray<TimeWindow> windows) =>
        windows.Where(window => window.To is null).Min(window => (decimal?)window.From);

    private static decimal LastPinEnd(Problem problem, Eligibility[] eligibilities)
    {
        if (problem.Pinned.IsEmpty)
        {
            return 0;
        }

        var machines = problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var routes = new Dictionary<string, (Job Job, int FirstOperation)>();
        var operations = 0;
        foreach (var job in problem.Jobs)
        {
            routes[job.Id] = (job, operations);
            operations += job.Operations.Length;
        }

        return problem.Pinned.Max(pin => pin.Start + pin.Operations.Max(member => DurationOn(machines[pin.Machine], member)));

        // A pin may name a machine that cannot run its member. That makes the problem infeasible, not malformed.
        decimal DurationOn(int machine, JobStep member)
        {
            var (job, firstOperation) = routes[member.Job];
            var step = member.Step - 1;
            var placement = eligibilities[firstOperation + step].Placements[machine];
            return placement == 0 ? 0 : job.Operations[step].On[placement - 1].Duration;
        }
    }
}
