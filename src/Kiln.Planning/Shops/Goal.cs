using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>What makes a plan good: one of the named goals, or an objective of your own.</summary>
public sealed record Goal
{
    private const string LeastCost = "the least running cost";

    /// <summary>What <see cref="Lean"/> saves in a shop without costs.</summary>
    private static readonly ImmutableArray<WeightedTerm> MachineTime = [new(Term.BusyTime, 1), new(Term.SetupTime, 1)];

    /// <summary>A goal without a name. Its weights apply to times in the shop's <see cref="Shop.TimeUnit"/>.</summary>
    public Goal(Objective objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        Objective = objective;
    }

    /// <summary>
    /// <c>lean</c>: the least total lateness, then the least running cost, then the earliest finish. Running cost is that of loads, energy
    /// and setups. Where no machine has a cost it is running and setup time, as in this goal's <see cref="Objective"/>.
    /// </summary>
    public static Goal Lean { get; } = new(Objective.Minimize(Term.TotalTardiness).Then(MachineTime).Then(Term.Makespan))
    {
        Name = "lean",
        Meaning = $"the least total lateness, then {LeastCost}, then the earliest finish",
        FollowsCosts = true,
    };

    /// <summary><c>on-time</c>: the least total lateness, then the earliest finish.</summary>
    public static Goal OnTime { get; } = new(Objective.Minimize(Term.TotalTardiness).Then(Term.Makespan))
    {
        Name = "on-time",
        Meaning = "the least total lateness, then the earliest finish",
    };

    /// <summary><c>finish-early</c>: the earliest finish, then the least total lateness.</summary>
    public static Goal FinishEarly { get; } = new(Objective.Makespan.Then(Term.TotalTardiness))
    {
        Name = "finish-early",
        Meaning = "the earliest finish, then the least total lateness",
    };

    /// <summary><c>fewest-loads</c>: the fewest loads, then the least total lateness, then the earliest finish.</summary>
    public static Goal FewestLoads { get; } = new(Objective.Minimize(Term.BatchCount).Then(Term.TotalTardiness).Then(Term.Makespan))
    {
        Name = "fewest-loads",
        Meaning = "the fewest loads, then the least total lateness, then the earliest finish",
    };

    /// <summary>What is minimised.</summary>
    public Objective Objective { get; }

    /// <summary>Its name in files and on the command line, or null if it has none.</summary>
    public string? Name { get; private init; }

    internal static Goal Makespan { get; } = new(Objective.Makespan);

    internal static ImmutableArray<Goal> Named { get; } = [Lean, OnTime, FinishEarly, FewestLoads];

    /// <summary>What the name means, in plain words.</summary>
    internal string? Meaning { get; private init; }

    /// <summary>Whether it was joined from several goals, of which one has a name.</summary>
    private bool HasNamedPart { get; init; }

    /// <summary>Whether it is, or was joined from, <see cref="Lean"/>, and has yet to be fitted to a shop's costs.</summary>
    private bool FollowsCosts { get; init; }

    /// <summary>Whether this is a named goal as spreadsheets mean it, which lets a load fall short of its minimum.</summary>
    internal bool HasSoftMinimumLoads => Name is not null && Objective.Uses(Term.Underload);

    /// <summary>Reads "on-time", "makespan" or "makespan=1,totalTardiness=10", and levels of these with "&gt;" between them.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static Goal Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Goal[] parts = [.. text.Split('>').Select(part =>
            Named.FirstOrDefault(goal => Letters(goal.Name!) == Letters(part)) ?? new Goal(Objective.Minimize(ParseLevel(part))))];
        if (parts is [var only])
        {
            return only;
        }

        return new Goal(Join(parts.SelectMany(part => part.Objective.Levels)))
        {
            HasNamedPart = parts.Any(part => part.Name is not null),
            FollowsCosts = parts.Any(part => part.FollowsCosts),
        };
    }

    /// <summary>An objective of one or more levels.</summary>
    internal static Objective Join(IEnumerable<ImmutableArray<WeightedTerm>> levels) =>
        levels.Aggregate((Objective?)null, (objective, level) => objective?.Then(level) ?? Objective.Minimize(level))
        ?? Objective.Minimize();

    /// <summary>
    /// <see cref="Lean"/> for a shop with these costs. Costs of setups alone would leave loads half empty, so time then still follows them.
    /// Any other goal stays as it is.
    /// </summary>
    internal Goal WithCosts(bool ofMachines, bool ofSetups)
    {
        if (!FollowsCosts)
        {
            return this;
        }

        const string LeastTime = "the least running and setup time";
        var setupCost = new WeightedTerm(Term.SetupCost, 1);
        var runningCost = new WeightedTerm(Term.RunningCost, 1);
        ImmutableArray<WeightedTerm>[] costs = (ofMachines, ofSetups) switch
        {
            (true, true) => [[runningCost, setupCost]],
            (true, false) => [[runningCost]],
            (false, true) => [[setupCost], MachineTime],
            _ => [MachineTime],
        };
        var words = ofMachines ? LeastCost : ofSetups ? $"the least setup cost, then {LeastTime}" : LeastTime;
        return new Goal(Join(Objective.Levels.SelectMany(level => level.SequenceEqual(MachineTime) ? costs : [level])))
        {
            Name = Name,
            Meaning = Meaning?.Replace(LeastCost, words, StringComparison.Ordinal),
            HasNamedPart = HasNamedPart,
        };
    }

    /// <summary>A named goal with the shortfall of loads right after lateness. Any other goal stays as it is.</summary>
    internal Goal WithSoftMinimumLoads()
    {
        if ((Name is null && !HasNamedPart) || Objective.Uses(Term.Underload))
        {
            return this;
        }

        const string Lateness = "total lateness";
        var levels = Objective.Levels.ToList();
        levels.Insert(levels.FindIndex(level => level is [{ Term: Term.TotalTardiness }]) + 1, [new WeightedTerm(Term.Underload, 1)]);
        return new Goal(Join(levels))
        {
            Name = Name,
            Meaning = Meaning?.Replace(Lateness, $"{Lateness}, then the least shortfall of minimum loads", StringComparison.Ordinal),
        };
    }

    /// <summary>The objective for times in a finer unit than its weights were meant for, with the same balance between its terms.</summary>
    internal Objective In(TimeUnit stated, TimeUnit unit) => stated == unit ? Objective : Join(Objective.Levels.Select(level =>
    {
        var (ratio, highest) = (stated.Seconds() / unit.Seconds(), level.Select(entry => Power(entry.Term)).Append(0).Max());
        return ImmutableArray.CreateRange(level, entry => entry.Weight is < 0 or > Limits.Magnitude
            ? entry
            : entry with { Weight = entry.Weight * (decimal)Math.Pow(ratio, highest - Power(entry.Term)) });
    }));

    /// <summary>Text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => Name ?? Objective.ToString();

    /// <summary>How often time is a factor of a term.</summary>
    private static int Power(Term term) => term switch
    {
        Term.TardyJobs or Term.BatchCount or Term.SetupCost or Term.RunningCost or Term.Underload => 0,
        Term.SquaredTardiness or Term.SquaredEarliness => 2,
        _ => 1,
    };

    private static string Letters(string name) => string.Concat(name.Where(letter => letter is not (' ' or '-' or '_'))).ToUpperInvariant();

    private static WeightedTerm[] ParseLevel(string text)
    {
        var level = Array.ConvertAll(text.Split(','), ParseTerm);
        return level.CountBy(entry => entry.Term).FirstOrDefault(term => term.Value > 1) is { Value: > 1 } twice
            ? throw new FormatException($"{twice.Key.Name()} is given twice in one level")
            : level;
    }

    private static WeightedTerm ParseTerm(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (Terms.All.Where(term => Letters(term.Name()) == Letters(parts[0])).ToArray() is not [var term])
        {
            string[] names = [.. Named.Select(goal => goal.Name!), .. Terms.All.Select(each => each.Name())];
            throw new FormatException(names.Contains(parts[0])
                ? $"{parts[0]} is a goal of several levels, so it takes no weight and joins no sum"
                : $"there is no goal or term {parts[0].Quoted()}{Suggestions.HintOrChoices(parts[0], names)}");
        }

        var weight = parts.Length == 1 ? 1 : ExactNumber.Parse(parts[1]);
        var fault = weight is { } value ? Findings.Fault(value, Sign.NotNegative) : $"must be a number, not {parts[1].Quoted()}";
        return fault is null ? new WeightedTerm(term, weight ?? 1) : throw new FormatException($"the weight of {term.Name()} {fault}");
    }
}
