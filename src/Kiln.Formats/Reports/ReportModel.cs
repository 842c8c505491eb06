using System.Text.Json.Serialization;
using Kiln.Formats.Reports.Floor;

namespace Kiln.Formats.Reports;

/// <summary>
/// A result as a planner sees it. Every writer shows this, and as JSON it is what the Gantt component takes. Times are the problem's own.
/// </summary>
internal sealed record ReportModel
{
    /// <summary>More of the user's own columns would not fit the width of a printed load list.</summary>
    public const int MostPrintedDetails = 5;

    public required string Headline { get; init; }

    /// <summary>The dates that the plan covers, or its unit of time.</summary>
    public required string Period { get; init; }

    public required string Goal { get; init; }

    /// <summary>What is proved about the plan, or about there being none.</summary>
    public required string Verdict { get; init; }

    /// <summary>Why there is no plan.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>What Kiln may have misread, and the limits on its proof. They stand beside the verdict.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was assumed as a matter of routine.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For a replan, what it kept and how much it changed.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>What differs from the plan that this one replaces, with what matters most at the top.</summary>
    public IReadOnlyList<ChangeRow> ChangeRows { get; init; } = [];

    /// <summary>A sentence for each load that holds less than its minimum.</summary>
    public IReadOnlyList<string> ShortLoads { get; init; } = [];

    public ReportClock? Clock { get; init; }

    /// <summary>The chart runs from the first setup or batch to the last end.</summary>
    public decimal From { get; init; }

    /// <inheritdoc cref="From"/>
    public decimal To { get; init; }

    /// <summary>The time of a replan.</summary>
    public decimal? Now { get; init; }

    /// <summary>Every time in the problem is a multiple of this.</summary>
    public decimal Tick { get; init; }

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<FamilyLook> Families { get; init; } = [];

    public IReadOnlyList<Lane> Lanes { get; init; } = [];

    public IReadOnlyList<Strip> Strips { get; init; } = [];

    public IReadOnlyList<ReportJob> Jobs { get; init; } = [];

    public IReadOnlyList<Order> Orders { get; init; } = [];

    /// <summary>The headings of the user's own columns.</summary>
    public IReadOnlyList<string> DetailNames { get; init; } = [];

    /// <summary>The days and shifts for which the page offers load lists.</summary>
    public IReadOnlyList<ListPeriod> Periods { get; init; } = [];

    /// <summary>The period to which the load lists are limited, if the user named one.</summary>
    public ListPeriod? ChosenPeriod { get; init; }

    /// <summary>The loads on a machine's list: those of the chosen period that are not finished.</summary>
    public IEnumerable<ReportBatch> ListedLoads(Lane lane) =>
        lane.Batches.Where(batch => !batch.Finished && ChosenPeriod?.Touches(batch) != false);
}

internal sealed record Figure(string Name, string Value, bool Alarming = false);

/// <summary>A machine. Its closed and unstaffed stretches rise, and are apart within each list.</summary>
internal sealed record Lane(string Name, string? Capacity, Stretch[] Closed, Stretch[] Unstaffed, ReportBatch[] Batches)
{
    /// <summary>Whether its loads and setups stop in its closed stretches, and resume.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Pauses { get; init; }

    /// <summary>Whether a load may stay after its work is done.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Holds { get; init; }
}

/// <summary>A row under the machines that shows a quantity over time. Its steps rise in time, and each lasts until the next.</summary>
internal sealed record Strip(string Name, StripKind Kind, StripStep[] Steps);

internal enum StripKind
{
    Resource,
    Price,
}

/// <summary>From a time on, how much of a resource is in use and how much there is; or the price.</summary>
internal readonly record struct StripStep(decimal From, decimal Level, decimal? Supply = null);

internal readonly record struct Stretch(decimal From, decimal To);

/// <summary>A load. Its family and its members' jobs are places in the model's lists.</summary>
internal sealed record ReportBatch(decimal Start, decimal End, int Family, Member[] Members)
{
    /// <summary>What the floor calls it. It stays the same from plan to plan.</summary>
    public int? Number { get; init; }

    /// <summary>Whether it had ended by the time of the replan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Finished { get; init; }

    /// <summary>The size of each member, such as "333 kg"; null on a one-at-a-time machine.</summary>
    public string[]? Sizes { get; init; }

    /// <summary>How long the setup before it takes, without pauses.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public decimal Setup { get; init; }

    /// <summary>When that setup begins; the load's own start if there is none.</summary>
    public decimal SetupStart { get; init; }

    /// <summary>Set if the setup lasts as long as it does because of the change of temperature.</summary>
    public RampKind? Ramp { get; init; }

    /// <summary>How long it stands still between its start and its end because the machine is closed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public decimal Paused { get; init; }

    /// <summary>When its work is done, if the machine holds it from then until its end.</summary>
    public decimal? WorkEnd { get; init; }

    /// <summary>How long the machine works on it.</summary>
    [JsonIgnore]
    public decimal Work => (WorkEnd ?? End) - Start - Paused;

    public decimal? SetPoint { get; init; }

    /// <summary>What it lacks of its minimum load, such as "120 kg".</summary>
    public string? Shortfall { get; init; }

    /// <summary>What it costs to run, to a hundredth; null on a machine that costs nothing.</summary>
    public decimal? Cost { get; init; }

    /// <summary>From 0 to 1; null on a one-at-a-time machine.</summary>
    public double? Fill { get; init; }

    /// <summary>For example "400 of 900 kg, 4 of 6 trays".</summary>
    public string? Load { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Pinned { get; init; }
}

internal enum RampKind
{
    Heating,
    Cooling,
}

/// <summary>A step of a job, counted from 1.</summary>
internal readonly record struct Member(int Job, int Step);

internal sealed record ReportJob(string Id, decimal Release, decimal? Due, decimal Finish)
{
    [JsonIgnore]
    public decimal? Lateness => Finish - Due;

    public decimal? Quantity { get; init; }

    /// <summary>The numbers of its steps as they were typed; null if they simply count from 1.</summary>
    public decimal[]? Steps { get; init; }

    /// <summary>The typed number of a step that is counted from 1.</summary>
    public decimal StepNumber(int step) => Steps?[step - 1] ?? step;
}

/// <summary>An order, which is finished when the last of its lots is.</summary>
internal sealed record Order(string Id, int[] Jobs, decimal? Quantity, decimal Start, decimal Finish, decimal? Due)
{
    /// <summary>Negative when early.</summary>
    public decimal? Lateness => Finish - Due;

    /// <summary>The pieces in each lot, such as "60 + 45 + 45", if the search chose to split it.</summary>
    public string? Split { get; init; }

    /// <summary>Its text under each of the model's detail names; null if there are none.</summary>
    public string[]? Details { get; init; }

    public required string StartText { get; init; }

    public required string FinishText { get; init; }

    public string? DueText { get; init; }

    /// <summary>How late or how early, without a sign.</summary>
    public string? LatenessText { get; init; }

    /// <summary>Says so if it is proved that no plan has it on time.</summary>
    public string? Alone { get; init; }

    /// <summary>If it is late, what kept its last lot from running straight through from time 0; the longest first.</summary>
    public HoldUp[] HoldUps { get; init; } = [];
}

/// <summary>Time that a job lost to one cause. The text reads on from the amount: "2 h" "waiting for oven-1".</summary>
internal sealed record HoldUp(Cause Cause, decimal Time, string Amount, string Text);

internal enum Cause
{
    Release,
    Replan,
    Machine,
    Setup,
    ClosedHours,
    BatchMates,
    LongerMate,
    SlowerMachine,
    Pin,
    HeldBack,
    Resource,
    LinkedJob,
    LinkedStep,
    Heating,
    Cooling,
    MinLoad,
    CheaperPower,
    Hold,
    Pause,
    OtherPieces,
}
