namespace Kiln.Tests.Search;

/// <summary>A problem, and the valid plan that it was built around.</summary>
internal sealed record Planted(Problem Problem, Schedule Schedule);

/// <summary>Seeded problems for the rules that make search hard. The plan comes first, and the rule is drawn closely around it.</summary>
internal static partial class PlantedProblems
{
    public const int JobCount = 200;

    private const int Capacity = 100;
    private const int Families = 5;
    private const int Day = 24 * 60;

    /// <summary>The staffed minutes at the start of each day.</summary>
    private const int Shift = 16 * 60;

    private static readonly Dictionary<string, Func<int, Planted>> Recipes = new()
    {
        ["maxWait"] = seed => new Draft(new(2, 3, 2) { WaitLimits = [0, 0, 10, 20, 45] }, seed).Finish(Objective.Makespan),
        ["sameBatches"] = seed => new Draft(new(2, 3, 2), seed).Finish(Objective.Makespan, Flow.SameBatches),
        ["sameOrder"] = seed => new Draft(new(1, 3, 2) { WaitLimits = [15, 30, 60], KeepsOrder = true }, seed)
            .Finish(Objective.Makespan, Flow.SameOrder),

        // The objective asks for long runs of full loads, which the deadlines forbid.
        ["deadlines"] = seed => new Draft(new(3) { HasSetups = true, IdlePercent = 8 }, seed)
            .Releases(mostLead: 360).Deadlines(mostSlack: 120)
            .Finish(Objective.Minimize(new WeightedTerm(Term.BusyTime, 1), new WeightedTerm(Term.SetupTime, 1))),

        // Loads of about ten hours: the long ones can bridge the night, and the short ones cannot.
        ["staffed"] = seed => new Draft(new(3) { Pace = 200, HasShifts = true }, seed).Finish(Objective.Makespan),
        ["windows"] = seed => new Draft(new(3) { HasSetups = true, IdlePercent = 10 }, seed)
            .Releases(mostLead: 720).Windows(mostSlack: 15).Finish(Objective.Minimize(Term.TotalCompletion)),

        // Not the makespan, which the last pin would settle alone.
        ["pins"] = seed => new Draft(new(2, 3, 2) { IdlePercent = 3 }, seed)
            .PinMiddleSteps(everyNth: 4).Finish(Objective.Minimize(Term.TotalCompletion)),
        ["earliness"] = seed => new Draft(new(3) { IdlePercent = 15 }, seed)
            .DesiredStarts(mostLead: 60, mostLag: 20).Dues(leastSlack: -20, mostSlack: 60)
            .Finish(Objective.Minimize(new WeightedTerm(Term.SquaredEarliness, 1), new WeightedTerm(Term.SquaredTardiness, 1))),
        ["lexicographic"] = seed => new Draft(new(3) { IdlePercent = 12 }, seed)
            .Releases(mostLead: 360).Dues(leastSlack: 0, mostSlack: 120)
            .Finish(Objective.Minimize(Term.TardyJobs).Then(Term.BatchCount).Then(Term.Makespan)),

        // Harden, then temper before the parts crack.
        ["heatTreatment"] = seed =>
            new Draft(new(3, 3) { Pace = 220, WaitLimits = [30, 60, 120], HasSetups = true, HasShifts = true }, seed)
                .Deadlines(mostSlack: Day / 2).Finish(Objective.Minimize(Term.TotalCompletion)),
    };

    public static IEnumerable<string> Names => Recipes.Keys;

    public static Planted Create(string name, int seed) => Recipes[name](seed);

    private static string StageName(int step) => $"stage-{step + 1}";

    private static string MachineName(int step, int machine) => $"oven-{step + 1}-{machine + 1}";

    private static string FamilyName(int family) => $"recipe-{family + 1}";

    /// <summary>Families are in order of temperature, and cooling takes longer than heating.</summary>
    private static int SetupTime(int from, int to) => to >= from ? 8 * (to - from) : 15 * (from - to);
}
