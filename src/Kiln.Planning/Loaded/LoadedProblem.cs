using System.Collections.Immutable;
using Kiln.Instances;
using Kiln.Planning;
using Kiln.Planning.SettingAside;

namespace Kiln.Formats;

/// <summary>A problem with what it takes to speak of its plans in the plant's own dates and orders. Immutable.</summary>
public sealed record LoadedProblem
{
    internal LoadedProblem(Problem problem, ImmutableArray<string> notes, Shop? shop = null)
    {
        Problem = problem;
        Warnings = problem.InputWarnings ?? [.. problem.FindWarnings().Select(warning => warning.ToString())];
        Notes = [.. notes.Union(Warnings)];
        Written = shop;
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; internal init; }

    /// <summary>What was assumed, one line each, followed by the <see cref="Warnings"/>.</summary>
    public ImmutableArray<string> Notes { get; internal init; }

    /// <summary>A sentence for each thing in the input that Kiln may have misread. Empty for a clean file.</summary>
    public ImmutableArray<string> Warnings { get; internal init; }

    /// <summary>What each sheet and column of a spreadsheet was taken for. Empty for other formats.</summary>
    public ImmutableArray<SheetReading> Sheets { get; internal init; } = [];

    /// <summary>Converts between the problem's times and dates. Null for a problem in plain numbers.</summary>
    public PlantClock? Clock { get; internal init; }

    /// <summary>What the problem's times count. Null if the file names no unit and has no dates.</summary>
    public TimeUnit? Unit { get; internal init; }

    /// <summary>The notes that are no warnings.</summary>
    internal ImmutableArray<string> RoutineNotes => [.. Notes.Except(Warnings)];

    /// <summary>A sentence that names what is minimised, and says so if that is a default.</summary>
    internal string GoalSentence
    {
        get
        {
            var goal = Written?.GoalInEffect ?? new Goal(Problem.Objective);
            var meaning = goal.Meaning ?? (goal == Goal.Makespan ? "the earliest finish" : null);
            var reason = Written is { Goal: null } ? ", as none was stated" : "";
            return $"Goal: {goal}{(meaning is null ? "" : $" ({meaning})")}{reason}.";
        }
    }

    /// <summary>What was kept of an earlier plan, if this is a replan. A shop with progress is always one.</summary>
    public Replan? Replan { get; internal init; }

    /// <summary>The problem as it was stated, with its dates, shifts and orders. What a replan has kept is no part of it.</summary>
    public Shop Shop => Written ?? Shop.From(Problem);

    /// <summary>The orders that <see cref="Triage"/> has left out of <see cref="Problem"/>, with their reasons.</summary>
    public ImmutableArray<SetAsideOrder> SetAside { get; internal init; } = [];

    /// <summary>By job, for the orders that have a quantity or were split.</summary>
    internal IReadOnlyDictionary<string, Lot> Lots { get => field ??= LotsIn(Problem); init; }

    /// <summary>Null for a benchmark file.</summary>
    internal ShopSource? Source { get; init; }

    internal Calendars? Calendars { get; init; }

    /// <summary>The earlier schedule that it was compiled to match.</summary>
    internal CarriedPast? Past { get; init; }

    /// <summary>The plan's start, which is after time 0 if the past reaches further back.</summary>
    internal decimal PlanStart => Past?.PlanStart ?? 0;

    /// <summary>The pins that the user stated, without those by which a replan holds its past.</summary>
    internal ImmutableArray<PinnedBatch> OwnPins => Replan?.OwnPins ?? Problem.Pinned;

    /// <summary>The loads of the plan that it was carried or replanned from, whose numbers its own plans go on using.</summary>
    internal NumberedLoads? EarlierLoads { get; init; }

    private Shop? Written { get; init; }

    /// <summary>A problem that was built in code, to be written or reported on in plain numbers.</summary>
    public static LoadedProblem From(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new(problem, []);
    }

    /// <summary>A problem that was built in code, tied to the calendar so that its reports and reasons speak in dates.</summary>
    /// <param name="problem">The problem. Its power is then in kW, and its prices are per kWh.</param>
    /// <param name="unit">What its times count.</param>
    /// <param name="planStart">What the plant's clock shows at time 0, or that instant in UTC if it is of that kind.</param>
    /// <param name="timeZone">The plant's zone, such as <c>Europe/Berlin</c>; null for clocks that never change.</param>
    /// <exception cref="InputException">The zone is unknown, or its clocks skip or repeat that start.</exception>
    public static LoadedProblem From(Problem problem, TimeUnit unit, DateTime planStart, string? timeZone = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var shop = Shop.From(problem) with { TimeUnit = unit, PlanStart = Moment.Given(planStart), TimeZoneName = timeZone };
        return ShopCompiler.Compile(shop, error => new InputError("", error.Path, error.Message));
    }

    /// <summary>
    /// Compiles a changed <see cref="Shop"/>, such as one with a rush order, and keeps what was noted when this problem's file was read.
    /// The result keeps nothing of an earlier plan; <see cref="ShopPlan"/> makes a replan of it.
    /// </summary>
    /// <exception cref="InputException">The shop is not well formed. Each error has a place such as <c>orders[3].due</c>.</exception>
    public LoadedProblem WithShop(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var source = new ShopSource(Shop.Locate, Source?.Notes ?? [.. RoutineNotes]) { Warnings = Source?.Warnings ?? [] };
        return ShopCompiler.Compile(shop, source, past: null) with { Sheets = Sheets };
    }

    /// <summary>The same problem with another goal.</summary>
    /// <param name="goal">
    /// <c>lean</c>, <c>on-time</c>, <c>finish-early</c> or <c>fewest-loads</c>; or terms, as in
    /// <c>makespan=1,totalTardiness=10 &gt; batchCount</c>.
    /// </param>
    /// <exception cref="FormatException">The goal is not understood, or is beyond Kiln's limits.</exception>
    public LoadedProblem WithGoal(string goal)
    {
        ArgumentNullException.ThrowIfNull(goal);
        var shop = Shop with { Goal = Goal.Parse(goal) };
        var stated = shop.TimeUnit ?? TimeUnit.Minutes;
        try
        {
            var parts = Problem.Parts with { Objective = shop.GoalInEffect.In(stated, Unit ?? stated) };
            var problem = Problem.With(parts, shop.LongestIdleWait(Clock, Unit ?? stated));
            return this with { Problem = problem, Written = shop, Replan = Replan?.For(shop.GoalInEffect, Replan.PlansAfresh) };
        }
        catch (InvalidProblemException exception)
        {
            throw new FormatException(exception.Errors[0].Message, exception);
        }
    }

    /// <summary>
    /// The same problem with the lots that a schedule has, so that <see cref="Problem"/> and <see cref="LotOf"/> know each of its jobs.
    /// An order keeps its own lots if the schedule lists none for it, or lots that do not add up.
    /// </summary>
    /// <param name="schedule">A schedule of this problem; null, as in a result without one, changes nothing.</param>
    public LoadedProblem WithLotsOf(Schedule? schedule)
    {
        if (schedule is null || schedule.Lots.IsEmpty)
        {
            return this;
        }

        var orders = Problem.Jobs.ToLookup(job => job.Whole.Id);
        bool IsNewSplit(IGrouping<string, JobLot> lots) => orders[lots.Key].FirstOrDefault()?.Whole.Quantity is { } quantity
            && lots.All(lot => lot.Quantity > 0 && lot.Quantity <= quantity) && lots.Sum(lot => lot.Quantity) == quantity
            && !orders[lots.Key].Select(job => new JobLot(job.Id, lots.Key, job.Quantity ?? 0)).ToHashSet().SetEquals(lots);

        JobLot[] changed = [.. schedule.Lots.GroupBy(lot => lot.Order).Where(IsNewSplit).SelectMany(lots => lots)];
        if (changed.Length == 0)
        {
            return this;
        }

        try
        {
            var problem = Kiln.Lots.Split(Problem, changed);
            return this with { Problem = problem, Lots = LotsIn(problem) };
        }
        catch (InvalidProblemException)
        {
            // The checker says what is wrong with such lots.
            return this;
        }
    }

    /// <summary>The order and the quantity behind a job. For the jobs of a schedule, ask <see cref="WithLotsOf"/> first.</summary>
    public Lot LotOf(string job) => Lots.GetValueOrDefault(job) ?? new Lot(job, job, null);

    /// <summary>An instant for people: a date and time, or the number if there is no <see cref="Clock"/>.</summary>
    public string FormatTime(decimal time) => Clock?.Format(time) ?? time.Text();

    /// <summary>A length of time for people: "2 h 30 min", or the number if there is no <see cref="Unit"/>.</summary>
    public string FormatLength(decimal length) => Unit?.Spell(length) ?? length.Text();

    /// <summary>The same replan with the goal of another one that counts in the same unit, and as calm as that one.</summary>
    internal LoadedProblem WithGoalOf(LoadedProblem other) => this with
    {
        Problem = Problem.With(Problem.Parts with { Objective = other.Problem.Objective }, other.Problem.LongestIdleWait),
        Written = other.Written,
        Replan = Replan!.AsCalmAs(other.Replan!),
    };

    /// <summary>All that must stand beside a verdict: what is set aside, and the warnings of reader, results and replan.</summary>
    internal ImmutableArray<string> WarningsWith(params IEnumerable<SolveResult> results) =>
        [.. this.SetAsideWarnings().Union(Warnings).Union(results.SelectMany(result => result.Warnings)).Union(Replan?.Warnings ?? [])];

    private static Dictionary<string, Lot> LotsIn(Problem problem) => problem.Jobs.Where(job => job.Quantity is not null)
        .ToDictionary(job => job.Id, job => new Lot(job.Id, job.Whole.Id, job.Quantity));
}
