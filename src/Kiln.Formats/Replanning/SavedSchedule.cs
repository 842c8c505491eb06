using System.Collections.Immutable;
using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Formats.Plant;
using Kiln.Formats.Replanning;
using Kiln.Validation;

namespace Kiln.Formats;

/// <summary>A schedule file, with the start, unit and lots that let it be carried to a problem which has changed since.</summary>
public sealed class SavedSchedule
{
    internal SavedSchedule(string name, Schedule schedule) => (Name, Schedule) = (name, schedule);

    /// <summary>The batches, in the file's own numbers.</summary>
    public Schedule Schedule { get; }

    internal string Name { get; }

    /// <summary>The date of its time 0, with its offset.</summary>
    internal Moment? Start { get; init; }

    internal string? Zone { get; init; }

    internal TimeUnit? Unit { get; init; }

    internal ImmutableArray<Lot> Lots { get; init; } = [];

    /// <summary>The replan that it came from, if it did.</summary>
    internal ReplanRecord? Record { get; init; }

    /// <summary>The longest that a replan may search for what has to give way; by default half of a solve's own limit.</summary>
    internal TimeSpan TimeLimit { get; private set; } = new SolveOptions().TimeLimit / 2;

    /// <summary>Reads a schedule file.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a well-formed schedule.</exception>
    public static SavedSchedule Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ScheduleReader.Read(TextFile.Read(path));
    }

    /// <summary>Reads a schedule from JSON text.</summary>
    /// <exception cref="InputException">The text is not a well-formed schedule.</exception>
    public static SavedSchedule Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ScheduleReader.Read(TextFile.From(json));
    }

    /// <summary>
    /// The same schedule, with a limit on how long a replan from it searches for what has to give way. The default is 5 seconds. A replan
    /// that needs no search, or finds a plan at once, does not use the time.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is not above zero.</exception>
    public SavedSchedule WithTimeLimit(TimeSpan limit)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(limit, TimeSpan.Zero);
        var copy = (SavedSchedule)MemberwiseClone();
        copy.TimeLimit = limit;
        return copy;
    }

    /// <summary>
    /// The problem and the schedule in the same numbers, ready for the checker or to start a search from. A problem without a plan start
    /// takes the schedule's. If the schedule came from a replan, so does the problem: the loads that it kept are taken as facts.
    /// </summary>
    /// <exception cref="InputException">The problem is not well formed from that start.</exception>
    public (LoadedProblem Problem, Schedule Schedule) CarryTo(LoadedProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Record is null && problem.Unit is null)
        {
            return (problem, Schedule);
        }

        var matched = Match(problem, new Past(this, Record?.Now) { IsRecorded = Record is not null });
        return (Record is null ? matched : Replanner.Apply(matched, this, isRecorded: true), new Schedule([.. matched.Past!.Batches]));
    }

    /// <summary>
    /// The problem of planning anew from a moment on: what this schedule has started by then is pinned, and nothing else starts earlier.
    /// Where that leaves no plan, as little as possible gives way, and <see cref="Formats.Replan.Warnings"/> says what.
    /// Solve it with the options that <see cref="Formats.Replan.Steer"/> gives.
    /// </summary>
    /// <param name="problem">The shop and its orders as they are now, those that are under way included.</param>
    /// <param name="now">What the plant's clock shows, or that instant in UTC if it is of that kind.</param>
    /// <param name="freeze">For how long after that the loads stay as planned.</param>
    /// <exception cref="ArgumentException">
    /// The problem has no dates, <paramref name="now"/> is before its start or is skipped or repeated by its clocks, or
    /// <paramref name="freeze"/> is negative.
    /// </exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    public LoadedProblem Replan(LoadedProblem problem, DateTime now, TimeSpan freeze = default) =>
        Replan(problem, Moment.Given(now), Length.Of(freeze));

    /// <summary>The same, in the unit that the problem states and counted from its start.</summary>
    /// <exception cref="ArgumentException"><paramref name="now"/> or <paramref name="freeze"/> is out of range.</exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    public LoadedProblem Replan(LoadedProblem problem, decimal now, decimal freeze = 0) => Replan(problem, (Moment)now, new Length(freeze));

    /// <summary>The same, from a user's text.</summary>
    /// <param name="problem">The shop and its orders as they are now.</param>
    /// <param name="now">A date and time such as <c>2027-03-02 12:00</c>, or a number in the problem's unit.</param>
    /// <param name="freeze">For how long after that the loads stay as planned, such as <c>2h</c>.</param>
    /// <exception cref="FormatException"><paramref name="now"/> or <paramref name="freeze"/> makes no sense.</exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    internal LoadedProblem Replan(LoadedProblem problem, string now, string? freeze = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(now);
        if (TimeText.ParseLength(freeze ?? "0") is not { Value: >= 0 and <= Limits.Magnitude } length)
        {
            throw new FormatException($"The time to freeze must be {TimeText.LengthForms}, not {freeze!.Quoted()}.");
        }

        if (Schedule.Batches.IsEmpty && !problem.Problem.Jobs.IsEmpty)
        {
            throw new InputException(Name, "", "has no batches, so it cannot say what has started; name the plan that the shop follows");
        }

        var matched = Match(problem, new Past(this, ReadNow(problem, now), length));
        return matched.Past!.Now >= 0
            ? Replanner.Apply(matched, this, isRecorded: false)
            : throw new FormatException($"The time of the replan, {now.Quoted()}, is before the plan's start, {matched.FormatTime(0)}.");
    }

    /// <summary>The instant of its time 0. Where either side names no zone, it is the clock's reading that carries over.</summary>
    internal DateTimeOffset? StartIn(PlantZone zone) => Start?.Local is not { } local ? null
        : Timeline.Resolve(zone, Zone is null || zone.Name is null ? Moment.At(local) : Start, isEnd: false, out _)
            ?? zone.FirstReaching(local);

    /// <summary>Its lots by order, each with whether work on it has begun.</summary>
    internal ILookup<string, (Lot Lot, bool IsFixed)> LotsAt(CarriedPast past)
    {
        static IEnumerable<string> JobsOf(IEnumerable<Batch> batches) =>
            batches.SelectMany(batch => batch.Operations).Select(step => step.Job);

        var begun = JobsOf(past.Loads.Where(batch => batch.Start < past.Now)).ToHashSet();
        return Lots.Concat(JobsOf(past.Batches).Select(job => new Lot(job, job, null))).DistinctBy(lot => lot.Job)
            .ToLookup(lot => lot.Order, lot => (lot, begun.Contains(lot.Job)));
    }

    private LoadedProblem Replan(LoadedProblem problem, Moment now, Length freeze)
    {
        try
        {
            return Replan(problem, now.ToString(), freeze.Value == 0 ? null : freeze.ToString());
        }
        catch (FormatException exception)
        {
            throw new ArgumentException(exception.Message, exception);
        }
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
        return ShopCompiler.Compile(problem.Shop, source, past) with { Sheets = problem.Sheets };
    }
}
