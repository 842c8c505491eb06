using System.Collections.Immutable;
using Kiln.Planning.Replanning;
using Kiln.Planning.SettingAside;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>
/// A schedule with the start, unit and lots that give its numbers their meaning, so that it can be carried to a shop which has changed
/// since. Immutable.
/// </summary>
public sealed class ShopPlan
{
    /// <summary>A shop with progress is compiled whenever it is read, so the search for what has to give way is kept short.</summary>
    private static readonly TimeSpan ProvisionalTimeLimit = TimeSpan.FromSeconds(1);

    /// <summary>The plan that a schedule of a problem stands for. The problem may itself be a replan.</summary>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="schedule">A schedule in that problem's numbers.</param>
    public ShopPlan(LoadedProblem problem, Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(schedule);
        Schedule = schedule;
        Numbers = LoadNumbers.Of(problem, schedule);
        Start = problem.Clock is { } clock ? Moment.At(clock.Start) : null;
        Zone = problem.Clock?.Zone;
        Unit = problem.Unit;
        SetAside = problem.SetAside;
        Lots = [.. problem.WithLotsOf(schedule).Lots.Values];
        StepNumbers = StepNumbersOf(problem);
        Record = RecordOf(problem);
    }

    internal ShopPlan(Schedule schedule) => Schedule = schedule;

    /// <summary>No earlier plan. A replan from it takes only the shop's progress as the past.</summary>
    public static ShopPlan None { get; } = new(new Schedule([]));

    /// <summary>The batches, in the numbers of the problem that they were planned for.</summary>
    public Schedule Schedule { get; }

    /// <summary>The file that it came from, for messages; empty if there is none.</summary>
    internal string Name { get; init; } = "";

    /// <summary>The date of its time 0, with its offset.</summary>
    internal Moment? Start { get; init; }

    internal string? Zone { get; init; }

    internal TimeUnit? Unit { get; init; }

    internal ImmutableArray<Lot> Lots { get; init; } = [];

    /// <summary>The orders that it leaves out on purpose.</summary>
    internal ImmutableArray<SetAsideOrder> SetAside { get; init; } = [];

    /// <summary>By order, the numbers of its steps where they do not simply count from 1.</summary>
    internal Dictionary<string, decimal[]> StepNumbers { get; init; } = [];

    /// <summary>The numbers of its loads. A file that states none has those of a first plan.</summary>
    internal LoadNumbers Numbers { get => field ??= LoadNumbers.Of(Schedule.Batches); init; }

    /// <summary>The replan that it came from, if it did.</summary>
    internal ReplanRecord? Record { get; init; }

    /// <summary>
    /// The problem and the schedule in the same numbers, ready for the checker or to start a search from. A problem without a plan start
    /// takes the schedule's. If the schedule came from a replan, so does the problem: the loads that it kept are taken as facts.
    /// The orders that the schedule sets aside are set aside in the problem too.
    /// </summary>
    /// <exception cref="InputException">The problem is not well formed from that start.</exception>
    public (LoadedProblem Problem, Schedule Schedule) CarryTo(LoadedProblem problem) =>
        CarryTo(problem, new ReplanOptions().TimeLimit, SetAside);

    /// <summary>
    /// The problem of planning anew from a moment on: what this schedule has started by then is pinned, and nothing else starts earlier.
    /// Where that leaves no plan, as little as possible gives way, and <see cref="Formats.Replan.Warnings"/> says what.
    /// Solve it with the options that <see cref="Formats.Replan.Steer"/> gives.
    /// </summary>
    /// <param name="problem">The shop and its orders as they are now, those that are under way included.</param>
    /// <param name="now">When the replan takes place. A number counts the shop's unit from its plan start.</param>
    /// <param name="options">What to freeze, and how long to search; the defaults if null.</param>
    /// <exception cref="ArgumentException">
    /// <paramref name="now"/> is a date and the problem has none, is before the plan's start, or is skipped or repeated by the clocks;
    /// or the time to freeze is negative.
    /// </exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    public LoadedProblem Replan(LoadedProblem problem, Moment now, ReplanOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(now);
        options ??= new();
        try
        {
            var freeze = options.Freeze.Value == 0 ? null : options.Freeze.ToString();
            return ReplanAsTyped(problem, now.ToString(), freeze, options.TimeLimit, options.Afresh);
        }
        catch (FormatException exception)
        {
            throw new ArgumentException(exception.Message, exception);
        }
    }

    internal static Dictionary<string, decimal[]> StepNumbersOf(LoadedProblem problem) => problem.Source is null
        ? []
        : problem.Shop.Orders.Where(order => order.StepNumbers is not null).ToDictionary(order => order.Id, order => order.StepNumbers!);

    internal static ReplanRecord? RecordOf(LoadedProblem problem) => problem.Replan is not { } replan
        ? null
        : new ReplanRecord(replan.Now, replan.FrozenUntil, replan.Kept)
        {
            Confirmed = replan.Confirmed,
            Scrapped = problem.Past!.Scrapped,
            Lead = problem.Clock is null ? problem.Past.PlanStart : 0,
        };

    /// <summary>A shop with its progress as its past, as far as that can be told without an earlier plan and the time.</summary>
    internal static LoadedProblem Provisional(Shop shop, ShopSource source)
    {
        var past = new Past(None) { FollowsProgress = true, IsProvisional = true };
        var loaded = CompileWithRoom(shop, source, past);
        return Replanner.Apply(loaded, None, isRecorded: false, ProvisionalTimeLimit);
    }

    /// <summary>A replan of a shop with progress, at its plan's start or at the latest start that it reports.</summary>
    /// <exception cref="InputException">The progress cannot be true.</exception>
    internal LoadedProblem FollowProgress(LoadedProblem problem, TimeSpan timeLimit) =>
        Replanner.Apply(Match(problem, new Past(this) { FollowsProgress = true }), this, isRecorded: false, timeLimit);

    /// <summary>A replan from the text that a user typed, which its errors quote.</summary>
    /// <param name="problem">The shop and its orders as they are now.</param>
    /// <param name="now">A date and time such as <c>2027-03-02 12:00</c>, or a number in the problem's unit.</param>
    /// <param name="freeze">For how long after that the loads stay as planned, such as <c>2h</c>.</param>
    /// <param name="timeLimit">The longest that it searches for what has to give way.</param>
    /// <param name="afresh">See <see cref="ReplanOptions.Afresh"/>.</param>
    /// <exception cref="FormatException"><paramref name="now"/> or <paramref name="freeze"/> makes no sense.</exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    internal LoadedProblem ReplanAsTyped(LoadedProblem problem, string now, string? freeze, TimeSpan timeLimit, bool afresh = false)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(now);
        if (TimeText.ParseLength(freeze ?? "0") is not { Value: >= 0 and <= Limits.Magnitude } length)
        {
            throw new FormatException($"The time to freeze must be {TimeText.LengthForms}, not {freeze!.Quoted()}.");
        }

        if (this != None && Schedule.Batches.IsEmpty && !problem.Problem.Jobs.IsEmpty)
        {
            throw new InputException(Name, "", "has no batches, so it cannot say what has started; name the plan that the shop follows");
        }

        var matched = Match(problem, new Past(this, ReadNow(problem, now), length));
        if (matched.Past!.Now < 0)
        {
            throw new FormatException($"The time of the replan, {now.Quoted()}, is before the plan's start, {matched.FormatTime(0)}.");
        }

        var replanned = Replanner.Apply(matched, this, isRecorded: false, timeLimit);
        return replanned with { Replan = replanned.Replan!.For(problem.Shop.GoalInEffect, afresh) };
    }

    /// <summary>The instant of its time 0. Where either side names no zone, it is the clock's reading that carries over.</summary>
    internal DateTimeOffset? StartIn(PlantZone zone) => Start?.Local is not { } local ? null
        : Timeline.Resolve(zone, Zone is null || zone.Name is null ? Moment.At(local) : Start, isEnd: false, out _)
            ?? zone.FirstReaching(local);

    /// <summary>Its lots by order, each with whether work on it has begun.</summary>
    internal ILookup<string, (Lot Lot, bool IsFixed)> LotsAt(CarriedPast past, Scrap scrap)
    {
        static IEnumerable<string> JobsOf(IEnumerable<Batch> batches) =>
            batches.SelectMany(batch => batch.Operations).Select(step => step.Job);

        var begun = JobsOf(past.Loads.Where(batch => batch.Start < past.Now)).ToHashSet();
        begun.UnionWith(past.Progress.Where(row => !row.Entry.HasNotStarted).Select(row => row.Entry.Job));
        return scrap.Restore(Lots.DistinctBy(lot => lot.Job))
            .Concat(JobsOf(past.Batches).Select(job => new Lot(job, job, null))).DistinctBy(lot => lot.Job)
            .ToLookup(lot => lot.Order, lot => (lot, begun.Contains(lot.Job)));
    }

    /// <summary>The limit is on finding out which rules a replan that made this plan had to give up.</summary>
    internal (LoadedProblem Problem, Schedule Schedule) CarryTo(
        LoadedProblem problem, TimeSpan timeLimit, IEnumerable<SetAsideOrder>? setAside = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Record is null && problem.Source is not null && problem.Shop.HasProgress)
        {
            var begun = FollowProgress(problem, timeLimit).SettingAside(setAside ?? []);
            return (begun, WithLotsFor(begun, [.. begun.Past!.Batches]));
        }

        if (Record is null && problem.Unit is null)
        {
            var numbered = problem with { EarlierLoads = NumberedLoads.Of(Schedule.Batches, Numbers) };
            return (numbered.SettingAside(setAside ?? []), WithLotsFor(problem, Schedule.Batches));
        }

        var matched = Match(problem, new Past(this, Record?.Now) { IsRecorded = Record is not null }).SettingAside(setAside ?? []);
        var carried = WithLotsFor(matched, [.. matched.Past!.Batches]);
        return (Record is null ? matched : Replanner.Apply(matched, this, isRecorded: true, timeLimit), carried);
    }

    /// <summary>The model has no time before 0, so time 0 moves back by whole units until all that has happened lies after it.</summary>
    private static LoadedProblem CompileWithRoom(Shop shop, ShopSource source, Past past)
    {
        while (true)
        {
            var loaded = ShopCompiler.Compile(shop, source, past);
            var earliest = past.IsReplan ? loaded.Past!.Offset : 0;
            if (earliest >= 0 && shop.HasProgress && loaded.Past!.Now >= 0)
            {
                earliest = new ShopIndex(loaded).Facts.Loads.FirstOrDefault()?.Start ?? 0;
            }

            if (earliest >= 0)
            {
                return loaded;
            }

            past = past with { LeadSeconds = past.LeadSeconds + (Math.Ceiling(-earliest) * (loaded.Unit ?? TimeUnit.Minutes).Seconds()) };
        }
    }

    /// <summary>An order that is whole both here and in the problem is not listed, so that its quantity may have changed since.</summary>
    private Schedule WithLotsFor(LoadedProblem problem, ImmutableArray<Batch> batches)
    {
        var split = problem.Lots.Values.Where(lot => lot.Job != lot.Order).Select(lot => lot.Order)
            .Concat(Schedule.Lots.Where(lot => lot.Job != lot.Order).Select(lot => lot.Order)).ToHashSet();
        return new Schedule(batches) { Lots = [.. Schedule.Lots.Where(lot => split.Contains(lot.Order))] };
    }

    private static Moment ReadNow(LoadedProblem problem, string text)
    {
        var now = TimeText.ParseMoment(text);
        if (now is null || Findings.Fault(now.Units, Sign.Any) is not null)
        {
            throw new FormatException($"The time of the replan must be {TimeText.MomentForms}, not {text.Quoted()}.");
        }

        var fault = now.Local is null ? null : "the problem has no dates, so give a number";
        if (now.Local is not null && problem.Clock is { } clock)
        {
            Timeline.Resolve(clock.PlantZone, now, isEnd: false, out fault);
        }

        return fault is null ? now : throw new FormatException($"The time of the replan cannot be {text.Quoted()}: {fault}.");
    }

    private static LoadedProblem Match(LoadedProblem problem, Past past)
    {
        var source = problem.Source
            ?? new ShopSource(error => new InputError("", error.Path, error.Message), [.. problem.Notes])
            {
                Warnings = [.. problem.Warnings],
            };
        var matched = CompileWithRoom(problem.Shop, source, past);
        var carried = matched.Past!;
        var numbers = carried.Batches.Select(batch => carried.Numbers![(batch.Machine, batch.Start)].FirstOrDefault(LoadNumbers.None));
        var earlier = NumberedLoads.Of(carried.Batches, past.Plan.Numbers with { Numbers = [.. numbers] });
        return matched with { Sheets = problem.Sheets, EarlierLoads = earlier };
    }
}
