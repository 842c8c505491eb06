using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Lines;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>The local searches, each with its own form of a plan.</summary>
internal enum SearchKind
{
    /// <summary>
    /// Small moves on each machine's sequence of batches. It is the quickest, wherever a step can move without its neighbours.
    /// </summary>
    Annealing,

    /// <summary>Ruin and recreate on a timetable. It takes every rule.</summary>
    Timetable,

    /// <summary>Ruin and recreate on one sequence of loads, for flow lines.</summary>
    Line,
}

/// <summary>Says which local searches suit a problem, and makes them for one thread.</summary>
internal sealed class SearchKinds(Instance instance, Rng rng)
{
    /// <summary>The annealer moves one step at a time, so it takes no rule that ties a job's steps together.</summary>
    private const Rules AnnealerRules = Rules.Routes | Rules.Releases | Rules.Deadlines | Rules.Families | Rules.Setups | Rules.Available
        | Rules.Staffed | Rules.MinWait | Rules.MaxDuration | Rules.Dimensions | Rules.Pins;

    /// <summary>The search for the objective's levels, which can reach every plan.</summary>
    public SearchKind ForCost { get; } = Line.Suits(instance) && Line.HasOnlySequences(instance) ? SearchKind.Line
        : instance.HasOnly(AnnealerRules) && !instance.Weighs(Term.RunningCost) ? SearchKind.Annealing
        : SearchKind.Timetable;

    /// <summary>The search for a first valid plan. A late route has to move as a whole, which the annealer does badly.</summary>
    public SearchKind ForValidity => ForCost == SearchKind.Annealing && !instance.Has(Rules.Routes) ? ForCost : SearchKind.Timetable;

    /// <summary>Whether it is a flow line on which loads may part or overtake. Its best sequence is then a good place to start.</summary>
    public bool StartsAsLine { get; } = Line.Suits(instance) && !Line.HasOnlySequences(instance);

    public Shop Shop => field ??= new Shop(instance);

    private Line Line => field ??= new Line(instance);

    public LocalSearch Create(SearchKind kind, SearchGoal goal) => kind switch
    {
        SearchKind.Annealing => new Annealer(instance, goal, rng),
        SearchKind.Timetable => CreateTimetable(goal),
        _ => CreateLine(goal),
    };

    public TimetableSearch CreateTimetable(SearchGoal goal) => new(Shop, goal, rng);

    public LineSearch CreateLine(SearchGoal goal) => new(Line, goal, rng);
}
