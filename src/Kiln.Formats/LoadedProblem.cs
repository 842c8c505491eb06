using System.Collections.Immutable;
using Kiln.Formats.Plant;
using Kiln.Instances;

namespace Kiln.Formats;

/// <summary>A problem as read from a file, with what it takes to speak of its plans in the file's own dates and orders.</summary>
public sealed class LoadedProblem
{
    private readonly Shop? shop;

    internal LoadedProblem(Problem problem, ImmutableArray<string> notes, Shop? shop = null)
    {
        Problem = problem;
        Notes = notes;
        this.shop = shop;
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>What was assumed, and warnings about what is allowed but probably a slip, one line each.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>Converts between the problem's times and dates. Null for a problem in plain numbers.</summary>
    public PlantClock? Clock { get; internal init; }

    /// <summary>What the problem's times count. Null if the file names no unit and has no dates.</summary>
    public TimeUnit? Unit { get; internal init; }

    /// <summary>A sentence that names what is minimised, and says so if that is a default.</summary>
    public string GoalSentence
    {
        get
        {
            var goal = shop?.GoalInEffect ?? new Goal(Problem.Objective);
            var meaning = goal.Meaning ?? (goal == Goal.Makespan ? "the earliest finish" : null);
            return $"Goal: {goal}{(meaning is null ? "" : $" ({meaning})")}{(shop is { Objective: null } ? ", as none was stated" : "")}.";
        }
    }

    /// <summary>The problem as the user wrote it.</summary>
    internal Shop Shop => shop ?? Shop.From(Problem);

    /// <summary>By job, for the orders that have a quantity or were split.</summary>
    internal IReadOnlyDictionary<string, Lot> Lots { get; init; } = new Dictionary<string, Lot>();

    /// <summary>The order and the quantity behind a job.</summary>
    public Lot LotOf(string job) => Lots.GetValueOrDefault(job) ?? new Lot(job, job, null);

    /// <summary>An instant for people: a date and time, or the number if there is no <see cref="Clock"/>.</summary>
    public string FormatTime(decimal time) => Clock?.Format(time) ?? time.Text();

    /// <summary>A length of time for people: "2 h 30 min", or the number if there is no <see cref="Unit"/>.</summary>
    public string FormatLength(decimal length) => Unit?.Spell(length) ?? length.Text();
}
