using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Planning;

namespace Kiln.Formats;

/// <summary>A schedule file, with the start, unit and lots that let it be carried to a problem which has changed since.</summary>
public sealed class SavedSchedule
{
    internal SavedSchedule(ShopPlan plan) => Plan = plan;

    /// <summary>The batches, in the file's own numbers.</summary>
    public Schedule Schedule => Plan.Schedule;

    /// <summary>The plan that the file holds, which can be replanned with Noda Time's types and with more options.</summary>
    public ShopPlan Plan { get; }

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

    /// <inheritdoc cref="ShopPlan.CarryTo(LoadedProblem)"/>
    public (LoadedProblem Problem, Schedule Schedule) CarryTo(LoadedProblem problem) => Plan.CarryTo(problem);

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
        Plan.Replan(problem, Moment.Given(now), new() { Freeze = Length.Of(freeze) });

    /// <summary>The same, in the unit that the problem states and counted from its start.</summary>
    /// <exception cref="ArgumentException"><paramref name="now"/> or <paramref name="freeze"/> is out of range.</exception>
    /// <exception cref="InputException">The schedule and the problem cannot be brought together.</exception>
    public LoadedProblem Replan(LoadedProblem problem, decimal now, decimal freeze = 0) =>
        Plan.Replan(problem, now, new() { Freeze = freeze });
}
