using Kiln.Instances;

namespace Kiln.Search.Lines;

/// <summary>
/// A flow line: every job visits the same machines in the same order, and they are always open. A sequence of loads is then a whole plan.
/// Never modified.
/// </summary>
internal sealed class Line
{
    private const Rules KnownRules = Rules.Routes | Rules.Releases | Rules.Families | Rules.Setups | Rules.MinWait | Rules.MaxWait
        | Rules.MaxDuration | Rules.Dimensions | Rules.SameBatches | Rules.SameOrder;

    /// <summary>
    /// A sum over the jobs takes a pass through the rest of the line for each place tried, which is too slow beyond this.
    /// </summary>
    private const int MostJobsForSums = 500;

    private static readonly Term[] JobSums = [Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs];

    private static readonly Term[] KnownTerms =
    [
        .. JobSums, Term.Makespan, Term.MaxLateness, Term.MaxTardiness, Term.BatchCount, Term.BusyTime, Term.SetupTime, Term.SetupCost,
    ];

    private readonly Demand[] demands;

    public Line(Instance instance)
    {
        Instance = instance;
        demands = Array.ConvertAll(instance.Operations, operation => new Demand(operation));
        Machines = [.. instance.Operations.Take(instance.Jobs[0].Steps).Select(operation => operation.Machines[0])];
        Batches = Machines.All(machine => instance.Machines[machine].Batches);
        HasSetups = instance.Has(Rules.Setups);
        LimitsWaits = instance.Has(Rules.MaxWait);
        Singles = [.. Enumerable.Range(0, instance.Jobs.Length).Select(job => new LineLoad(this, job))];
    }

    public Instance Instance { get; }

    /// <summary>The machine of each station.</summary>
    public int[] Machines { get; }

    /// <summary>Whether a load can hold several jobs.</summary>
    public bool Batches { get; }

    public bool HasSetups { get; }

    public bool LimitsWaits { get; }

    /// <summary>For each job, the load of that job alone.</summary>
    public LineLoad[] Singles { get; }

    public static bool Suits(Instance instance) => instance.Has(Rules.Routes) && instance.HasOnly(KnownRules)
        && instance.Levels.All(level => level.WeighsOnly(KnownTerms)) && Scopes.FlowShop(instance) is null
        && (instance.Jobs.Length <= MostJobsForSums || !JobSums.Any(instance.Weighs));

    /// <summary>Whether every valid plan of a line is a sequence of loads. Where no job may wait, none can overtake another.</summary>
    public static bool HasOnlySequences(Instance instance) => instance.Has(Rules.SameOrder)
        || (!instance.Machines.Any(machine => machine.Batches)
            && instance.Operations.All(operation => operation.IsFirst || operation.MaxWait == 0));

    public OperationData OperationAt(int job, int station) => Instance.Operations[Instance.Jobs[job].First + station];

    public ref readonly Demand DemandAt(int job, int station) => ref demands[Instance.Jobs[job].First + station];

    public int[] OperationsAt(int[] jobs, int station) => Array.ConvertAll(jobs, job => Instance.Jobs[job].First + station);

    /// <summary>The changeover at a station from one load, or from the machine's initial state, to the next.</summary>
    public Changeover Setup(int station, LineLoad? previous, LineLoad load)
    {
        var machine = Instance.Machines[Machines[station]];
        return machine.Setups[previous is null
            ? machine.InitialFamily : previous.Summaries[station].Family, load.Summaries[station].Family];
    }

    /// <summary>Times a load as early as possible behind another.</summary>
    /// <param name="previous">Null for the first load.</param>
    /// <param name="previousEnds">When each station is free; it may be the same memory as <paramref name="ends"/>.</param>
    /// <param name="load">The load.</param>
    /// <param name="ends">Receives its end at each station.</param>
    public void Time(LineLoad? previous, ReadOnlySpan<long> previousEnds, LineLoad load, Span<long> ends)
    {
        unchecked
        {
            var durations = load.Durations;
            var leastLags = load.LeastLags;
            var end = load.Release;
            for (var station = 0; station < durations.Length; station++)
            {
                var free = previousEnds[station] + (HasSetups ? Setup(station, previous, load).Time : 0);
                ends[station] = end = Later(free, end + leastLags[station]) + durations[station];
            }

            // A step that would wait too long pulls the one before it later.
            var mostLags = load.MostLags;
            for (var station = LimitsWaits ? durations.Length - 1 : 0; station > 0; station--)
            {
                ends[station - 1] = end = Later(ends[station - 1], end - durations[station] - mostLags[station]);
            }
        }
    }

    /// <summary>The mirror image of <see cref="Time"/>: the longest way from each start of a load to the end of the plan.</summary>
    /// <param name="load">The load.</param>
    /// <param name="delivery">What is added to its completion: 0 for the makespan, or the negative of its due time for lateness.</param>
    /// <param name="next">Null for the last load.</param>
    /// <param name="nextTails">The next load's tails.</param>
    /// <param name="tails">Receives its own.</param>
    public void Tails(LineLoad load, long delivery, LineLoad? next, ReadOnlySpan<long> nextTails, Span<long> tails)
    {
        unchecked
        {
            var durations = load.Durations;
            var leastLags = load.LeastLags;
            var onward = delivery;
            for (var station = durations.Length - 1; station >= 0; station--)
            {
                var behind = nextTails[station] + (HasSetups && next is not null ? Setup(station, load, next).Time : 0);
                tails[station] = Later(behind, onward) + durations[station];
                onward = tails[station] + leastLags[station];
            }

            var mostLags = load.MostLags;
            for (var station = LimitsWaits ? 1 : durations.Length; station < durations.Length; station++)
            {
                tails[station] = Later(tails[station], tails[station - 1] - durations[station - 1] - mostLags[station]);
            }
        }
    }

    /// <summary>The larger of two times without a branch, since which it is cannot be predicted.</summary>
    public static long Later(long one, long other) => unchecked(one - ((one - other) & ((one - other) >> 63)));
}
