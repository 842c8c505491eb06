using System.Collections.Immutable;
using Kiln.Validation;
using static Kiln.Planning.Replanning.ProgressFaults;

namespace Kiln.Planning.Replanning;

/// <summary>
/// Turns a shop's progress into loads that have started: those that its rows state, and one for each step that must be done because a
/// later one has begun or is the order's next. What is left of the earlier plan is only assumed.
/// </summary>
internal sealed class Facts
{
    /// <summary>How long a step takes <see cref="ReportedLoad.Elsewhere"/> where a whole unit would be an hour or more.</summary>
    private const decimal ShortInstant = 0.01m;

    private readonly ShopIndex shop;
    private readonly ProgressFaults faults;
    private readonly ProgressLog log;
    private readonly StatedLoads stated;
    private readonly decimal instant;
    private readonly Batch[] pins;
    private readonly Dictionary<JobStep, Batch> planned;
    private readonly Dictionary<string, (int Index, int Step)> nextSteps;
    private readonly List<ReportedLoad> loads;
    private readonly ILookup<string, ReportedLoad> statedOn;
    private readonly Dictionary<JobStep, ReportedLoad> loadOf;

    /// <summary>For each step that is known to be finished, the latest that it can have ended.</summary>
    private readonly Dictionary<JobStep, decimal> finishedBy = [];

    /// <summary>What has become of the loads of the earlier plan, by their machines and starts.</summary>
    private readonly Dictionary<(string, decimal), ReportedLoad> successors = [];

    /// <param name="shop">The problem, of which only the jobs, the machines and the past are asked.</param>
    /// <param name="pins">The user's pins. Progress overrules them as it does a plan.</param>
    /// <exception cref="InputException">The progress cannot be true.</exception>
    public Facts(ShopIndex shop, Batch[] pins)
    {
        this.shop = shop;
        this.pins = pins;
        instant = shop.Loaded.Unit is TimeUnit.Hours or TimeUnit.Days ? ShortInstant : 1;
        planned = ShopIndex.ByStep(pins.Concat(shop.Past.Loads));
        nextSteps = shop.Loaded.Shop.Orders.Index().Where(entry => entry.Item.NextStep > 1)
            .ToDictionary(entry => entry.Item.Id, entry => (entry.Index, entry.Item.NextStep!.Value));
        faults = new ProgressFaults(shop.Loaded);
        log = new ProgressLog(shop, faults);
        stated = new StatedLoads(shop, planned, faults);
        loads = stated.Gather(log);
        statedOn = loads.ToLookup(load => load.Machine);
        loadOf = loads.SelectMany(load => load.Members, (load, member) => KeyValuePair.Create(member, load)).ToDictionary();

        var reported = log.Reports.Keys.Select(step => step.Job).ToHashSet();
        Job[] begun = [.. shop.Problem.Jobs.Where(job => reported.Contains(job.Id) || nextSteps.ContainsKey(job.Whole.Id))];
        Array.ForEach(begun, FindFinishedSteps);
        EndStatedLoads();
        Array.ForEach(begun, PlaceFinishedSteps);
        faults.ThrowIfAny();
        Loads = [.. loads.Select(load => load.ToBatch()).OrderBy(load => load.Start)];
        Placed = [.. Loads.SelectMany(load => load.Operations)];
    }

    /// <summary>The loads that are known to have started, by their starts. The first may start before time 0.</summary>
    public Batch[] Loads { get; }

    public List<string> Warnings => faults.Warnings;

    private HashSet<JobStep> Placed { get; }

    private decimal Now => shop.Past.Now;

    /// <summary>Whether a step is known to be in its load, and was not just planned to be.</summary>
    public bool IsCertain(JobStep step) => loadOf.ContainsKey(step);

    /// <summary>The members of a planned or pinned load that progress has not overruled.</summary>
    public ImmutableArray<JobStep> LeftOf(Batch load) => load.Operations.RemoveAll(member =>
        (Placed.Contains(member) && (shop.IsKnown(member) || successors.ContainsKey((load.Machine, load.Start))))
        || (load.Start < Now && log.IsOpen(member)));

    private string PathOfNextStep(Job job) => new Place("jobs", nextSteps[job.Whole.Id].Index).Path("nextStep");

    private decimal InstantEndBy(decimal time) => Math.Floor(time / instant) * instant;

    /// <summary>Goes back along a route, leaving an instant for each step that has no load of its own.</summary>
    private void FindFinishedSteps(Job job)
    {
        var next = nextSteps.GetValueOrDefault(job.Whole.Id).Step;
        if (next > 1 && log.IsOpen(new JobStep(job.Id, next - 1)))
        {
            faults.Warn(PathOfNextStep(job), $"the progress says that an earlier step of job {job.Id.Quoted()} has not started, "
                + "so it is planned from there");
        }

        decimal? latest = null;
        for (var number = job.Operations.Length; number >= 1; number--)
        {
            var step = new JobStep(job.Id, number);
            var isPassed = number < next && !log.IsOpen(step);
            decimal?[] bounds = [latest, isPassed ? Now : null, stated.Unplaced.GetValueOrDefault(step)?.Finished];
            latest = bounds.Min();
            if (latest is { } time)
            {
                finishedBy[step] = time;
                latest = InstantEndBy(time) - instant;
            }

            latest = loadOf.GetValueOrDefault(step)?.Start ?? latest;
        }
    }

    private void EndStatedLoads()
    {
        foreach (var onMachine in statedOn)
        {
            foreach (var (load, next) in onMachine.Zip(onMachine.Skip(1).Append(null)))
            {
                var old = PlannedAs(load);
                load.Companions = old is null ? [] : CompanionsIn(old);
                var latest = load.Members.Min(member => finishedBy.TryGetValue(member, out var time) ? time : (decimal?)null);
                if (stated.EndOf(load, latest, next) is { } end)
                {
                    load.End = end;
                    if (old is not null)
                    {
                        successors[(old.Machine, old.Start)] = load;
                    }
                }
                else
                {
                    loads.Remove(load);
                    load.Members.ForEach(member => loadOf.Remove(member));
                    load.Members.ForEach(log.Reopen);
                }
            }
        }
    }

    /// <summary>The load of the earlier plan that a stated one is, if it was due by now and holds all that is stated.</summary>
    private Batch? PlannedAs(ReportedLoad load)
    {
        var old = planned.GetValueOrDefault(load.Members[0]);
        if (old?.Machine != load.Machine || old.Start > Now || successors.ContainsKey((old.Machine, old.Start))
            || !load.Members.TrueForAll(old.Operations.Contains))
        {
            return null;
        }

        var isRedone = shop.Past.IsConfirmed(old) && load.Start >= old.End;
        return isRedone ? null : old;
    }

    private JobStep[] CompanionsIn(Batch old) => [.. old.Operations.Where(member => !shop.IsKnown(member)
        || (planned[member] == old && !log.Reports.ContainsKey(member) && !finishedBy.ContainsKey(member) && !log.IsOpen(member)))];

    private void PlaceFinishedSteps(Job job)
    {
        var ready = decimal.MinValue;
        for (var number = 1; number <= job.Operations.Length; number++)
        {
            var step = new JobStep(job.Id, number);
            if (loadOf.TryGetValue(step, out var load))
            {
                if (load.Start < ready)
                {
                    faults.Refuse(PathOf(log.Reports[step].Row, "started"), $"this step of {Name(step)} starts at "
                        + $"{shop.Loaded.FormatTime(load.Start)}, but the one before lasts until {shop.Loaded.FormatTime(ready)}");
                }
            }
            else if (finishedBy.TryGetValue(step, out var latest)
                && (AsPlanned(step, ready, latest) ?? Elsewhere(step, ready, latest)) is { } found)
            {
                load = found;
                load.Members.Add(step);
                loadOf[step] = load;
            }
            else
            {
                return;
            }

            ready = load.End;
        }
    }

    /// <summary>The planned load of a finished step, if that agrees with all that is stated.</summary>
    private ReportedLoad? AsPlanned(JobStep step, decimal ready, decimal latest)
    {
        if (planned.GetValueOrDefault(step) is not { } old)
        {
            return null;
        }

        if (successors.TryGetValue((old.Machine, old.Start), out var known))
        {
            return known.Start >= ready && known.End <= latest ? known : null;
        }

        var isInTheWay = statedOn[old.Machine].Any(other => other.Start < old.End && old.Start < other.End)
            || pins.Any(pin => pin != old && pin.Machine == old.Machine && pin.Start < old.End && old.Start < pin.End);
        return old.Start >= ready && old.Start < old.End && old.End <= latest && !isInTheWay ? Confirm(old) : null;
    }

    private ReportedLoad? Elsewhere(JobStep step, decimal ready, decimal latest)
    {
        var end = InstantEndBy(latest);
        var start = end - instant;
        if (start < ready || shop.Problem.Flow != Flow.Free)
        {
            RefuseUnplaced(step, start < ready
                ? $"no time is left for it after {shop.Loaded.FormatTime(ready)}"
                : "the flow rule needs to know which jobs shared its load");
            return null;
        }

        return successors.GetValueOrDefault((ReportedLoad.Elsewhere, start))
            ?? Confirm(Array.Find(shop.Past.Loads, old => old.Machine == ReportedLoad.Elsewhere && old.Start == start)
                ?? new Batch(ReportedLoad.Elsewhere, start, end));
    }

    private void RefuseUnplaced(JobStep step, string obstacle)
    {
        var fault = $"step {shop.Loaded.Shop.Orders.First(order => order.Id == shop.JobOf(step).Whole.Id).NumberOf(step.Step).Text()} of "
            + $"{Name(step)} must be finished for this, but {obstacle}; give its machine and times in the progress";
        var later = log.Reports.Values.Where(report => report.Step.Job == step.Job && report.Step.Step >= step.Step)
            .MinBy(report => report.Step.Step);
        if (later is null)
        {
            faults.Doubt(PathOfNextStep(shop.JobOf(step)), fault);
        }
        else
        {
            faults.Refuse(PathOf(later.Row, "step"), fault);
        }
    }

    private ReportedLoad Confirm(Batch old)
    {
        var load = new ReportedLoad(old.Machine, old.Start) { End = old.End, Companions = CompanionsIn(old) };
        loads.Add(load);
        successors[(old.Machine, old.Start)] = load;
        return load;
    }
}
